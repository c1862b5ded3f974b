/** From a bound query to the data and loops that a standalone module holds. */

import type { QueryKernel } from "../../src/api/kernel/kernel.ts";
import { readParameters } from "../../src/api/kernel/parameters.ts";
import type { Prepared } from "../../src/api/kernel/prepared.ts";
import type { KernelData } from "../../src/api/standalone/kernel.ts";
import { fromInput, fromRange, fromValues, type InputData } from "../../src/api/standalone/sources.ts";
import { type Batch, columnOf } from "../../src/columns/column.ts";
import { rowReaderCode } from "../../src/compile/rows.ts";
import { code } from "../../src/core/code/code.ts";
import { render } from "../../src/core/code/render.ts";
import { SinterError } from "../../src/core/errors.ts";
import { withMemoryLimit } from "../../src/exec/memory.ts";
import { sourceOf, sourceWithoutArrow } from "../../src/formats/input.ts";
import type { Expr } from "../../src/library/expr/nodes.ts";
import { nodesOf } from "../../src/library/expr/walk.ts";
import { expressionsOf, type Stage } from "../../src/plan/plan.ts";
import { Call, type Deferred, Generated } from "./linker.ts";
import { emitStage } from "./stages.ts";

export type BoundQuery = ReturnType<typeof QueryKernel.unbound>;

export function kernelData(
  { spec, prepared, fingerprint }: BoundQuery,
  arrow: boolean,
  maxBytes?: number,
): Deferred<KernelData> {
  const { plan, outline } = prepared;
  for (const [name, type] of plan.parameters) {
    if (type.kind !== "void") continue;
    throw new SinterError("UNTYPED_PARAMETER", `Nothing in the query tells the type of :${name}.`, {
      hint: `A module's types are fixed, so write CAST(:${name} AS type).`,
    });
  }
  return {
    ...outline,
    fingerprint,
    output: plan.output,
    batches: batchesOf(prepared, spec.nanIsNull, arrow),
    stages: plan.stages
      .map((stage, i) => emitStage(stage, i + 1, i === 0 && outline.readsInput && !isLarge(stage)))
      .map((start) => (maxBytes === undefined ? start : new Call(withMemoryLimit, start, maxBytes))),
    readParameters: plan.parameters.size > 0 ? readParameters : undefined,
  };
}

/** The copies of a loop that a hot stage gets would make the module huge, and gain little once that loop is split. */
const isLarge = (stage: Stage): boolean => nodesOf(expressionsOf(stage)).size > 200;

function batchesOf({ plan: { source, stages }, used }: Prepared, nanIsNull: boolean, arrow: boolean): Call {
  if (source.kind === "range") return new Call(fromRange, source);
  if (source.kind === "values") return new Call(fromValues, valuesPieces(source.rows));
  const fields = stages[0].input;
  const read = used.map((position) => fields[position]);
  const names = read.map(({ name }) => name);
  const reader = rowReaderCode(read, names, nanIsNull);
  const rendered = reader && render(code`rowReader`, reader);
  const links = rendered?.links.map(({ value }) => value);
  const readRows = rendered && new Call(new Generated(rendered.source), links);
  const open = arrow ? sourceOf : sourceWithoutArrow;
  return new Call(fromInput, { open, fields, used, nanIsNull, readRows } satisfies Deferred<InputData>);
}

function valuesPieces(rows: readonly (readonly Expr[])[]): (Batch | Call)[] {
  const literals = rows.map((row) => row.flatMap((expr) => (expr.kind === "literal" ? [expr.value] : [])));
  if (literals.some((row, i) => row.length < rows[i].length)) {
    return rows.map((columns) =>
      emitStage({ input: [], filters: [], sink: { kind: "collect", columns, order: [] } }, 0, false),
    );
  }
  const columns = rows[0].map(({ type }, i) =>
    columnOf(
      literals.map((row) => row[i]),
      type,
    ),
  );
  return [{ columns, length: rows.length }];
}
