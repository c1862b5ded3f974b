/** From a bound query to the data and loops that a standalone module holds. */

import type { QueryKernel } from "../../src/api/kernel/kernel.ts";
import { readParameters } from "../../src/api/kernel/parameters.ts";
import type { PreparedPlan } from "../../src/api/kernel/prepared.ts";
import type { KernelData } from "../../src/api/standalone/kernel.ts";
import { fromInput, fromRange, fromValues, type InputData } from "../../src/api/standalone/sources.ts";
import type { Batch } from "../../src/columns/column.ts";
import { rowReaderCode } from "../../src/compile/rows.ts";
import { SinterError } from "../../src/core/errors.ts";
import type { DataType } from "../../src/core/types/types.ts";
import { sourceOf, sourceWithoutArrow } from "../../src/formats/input.ts";
import { batchOf } from "../../src/interpret/rows.ts";
import type { Expr } from "../../src/library/expr/nodes.ts";
import { nodesOf } from "../../src/library/expr/walk.ts";
import { expressionsOf, type Pipeline } from "../../src/plan/plan.ts";
import { Call, type Deferred, generated } from "./linker.ts";
import { emitPipeline } from "./pipelines.ts";

export type BoundQuery = ReturnType<typeof QueryKernel.unbound>;

export function kernelData({ prepared, fingerprint }: BoundQuery, arrow: boolean): Deferred<KernelData> {
  const { plan, summary, planned } = prepared;
  for (const [name, type] of plan.parameters) {
    if (type.kind !== "void") continue;
    throw new SinterError("UNTYPED_PARAMETER", `Nothing in the query tells the type of :${name}.`, {
      hint: `A module's types are fixed, so write CAST(:${name} AS type).`,
    });
  }
  return {
    summary,
    fingerprint,
    scan: scanFor(prepared, arrow),
    pipelines: planned.map((pipeline, i) =>
      emitPipeline(pipeline, i + 1, i === 0 && summary.readsInput && !isLarge(pipeline)),
    ),
    readParameters: plan.parameters.size > 0 ? readParameters : undefined,
  };
}

/** The copies of a loop that a hot pipeline gets would make the module huge, and gain little once that loop is split. */
const isLarge = (pipeline: Pipeline): boolean => nodesOf(expressionsOf(pipeline)).size > 200;

function scanFor({ planned, used, inputFields, options: { nanIsNull } }: PreparedPlan, arrow: boolean): Call {
  const [{ source, input: fields }] = planned;
  const types = fields.map(({ type }) => type);
  if (source.kind === "range") return new Call(fromRange, source);
  if (source.kind === "values") return new Call(fromValues, valuesPieces(source.rows, types), types);
  const names = inputFields.map(({ name }) => name);
  const reader = rowReaderCode(inputFields, names, nanIsNull);
  const readRows = reader && generated(reader);
  const open = arrow ? sourceOf : sourceWithoutArrow;
  return new Call(fromInput, { open, fields, used, nanIsNull, readRows } satisfies Deferred<InputData>);
}

function valuesPieces(rows: readonly (readonly Expr[])[], types: readonly DataType[]): (Batch | Call)[] {
  const literals = rows.map((row) => row.flatMap((expr) => (expr.kind === "literal" ? [expr.value] : [])));
  if (literals.every((row, i) => row.length === rows[i].length)) return [batchOf(literals, types)];
  const oneRow = { source: { kind: "values", rows: [[]] }, input: [], operators: [] } as const;
  return rows.map((columns) => emitPipeline({ ...oneRow, sink: { kind: "collect", columns, order: [] } }, 0, false));
}
