/** What the sources of binary formats share: they state their types, and are read in parts. */

import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import type { Batch } from "../../columns/column.ts";
import { uniqueNames } from "../../columns/contents.ts";
import { SinterError } from "../../core/errors.ts";
import type { Field } from "../../core/types/types.ts";
import type { Scan, ScanRequest, Split } from "../../exec/scan.ts";
import { type Bytes, checkRange, inMemory, unreadable } from "../arrow/ipc/bytes.ts";
import type { FileSource } from "./source.ts";
import { WHOLE } from "./splits.ts";

export interface BinaryFile {
  /** A path, or the whole file. */
  readonly input: string | Uint8Array;
  /** What messages call it. */
  readonly name: string;
  readonly format: string;
}

/** The items that `decode` finds. The file is open only while they are being taken, and any error names it. */
export function* decoding<T>({ input, name, format }: BinaryFile, decode: (bytes: Bytes) => Iterable<T>): Generator<T> {
  let descriptor: number | undefined;
  try {
    if (typeof input !== "string") return yield* decode(inMemory(input));
    descriptor = openSync(input, "r");
    yield* decode(onDisk(descriptor));
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== "ENOENT") throw unreadable(cause, name, format);
    throw new SinterError("PATH_NOT_FOUND", `There is no file ${name}.`, {
      hint: "A path starts from the current directory.",
      cause,
    });
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function onDisk(descriptor: number): Bytes {
  const { size } = fstatSync(descriptor);
  return {
    size,
    read(start, length) {
      checkRange(size, start, length);
      const bytes = new Uint8Array(length);
      for (let done = 0; done < length; ) {
        const count = readSync(descriptor, bytes, done, Math.min(length - done, 2 ** 30), start + done);
        if (count === 0) throw new Error("it shrank while it was being read");
        done += count;
      }
      return bytes;
    },
  };
}

export function binarySource(
  file: BinaryFile,
  stated: readonly Field[],
  read: (bytes: Bytes, request: ScanRequest, split: Split) => Iterable<Batch>,
  splits: Scan["splits"] = async () => [WHOLE],
): FileSource {
  const names = uniqueNames(stated.map(({ name }) => name));
  return {
    // As in Spark, a file's columns are all nullable: the next file of a set may hold nulls where this one has none.
    fields: stated.map(({ type }, i) => ({ name: names[i], type, nullable: true })),
    scan: (request) => ({
      splits,
      async *read(split = WHOLE) {
        for (const batch of decoding(file, (bytes) => read(bytes, request, split))) {
          yield batch;
          // Reading is synchronous, so signals and timers get their turn here.
          await setImmediate();
        }
      },
    }),
    finalizeTypes: async () => false,
    warnings: () => [],
  };
}
