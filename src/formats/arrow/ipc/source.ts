import type { RandomAccessFile } from "../../binary/bytes.ts";
import { binarySource, readHeader } from "../../binary/source.ts";
import type { FileSource } from "../../file/source.ts";
import { readBatches, readFields } from "./read.ts";

/** An Arrow IPC file or stream, which is read a record batch at a time. */
export async function openArrow(
  input: RandomAccessFile | Uint8Array,
  name: string,
  maxUnpackedBytes?: number,
): Promise<FileSource> {
  const file = { input, name, format: "Arrow" };
  return binarySource(file, await readHeader(file, (bytes) => [...readFields(bytes)]), (bytes, { columns }) =>
    readBatches(bytes, columns, maxUnpackedBytes),
  );
}
