import { writeFile } from "node:fs/promises";
import { Table } from "../../api/table.ts";
import { inMemory } from "./ipc/bytes.ts";
import { type Block, endOfFile } from "./ipc/footer.ts";
import { MAGIC, messagesFrom } from "./ipc/messages.ts";
import { toIPC } from "./tables.ts";

/** Writes tables of one schema as an Arrow IPC file, each as it comes. */
export async function writeArrow(tables: AsyncIterable<Table>, path: string): Promise<void> {
  await writeFile(path, partsOf(tables));
}

/** Each table is encoded as a stream of its own. The file takes the first one's schema, and every one's batches. */
async function* partsOf(tables: AsyncIterable<Table>): AsyncGenerator<Uint8Array> {
  const blocks: Block[] = [];
  let schema: Uint8Array | undefined;
  let size = 8;
  yield Uint8Array.of(...MAGIC, 0, 0);
  for await (const table of atLeastOne(tables)) {
    const stream = toIPC(table);
    const [first, ...batches] = messagesFrom(inMemory(stream), 0);
    if (!schema) {
      schema = stream.slice(0, first.end);
      size += schema.length;
      yield schema;
    }
    for (const { start, bodyStart, end } of batches) {
      blocks.push({ start: size, bodyStart: size + bodyStart - start, end: size + end - start });
      size += end - start;
      yield stream.subarray(start, end);
    }
  }
  if (schema) yield endOfFile(schema, blocks);
}

/** The tables, or one with no columns if there are none, so that a file always has a schema. */
export async function* atLeastOne(tables: AsyncIterable<Table>): AsyncGenerator<Table> {
  let isEmpty = true;
  for await (const table of tables) {
    isEmpty = false;
    yield table;
  }
  if (isEmpty) yield Table.from([]);
}
