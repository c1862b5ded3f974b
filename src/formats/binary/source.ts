/** The `FileSource` for binary formats, which store their schema and are read by random access. */

import { withUniqueNames } from "../../columns/contents.ts";
import type { Field } from "../../core/types/types.ts";
import type { Scan, ScanBatch, ScanRequest, Split } from "../../exec/scan.ts";
import { pauser } from "../file/pause.ts";
import type { FileSource } from "../file/source.ts";
import { WHOLE } from "../file/splits.ts";
import { type Bytes, inMemory, type RandomAccessFile } from "./bytes.ts";
import { unreadable } from "./errors.ts";

export interface BinaryFile {
  readonly input: RandomAccessFile | Uint8Array;
  /** The file's name in messages. */
  readonly name: string;
  readonly format: string;
}

/** Yields what `decode` yields. The file is open only during the iteration, and any error names the file. */
export async function* decodeFile<T>(
  { input, name, format }: BinaryFile,
  decode: (bytes: Bytes) => Iterable<T> | AsyncIterable<T>,
): AsyncGenerator<T> {
  let opened: ReturnType<RandomAccessFile["open"]> | undefined;
  try {
    if (input instanceof Uint8Array) return yield* decode(inMemory(input));
    opened = input.open();
    yield* decode(opened);
  } catch (cause) {
    throw unreadable(cause, name, format);
  } finally {
    opened?.close();
  }
}

/** Reads a file's schema, or whatever else `decode` returns. */
export async function readHeader<T>(file: BinaryFile, decode: (bytes: Bytes) => T | Promise<T>): Promise<T> {
  const results = decodeFile(file, async function* (bytes) {
    yield await decode(bytes);
  });
  const { value } = await results.next();
  await results.return(undefined);
  return value;
}

export function binarySource(
  file: BinaryFile,
  stored: readonly Field[],
  read: (bytes: Bytes, request: ScanRequest, split: Split) => Iterable<ScanBatch> | AsyncIterable<ScanBatch>,
  splits: Scan["splits"] = async () => [WHOLE],
): FileSource {
  return {
    // As in Spark, a file's columns are all nullable: the next file of a set may hold nulls where this one has none.
    fields: withUniqueNames(stored).map(({ name, type }) => ({ name, type, nullable: true })),
    scan: (request) => ({
      splits,
      async *read(split = WHOLE) {
        const pause = pauser();
        for await (const batch of decodeFile(file, (bytes) => read(bytes, request, split))) {
          yield batch;
          await pause();
        }
      },
    }),
    finalizeTypes: async () => false,
    warnings: () => [],
  };
}
