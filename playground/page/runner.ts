import type { Reply, Request } from "../protocol.ts";

/**
 * Manages the worker, which handles one request at a time. A loop cannot be interrupted, so cancelling terminates it.
 */
export class Runner {
  readonly #onReply: (reply: Reply) => void;
  #worker: Worker | undefined;
  #pending: Request | undefined;
  /** The file that was last loaded, or none for the sample. A new worker loads it again. */
  #file: File | undefined;
  /** The query to run once the table is loaded. */
  #waiting: string | undefined;
  #hasTable = false;

  constructor(onReply: (reply: Reply) => void) {
    this.#onReply = onReply;
  }

  get isBusy(): boolean {
    return this.#pending !== undefined;
  }

  /** If loading fails, the previous table stays loaded. */
  load(file: File | undefined): void {
    this.cancel();
    this.#send({ kind: "load", file });
  }

  run(sql: string): void {
    if (this.#pending?.kind === "run") this.cancel();
    if (this.#hasTable && !this.#pending) {
      this.#send({ kind: "run", sql });
      return;
    }
    this.#waiting = sql;
    if (!this.#pending) this.#send({ kind: "load", file: this.#file });
  }

  cancel(): void {
    if (!this.#pending) return;
    this.#worker?.terminate();
    this.#worker = this.#pending = this.#waiting = undefined;
    this.#hasTable = false;
  }

  #send(request: Request): void {
    this.#pending = request;
    this.#worker ??= this.#start();
    this.#worker.postMessage(request);
  }

  #start(): Worker {
    const worker = new Worker("worker.js");
    worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => this.#receive(data));
    worker.addEventListener("error", ({ message }) => {
      this.cancel();
      this.#onReply({ kind: "failure", message: message ?? "The worker did not start. Is the server running?" });
    });
    return worker;
  }

  #receive(reply: Reply): void {
    const [request, sql] = [this.#pending, this.#waiting];
    if (reply.kind !== "result") this.#pending = this.#waiting = undefined;
    if (reply.kind === "loaded" && request?.kind === "load") {
      this.#file = request.file;
      this.#hasTable = true;
      if (sql !== undefined) this.run(sql);
    }
    this.#onReply(reply);
  }
}
