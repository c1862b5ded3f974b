/** Random access to a file whose ranges arrive asynchronously. */

import { type ByteRange, checkRange, type RandomAccessFile } from "../../binary/bytes.ts";
import { tooLargeToBuffer } from "./storage.ts";

interface Loaded extends ByteRange {
  readonly bytes: Uint8Array;
}

/** Returns exactly the range's bytes. `signal` aborts when they are no longer wanted. */
export type ReadRange = (range: ByteRange, signal: AbortSignal) => Promise<Uint8Array>;

/** Ranges this close are read as one, since another request would cost more than the bytes between them. */
const MAX_GAP_BYTES = 1 << 15;
/** As many connections as a browser opens to one host. */
const MAX_PARALLEL_READS = 6;

/** Sorts the ranges, and joins those that overlap or are close. */
function coalesce(ranges: readonly ByteRange[]): ByteRange[] {
  const joined: { from: number; to: number }[] = [];
  for (const { from, to } of ranges.toSorted((a, b) => a.from - b.from)) {
    const last = joined.at(-1);
    if (last && from - last.to <= MAX_GAP_BYTES) last.to = Math.max(last.to, to);
    else joined.push({ from, to });
  }
  return joined;
}

/** The first range that is loaded is kept. It is the end of a Parquet file, and so all of a small one. */
export function rangedFile(size: number, readRange: ReadRange, maxBufferedBytes: number): RandomAccessFile {
  let first: Loaded | undefined;
  return {
    open() {
      let loaded: Loaded[] = [];
      return {
        size,
        async load(ranges) {
          for (const { from, to } of ranges) checkRange(size, from, to - from);
          const missing = coalesce(ranges.filter((range) => range.from < range.to && !holds(first, range)));
          if (missing.reduce((sum, { from, to }) => sum + to - from, 0) > maxBufferedBytes)
            throw tooLargeToBuffer("A row group or the footer", maxBufferedBytes, "Read fewer columns");
          // The previous ranges are released before the next ones arrive.
          loaded = [];
          loaded = await readAll(missing, readRange);
          first ??= loaded[0];
        },
        read(from, length, into) {
          checkRange(size, from, length);
          if (length === 0) return into ?? new Uint8Array(0);
          const range = { from, to: from + length };
          const found = holds(first, range) ? first : loaded.find((each) => holds(each, range));
          if (!found) throw new Error("a page lies outside its column");
          const bytes = found.bytes.subarray(from - found.from, range.to - found.from);
          into?.set(bytes);
          return into ?? bytes;
        },
        close() {},
      };
    },
  };
}

const holds = (outer: ByteRange | undefined, { from, to }: ByteRange): boolean =>
  outer !== undefined && outer.from <= from && to <= outer.to;

/** One failure cancels the other reads. */
async function readAll(ranges: readonly ByteRange[], readRange: ReadRange): Promise<Loaded[]> {
  const controller = new AbortController();
  const queue = ranges.values();
  const loaded: Loaded[] = [];
  async function work(): Promise<void> {
    for (const range of queue) {
      controller.signal.throwIfAborted();
      loaded.push({ ...range, bytes: await readRange(range, controller.signal) });
    }
  }
  try {
    await Promise.all(Array.from({ length: MAX_PARALLEL_READS }, work));
  } catch (error) {
    controller.abort();
    throw error;
  }
  return loaded;
}
