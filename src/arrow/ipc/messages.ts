/** The framing of Arrow IPC: finds the schema and the messages of a stream or a file, and reads no bodies. */

import { tableFromIPC } from "@uwdata/flechette";
import { type ArrowField, TYPE } from "../../data/arrow/types.ts";
import { type Bytes, checkRange, int32At } from "./bytes.ts";
import { FlatTable } from "./flatbuffer.ts";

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

export interface Outline {
  readonly fields: readonly ArrowField[];
  /** Each dictionary comes before the records that use it. */
  readonly messages: Iterable<Message>;
}

export function outlineOf(bytes: Bytes): Outline {
  if (hasMagic(bytes, 0)) return outlineOfFile(bytes);
  const schema = messageAt(bytes, 0);
  if (schema?.kind !== HEADER.schema) throw new Error("it does not start with a schema");
  return { fields: fieldsOf(bytes.read(0, schema.end), schema.header), messages: messagesFrom(bytes, schema.end) };
}

const hasMagic = (bytes: Bytes, at: number): boolean =>
  bytes.read(at, MAGIC.length).every((byte, i) => byte === MAGIC[i]);

function outlineOfFile(bytes: Bytes): Outline {
  if (!hasMagic(bytes, bytes.size - MAGIC.length)) throw new Error("its footer is missing");
  const tailSize = int32At(bytes.read(bytes.size - 10, 4), 0) + 10;
  const tail = bytes.read(bytes.size - tailSize, tailSize);
  // Flechette reads the schema from a copy of the footer, made into a file that lists no blocks.
  const hollow = new Uint8Array(8 + tailSize);
  hollow.set(MAGIC);
  hollow.set(tail, 8);
  const footer = FlatTable.root(hollow.subarray(8));
  const starts = BLOCK_LISTS.flatMap((list) => footer.items(list, BLOCK_BYTES)).map((at) => footer.long(at));
  for (const at of BLOCK_LISTS.map((list) => footer.target(list))) if (at !== undefined) footer.view.setUint32(at, 0);
  footer.tables(4);
  return { fields: fieldsOf(hollow, footer.table(1)), messages: messagesAt(bytes, starts) };
}

/** Flechette believes the length of every vector, so a damaged one would exhaust memory. Listing them checks them. */
function checkField(field: FlatTable): void {
  field.tables(6);
  if (field.integer(2, 1) === TYPE.Union) field.table(3)?.items(1, 4);
  field.tables(5).forEach(checkField);
}

function fieldsOf(ipc: Uint8Array, stored: FlatTable | undefined): readonly ArrowField[] {
  if (!stored) throw new Error("it has no schema");
  stored.tables(2);
  stored.tables(1).forEach(checkField);
  const { schema } = tableFromIPC(ipc);
  if (schema.endianness) throw new Error("it is big-endian");
  return schema.fields as unknown as ArrowField[];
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
  return {
    version: root.integer(0, 2),
    kind: root.integer(1, 1),
    header,
    start,
    bodyStart,
    end: bodyStart + bodyLength,
  };
}
