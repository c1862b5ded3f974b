/** The end of an IPC file. Flechette writes one only for a table that is all in memory. */

import { inMemory } from "../../binary/bytes.ts";
import { BLOCK_BYTES, MAGIC, type Message, messagesFrom } from "./messages.ts";

export type Block = Pick<Message, "start" | "bodyStart" | "end">;

/** Where the parts of the footer's FlatBuffer go. The blocks' count is just before them, and the schema follows them. */
const VTABLE = 4;
const TABLE = 16;
const BLOCKS = 40;

/**
 * All that follows the last record batch. A FlatBuffer's offsets are relative, so the footer can hold the schema's
 * message whole and point at the schema within it.
 */
export function endOfFile(schemaMessage: Uint8Array, blocks: readonly Block[]): Uint8Array {
  const [{ header, version }] = messagesFrom(inMemory(schemaMessage), 0);
  const metadata = schemaMessage.subarray(8);
  const metadataAt = BLOCKS + blocks.length * BLOCK_BYTES;
  const size = metadataAt + metadata.length;
  const bytes = new Uint8Array(8 + size + 4 + MAGIC.length);
  bytes.fill(0xff, 0, 4); // With four zeros, the end of the stream.

  const footer = new DataView(bytes.buffer, 8);
  const point = (from: number, to: number): void => footer.setUint32(from, to - from, true);
  point(0, TABLE);
  // The sizes of the vtable and the table, then where in the table each field is: version, schema, (dictionaries), blocks.
  for (const [i, entry] of [12, 20, 16, 4, 0, 12].entries()) footer.setUint16(VTABLE + 2 * i, entry, true);
  footer.setInt32(TABLE, TABLE - VTABLE, true);
  point(TABLE + 4, metadataAt + header.position);
  point(TABLE + 12, BLOCKS - 4);
  footer.setInt16(TABLE + 16, version, true);
  footer.setUint32(BLOCKS - 4, blocks.length, true);
  for (const [i, { start, bodyStart, end }] of blocks.entries()) {
    for (const [j, value] of [start, bodyStart - start, end - bodyStart].entries()) {
      footer.setBigInt64(BLOCKS + i * BLOCK_BYTES + 8 * j, BigInt(value), true);
    }
  }
  bytes.set(metadata, 8 + metadataAt);
  footer.setInt32(size, size, true);
  bytes.set(MAGIC, 8 + size + 4);
  return bytes;
}
