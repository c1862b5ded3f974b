import { binarySource, decoding } from "../file/binary.ts";
import type { FileSource } from "../file/source.ts";
import { readBatches, readFields } from "./ipc/read.ts";

/** An Arrow IPC file or stream, from a path or from its bytes. It is read a record batch at a time. */
export async function openArrow(
  input: string | Uint8Array,
  name: string,
  maxUnpackedBytes?: number,
): Promise<FileSource> {
  const file = { input, name, format: "Arrow" };
  return binarySource(file, [...decoding(file, readFields)], (bytes, { columns }) =>
    readBatches(bytes, columns, maxUnpackedBytes),
  );
}
