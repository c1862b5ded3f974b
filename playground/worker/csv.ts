/** Reads a dropped file with the command's own CSV reader. */

import { SinterError, Table } from "../../src/api/sinter.ts";
import type { Split } from "../../src/exec/scan.ts";
import { openCsv } from "../../src/formats/csv/source.ts";
import { load, withFields } from "../../src/formats/file/inference.ts";
import type { ByteSource } from "../../src/formats/file/source.ts";
import { TextInput } from "../../src/formats/text/encoding.ts";
import { Conventions } from "../../src/formats/text/source.ts";

const CHUNK_BYTES = 1 << 20;
const OTHER_FORMATS = /\.(gz|zip|xlsx?|parquet|arrows?|feather|json|jsonl|ndjson)$/i;

export async function readCsv(file: File): Promise<{ table: Table; warnings: string[] }> {
  if (OTHER_FORMATS.test(file.name)) {
    throw new SinterError("UNSUPPORTED_FILE_FORMAT", `${file.name} is not a CSV file.`, {
      hint: "Save it as CSV. The sinter command also reads JSON, Parquet, Arrow and gzip.",
    });
  }
  const source = await openCsv(new TextInput(bytesOf(file), undefined), {}, [], new Conventions());
  const names = source.fields.map(({ name }) => name);
  const contents = await withFields(source, () => load(source, names));
  return { table: Table.from(new Table(contents)), warnings: source.warnings(names) };
}

function bytesOf(file: File): ByteSource {
  async function* range({ from, to }: Split): AsyncGenerator<Buffer> {
    for (let at = from; at < to; at += CHUNK_BYTES) {
      yield Buffer.from(await file.slice(at, Math.min(at + CHUNK_BYTES, to)).arrayBuffer());
    }
  }
  return {
    name: file.name,
    bytes: 0,
    totalBytes: file.size,
    isCompressed: false,
    canRestart: true,
    chunks: (to = file.size) => range({ from: 0, to }),
    range,
    close() {},
  };
}
