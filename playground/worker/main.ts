/** The worker, which loads tables and runs queries off the page's thread. */

import { readTable } from "../../src/api/files.ts";
import { compile, SinterError, type Table } from "../../src/api/sinter.ts";
import { valueAt } from "../../src/columns/column.ts";
import { contentsOf } from "../../src/columns/contents.ts";
import { isNumeric } from "../../src/core/types/types.ts";
import { differenceBetween } from "../../src/hosts/cli/compare.ts";
import { measure } from "../../src/hosts/cli/measure.ts";
import { textOf } from "../../src/hosts/node/output/values.ts";
import type { Reply, Request, Result } from "../protocol.ts";
import { sampleSales } from "./sample.ts";

const ROWS_SHOWN = 200;

const reply = (message: Reply): void => postMessage(message);

let input: Table | undefined;

async function load(file: File | undefined): Promise<void> {
  const warnings: string[] = [];
  const table = file ? await readTable(file, { onWarning: (warning) => warnings.push(warning) }) : sampleSales();
  input = table;
  reply({ kind: "loaded", name: file?.name ?? "Sample sales", rows: table.numRows, schema: table.schema, warnings });
}

function run(sql: string): void {
  const kernel = compile(sql, { schema: input?.schema, engine: "compiled" });
  const shown = preview(kernel.run(input));
  reply({ kind: "result", ...shown, plan: kernel.explain(input), source: kernel.sourceFor(input ?? []) });

  const interpreter = compile(sql, { schema: input?.schema, engine: "interpreted" });
  const [compiled, interpreted] = [kernel, interpreter].map((each) => measure(() => each.run(input)));
  const difference = differenceBetween(compiled.result, interpreted.result);
  reply({ kind: "timing", compiledMs: compiled.ms, interpretedMs: interpreted.ms, difference });
}

function preview(table: Table): Pick<Result, "columns" | "rows" | "cells"> {
  const { fields, batch } = contentsOf(table);
  return {
    columns: table.schema.map((column, i) => ({ ...column, isNumeric: isNumeric(fields[i].type) })),
    rows: batch.length,
    cells: Array.from({ length: Math.min(batch.length, ROWS_SHOWN) }, (_, row) =>
      fields.map(({ type }, i) => {
        const value = valueAt(batch.columns[i], type, row);
        return value === null ? null : textOf(value, type);
      }),
    ),
  };
}

addEventListener("message", async ({ data: request }: MessageEvent<Request>) => {
  try {
    await (request.kind === "load" ? load(request.file) : run(request.sql));
  } catch (error) {
    const { message, span } = error instanceof SinterError ? error : { message: String(error), span: undefined };
    reply({ kind: "failure", message, span });
  }
});
