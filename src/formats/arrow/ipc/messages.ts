/** Finds the schema and the messages of an Arrow IPC stream or file, without reading the message bodies. */

import { type Bytes, checkRange, int32At } from "../../binary/bytes.ts";
import type { ArrowField } from "../types.ts";
import { FlatTable } from "./flatbuffer.ts";
import { fieldsOf } from "./schema.ts";

/** `ARROW1`, which starts and ends a file. At the start it is padded to 8 bytes. */
export const MAGIC = Uint8Array.of(65, 82, 82, 79, 87, 49);
export const HEADER = { schema: 1, dictionary: 2, records: 3 } as const;
/** The fields of a file's footer that list its dictionaries and its record batches, and the size of an entry. */
const BLOCK_LISTS = [2, 3];
export const BLOCK_BYTES = 24;

export interface Message {
  readonly version: number;
  readonly kind: number;
  readonly header: FlatTable;
  readonly start: number;
  readonly bodyStart: number;
  readonly end: number;
}

export interface IpcReader {
  readonly fields: readonly ArrowField[];
  /** Each dictionary comes before the records that use it. */
  readonly messages: Iterable<Message>;
}

export function openIpc(bytes: Bytes): IpcReader {
  if (hasMagic(bytes, 0)) return openIpcFile(bytes);
  const schema = messageAt(bytes, 0);
  if (schema?.kind !== HEADER.schema) throw new Error("it does not start with a schema");
  return { fields: fieldsOf(schema.header), messages: messagesFrom(bytes, schema.end) };
}

const hasMagic = (bytes: Bytes, at: number): boolean =>
  bytes.read(at, MAGIC.length).every((byte, i) => byte === MAGIC[i]);

function openIpcFile(bytes: Bytes): IpcReader {
  if (!hasMagic(bytes, bytes.size - MAGIC.length)) throw new Error("its footer is missing");
  const tailSize = int32At(bytes.read(bytes.size - 10, 4), 0) + 10;
  const footer = FlatTable.root(bytes.read(bytes.size - tailSize, tailSize));
  const starts = BLOCK_LISTS.flatMap((list) => footer.items(list, BLOCK_BYTES)).map((at) => footer.long(at));
  if (new Set(starts).size < starts.length) throw new Error("its footer lists a batch twice");
  return { fields: fieldsOf(footer.table(1)), messages: messagesAt(bytes, starts) };
}

function* messagesAt(bytes: Bytes, starts: readonly number[]): Iterable<Message> {
  for (const start of starts) {
    const message = messageAt(bytes, start);
    if (!message) throw new Error("its footer lists a batch that is not there");
    yield message;
  }
}

export function* messagesFrom(bytes: Bytes, start: number): Iterable<Message> {
  for (let message = messageAt(bytes, start); message; message = messageAt(bytes, message.end)) yield message;
}

/** Undefined at the end of a stream, which the format lets a writer leave unmarked. */
function messageAt(bytes: Bytes, start: number): Message | undefined {
  if (start === bytes.size) return undefined;
  // Before version 0.15 of the format, no marker came before the length.
  const prefix = int32At(bytes.read(start, 4), 0) === -1 ? 8 : 4;
  const length = int32At(bytes.read(start + prefix - 4, 4), 0);
  if (length === 0) return undefined;
  const root = FlatTable.root(bytes.read(start + prefix, length));
  const header = root.table(2);
  if (!header) throw new Error("a message is empty");
  const bodyStart = start + prefix + length;
  const bodyLength = root.integer(3, 8);
  checkRange(bytes.size, bodyStart, bodyLength);
  const end = bodyStart + bodyLength;
  return { version: root.integer(0, 2), kind: root.integer(1, 1), header, start, bodyStart, end };
}
