import type { WriteStream } from "node:tty";
import type { Progress } from "../node/query-options.ts";

const QUIET_MS = 500;
const REDRAW_MS = 100;
const ERASE_LINE = "\r\x1b[K";

/** One line on a terminal, redrawn in place while work goes on. Short work, and any other stream, gets nothing. */
export class ProgressLine {
  readonly #stream: WriteStream;
  readonly #start = performance.now();
  #timer: NodeJS.Timeout | undefined;
  #text = "Working";
  #isShown = false;

  constructor(stream: WriteStream) {
    this.#stream = stream;
    if (stream.isTTY && process.env.TERM !== "dumb") this.#timer = setInterval(() => this.#draw(), REDRAW_MS);
  }

  get isLive(): boolean {
    return this.#timer !== undefined;
  }

  update(progress: Progress | string): void {
    this.#text = typeof progress === "string" ? progress : describe(progress);
  }

  /** Makes way for other text, until the next redraw. */
  erase(): void {
    if (this.#isShown) this.#stream.write(ERASE_LINE);
    this.#isShown = false;
  }

  stop(): void {
    clearInterval(this.#timer);
    this.#timer = undefined;
    this.erase();
  }

  #draw(): void {
    const ms = performance.now() - this.#start;
    if (ms < QUIET_MS) return;
    const text = `${this.#text}, ${(ms / 1000).toFixed(1)} s`;
    // A line that wrapped could not be erased.
    this.#stream.write(ERASE_LINE + text.slice(0, (this.#stream.columns || 80) - 1));
    this.#isShown = true;
  }
}

function describe({ rows, bytes, totalBytes }: Progress): string {
  const share = bytes && totalBytes ? ` (${Math.floor((100 * bytes) / totalBytes)}%)` : "";
  return `Read ${rows.toLocaleString("en-US")} rows${share}`;
}
