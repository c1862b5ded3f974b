/** Writing a result to a file, in any format. */

import { createWriteStream } from "node:fs";
import { writeFile } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import type { Table } from "../../../api/table.ts";
import type { Contents } from "../../../columns/contents.ts";
import { contentsOf } from "../../../columns/contents.ts";
import type { FileFormat } from "./formats.ts";
import type { TextOptions } from "./layout.ts";
import { formatText } from "./text.ts";

/** `tables` has at least one table, and all have one schema. */
export async function writeResult(
  tables: AsyncIterable<Table>,
  path: string,
  { format, gzip, ...options }: FileFormat & TextOptions,
): Promise<void> {
  if (format === "arrow") {
    const { encodeArrowFile } = await import("../../../formats/arrow/ipc/write.ts");
    await writeFile(path, encodeArrowFile(contentsOfEach(tables)));
  } else if (format === "parquet") {
    const { encodeParquetFile } = await import("../../../formats/parquet/write.ts");
    await writeFile(path, encodeParquetFile(contentsOfEach(tables)));
  } else if (gzip) await pipeline(formatText(tables, format, options), createGzip(), createWriteStream(path));
  else await pipeline(formatText(tables, format, options), createWriteStream(path));
}

async function* contentsOfEach(tables: AsyncIterable<Table>): AsyncGenerator<Contents> {
  for await (const table of tables) yield contentsOf(table);
}
