/** What the readers of text need from a file. It asks nothing of the file system, so the playground can supply it. */

import type { Split } from "../../exec/scan.ts";
import type { ReadState } from "./source.ts";

/** The first chunk is at least this long, unless it is the whole input. */
export const HEAD_BYTES = 1 << 16;

export interface ByteSource extends ReadState {
  /** For messages. */
  readonly name: string;
  readonly isCompressed: boolean;
  /** Reads from the start, decompressed, and no further than `end` as the bytes are stored. */
  chunks(end?: number): AsyncIterable<Buffer>;
  /** Some of the bytes, as they are stored. */
  range(split: Split): AsyncIterable<Buffer>;
  close(): void;
}
