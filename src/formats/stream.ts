/** Pulls inputs from whatever a caller streams. Each is pulled only when it is asked for, which gives backpressure. */

import { SinterError } from "../core/errors.ts";
import { describeValue } from "../core/external/errors.ts";
import { isList } from "../core/external/values.ts";
import { foldName } from "../core/names.ts";
import type { Field } from "../core/types/types.ts";
import { thresholds } from "../exec/thresholds.ts";
import { type Input, isWholeInput } from "./input.ts";
import { rowCopier } from "./memory/row-copy.ts";

interface WebStream {
  getReader(): { read(): Promise<{ done: boolean; value?: unknown }>; cancel(): Promise<void>; releaseLock(): void };
}

/** Rows, batches, or both. */
export type StreamSource = Iterable<object> | AsyncIterable<object> | WebStream;

/** The parts of an `AbortSignal` that are used. */
export interface Signal {
  readonly aborted: boolean;
  readonly reason: unknown;
  addEventListener(type: "abort", listener: () => void): void;
  removeEventListener(type: "abort", listener: () => void): void;
}

/** Single rows wait this long for more to join them, and a source that never waits yields to timers this often. */
const MAX_WAIT_MS = 20;
const IDLE = Symbol("idle");

type Step = IteratorResult<unknown>;

export async function* pullBatches(
  source: StreamSource,
  fields: readonly Field[],
  used: readonly number[],
  signal: Signal | undefined,
): AsyncGenerator<Input> {
  const iterator = iteratorOf(source);
  const scalars = new Set(fields.filter(({ type }) => type.kind !== "array").map(({ name }) => foldName(name)));
  const copyRow = rowCopier(used.map((position) => fields[position]));
  /** Ends the wait for the source, if there is one. */
  let wake: ((outcome: typeof IDLE) => void) | undefined;
  const interrupt = (): void => wake?.(IDLE);
  let pending: Promise<Step> | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let rows: object[] = [];
  let finished = false;
  const checkSignal = signalChecker(signal);

  signal?.addEventListener("abort", interrupt);
  try {
    while (!finished) {
      if (signal?.aborted) throw signal.reason;
      const next = pending ?? iterator.next();
      let step: Step | typeof IDLE = next as Step;
      if ("then" in next) {
        pending = next;
        step = await new Promise<Step | typeof IDLE>((resolve, reject) => {
          wake = resolve;
          next.then(resolve, reject);
        });
        if (signal?.aborted) throw signal.reason;
        if (step !== IDLE) pending = undefined;
      }

      finished = step !== IDLE && step.done === true;
      const item = step === IDLE || step.done ? undefined : checked(step.value);
      const batch = item && isBatch(item, scalars) ? (item as Input) : undefined;
      if (item && !batch) {
        if (rows.push(copyRow(item)) === 1) timer = setTimeout(interrupt, MAX_WAIT_MS);
        if (rows.length < thresholds.conversionRows) continue;
      }
      clearTimeout(timer);
      if (rows.length > 0) yield rows;
      rows = [];
      if (batch) yield batch;
      if (signal) await checkSignal();
    }
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", interrupt);
    if (!finished) {
      const closed = Promise.resolve(iterator.return?.());
      // A generator that is still waiting will not close until it wakes, so that is not waited for.
      if (pending) Promise.allSettled([closed, pending]);
      else await closed;
    }
  }
}

/** Gives a function that throws once the signal is aborted. It lets timers run now and then, so that one can abort. */
export function signalChecker(signal: Signal | undefined): () => Promise<void> {
  let lastYield = Date.now();
  return async () => {
    if (signal && Date.now() - lastYield > MAX_WAIT_MS) {
      await new Promise((resolve) => setTimeout(resolve, 0));
      lastYield = Date.now();
    }
    if (signal?.aborted) throw signal.reason;
  };
}

function iteratorOf(source: StreamSource): Iterator<unknown> | AsyncIterator<unknown> {
  if (typeof source === "object" && source !== null) {
    if (isWholeInput(source)) return [source].values();
    if ("getReader" in source) return webIterator(source);
    if (Symbol.asyncIterator in source) return closable(source, source[Symbol.asyncIterator]());
    if (Symbol.iterator in source) return source[Symbol.iterator]();
  }
  throw new SinterError("INVALID_INPUT", `Cannot stream from ${describeValue(source)}.`, {
    hint: "Pass an iterable, an async iterable, a Node stream or a web stream, of rows or of batches.",
  });
}

function webIterator(stream: WebStream): AsyncIterator<unknown> {
  const reader = stream.getReader();
  return {
    next: () => reader.read() as Promise<Step>,
    return: () => reader.cancel().then(() => ({ done: true, value: undefined })),
  };
}

/** A Node stream's own iterator destroys it only after its next item, which may never come. */
function closable(source: object, iterator: AsyncIterator<unknown>): AsyncIterator<unknown> {
  return {
    next: () => iterator.next(),
    async return() {
      if ("destroy" in source && typeof source.destroy === "function" && "pipe" in source) source.destroy();
      return (await iterator.return?.()) ?? { done: true, value: undefined };
    },
  };
}

function checked(item: unknown): object {
  if (typeof item === "object" && item !== null && !ArrayBuffer.isView(item)) return item;
  const found = ArrayBuffer.isView(item) ? "bytes" : describeValue(item);
  const hint = "Parse it into row objects first, or read files with sinter/node.";
  throw new SinterError("INVALID_INPUT", `The stream gave ${found}, not a row or a batch.`, { hint });
}

/** An object of columns has a list where a row has one value. */
function isBatch(item: object, scalars: ReadonlySet<string>): boolean {
  if (Array.isArray(item) || isWholeInput(item)) return true;
  for (const key in item) {
    const value = (item as Record<string, unknown>)[key];
    if (!isList(value)) return false;
    if (scalars.has(foldName(key))) return true;
  }
  return false;
}
