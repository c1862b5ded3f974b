/** Writes the footer of an IPC file. Flechette writes one only for a table that is entirely in memory. */

import { inMemory } from "../../binary/bytes.ts";
import { BLOCK_BYTES, MAGIC, type Message, messagesFrom } from "./messages.ts";

export type Block = Pick<Message, "start" | "bodyStart" | "end">;

/** Offsets within the footer's FlatBuffer. The count of the blocks precedes them, and the schema follows them. */
const VTABLE = 4;
const TABLE = 16;
const BLOCKS = 40;

/**
 * The bytes that follow the last record batch. A FlatBuffer's offsets are relative, so the footer can embed the whole
 * schema message and point at the schema within it.
 */
export function endOfFile(schemaMessage: Uint8Array, blocks: readonly Block[]): Uint8Array {
  const [{ header, version }] = messagesFrom(inMemory(schemaMessage), 0);
  const metadata = schemaMessage.subarray(8);
  const metadataAt = BLOCKS + blocks.length * BLOCK_BYTES;
  const size = metadataAt + metadata.length;
  const bytes = new Uint8Array(8 + size + 4 + MAGIC.length);
  bytes.fill(0xff, 0, 4); // These bytes and four zeros are the end-of-stream marker.

  const footer = new DataView(bytes.buffer, 8);
  const point = (from: number, to: number): void => footer.setUint32(from, to - from, true);
  point(0, TABLE);
  // The vtable: its size, the table's size, and the offsets of version, schema, dictionaries (absent) and blocks.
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
