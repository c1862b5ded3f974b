import type { WriteStream } from "node:tty";
import type { Progress } from "../../api/files/options.ts";

const DELAY_MS = 500;
const REDRAW_MS = 100;
const ERASE_LINE = "\r\x1b[K";

/** A progress line that is redrawn in place. Nothing is shown for short work, or if the stream is not a terminal. */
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

  /** Erases the line until the next redraw, so that other text can be printed. */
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
    if (ms < DELAY_MS) return;
    const text = `${this.#text}, ${(ms / 1000).toFixed(1)} s`;
    // The text is truncated, because a line that wrapped could not be erased.
    this.#stream.write(ERASE_LINE + text.slice(0, (this.#stream.columns || 80) - 1));
    this.#isShown = true;
  }
}

function describe({ rows, bytes, totalBytes }: Progress): string {
  const share = bytes && totalBytes ? ` (${Math.floor((100 * bytes) / totalBytes)}%)` : "";
  return `Read ${rows.toLocaleString("en-US")} rows${share}`;
}
