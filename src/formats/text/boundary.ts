/** Guesses where a row starts in the middle of a text file. */

import type { TextInput } from "./encoding.ts";

const LF = 10;
/** The bytes that are examined for one boundary, and the most lines among them that are tried. */
const WINDOW_BYTES = 1 << 18;
const TRIED_LINES = 256;

/** Whether a row seems to start at `at`, which follows a line feed. */
export type StartsRow = (bytes: Uint8Array, at: number) => boolean;

/**
 * Returns the start of a row at or after `position`, or else the end of the file. A test is tried only if no line
 * passes the previous test. A wrong guess is detected, because the preceding split then ends inside a quote or a record
 * and fails.
 */
export async function findRowStart(text: TextInput, position: number, tests: readonly StartsRow[]): Promise<number> {
  const size = text.input.totalBytes as number;
  if (!text.isSeekable) return size;
  for await (const bytes of text.input.range({ from: position, to: Math.min(size, position + WINDOW_BYTES) })) {
    const lines = lineStarts(bytes);
    for (const test of tests) {
      const at = lines.find((start) => test(bytes, start));
      if (at !== undefined) return position + at;
    }
  }
  return size;
}

function lineStarts(bytes: Uint8Array): number[] {
  const starts: number[] = [];
  for (let at = bytes.indexOf(LF); at >= 0 && starts.length < TRIED_LINES; at = bytes.indexOf(LF, at + 1))
    starts.push(at + 1);
  return starts;
}
