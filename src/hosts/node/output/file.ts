/** Writing a result to a file, in any format. */

import { createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import type { Table } from "../../../api/table.ts";
import type { FileFormat } from "./formats.ts";
import type { TextOptions } from "./layout.ts";
import { formatText } from "./text.ts";

export async function writeResult(
  tables: AsyncIterable<Table>,
  path: string,
  { format, gzip, ...options }: FileFormat & TextOptions,
): Promise<void> {
  if (format === "arrow") await (await import("../../../formats/arrow/write.ts")).writeArrow(tables, path);
  else if (format === "parquet") await (await import("../../../formats/parquet/write.ts")).writeParquet(tables, path);
  else if (gzip) await pipeline(formatText(tables, format, options), createGzip(), createWriteStream(path));
  else await pipeline(formatText(tables, format, options), createWriteStream(path));
}
