/** Compiles a stage that keeps rows. */

import { sortedRows } from "../../columns/sort.ts";
import { type Code, code } from "../../core/code/code.ts";
import type { Projection } from "../../exec/collect/projection.ts";
import type { CollectProgram } from "../../exec/collect/sink.ts";
import type { StageProgram } from "../../exec/loops/loop.ts";
import { factsKey, type Shape, storageKey, widened } from "../../exec/loops/shape.ts";
import { type VectorShape, vectorShape } from "../../exec/loops/vector.ts";
import type { Expr } from "../../library/expr/nodes.ts";
import { type Collect, countOf, expressionsOf, keptBy, type Stage, stateTypes } from "../../plan/plan.ts";
import { Variants } from "../cache.ts";
import { Analysis } from "../expression/analysis.ts";
import { Emitter } from "../expression/emitter.ts";
import { generatedLoop } from "../load.ts";
import { cellOf, writeCell } from "../loop/cells.ts";
import { batchLeaves, Inputs, programFor } from "../loop/inputs.ts";
import { fitted, splitLoop } from "../loop/passes.ts";
import { type LoopCode, Writer } from "../loop/writer.ts";
import { emitScan, liveFilters } from "../operators/filter.ts";
import { cutoffFor } from "./cutoff.ts";

export function compileCollect(stage: Stage<Collect>, number: number): CollectProgram {
  const { order, offset, limit } = stage.sink;
  const program = programFor(expressionsOf(stage));
  const variants = new Variants<Projection>();
  return {
    ...program,
    types: stateTypes(stage.sink),
    order: order.map(({ descending, nullsFirst }) => ({ descending, nullsFirst })),
    sort: order.length > 0 ? sortedRows : undefined,
    offset: countOf(offset),
    limit: countOf(limit),
    specialise: (columns, assumed) =>
      variants.get(storageKey(columns) + factsKey(assumed), () =>
        project(stage, number, program, widened(columns, assumed)),
      ),
  };
}

function project(
  { filters: conditions, sink }: Stage<Collect>,
  number: number,
  program: StageProgram,
  shape: Shape,
): Projection {
  const cutoff = cutoffFor(sink, program, shape);
  const inputs = cutoff?.inputs ?? new Inputs(program, shape);
  const analysis = new Analysis(inputs);
  const filters = liveFilters(
    [...conditions, ...(cutoff ? [cutoff.filter] : [])].map((filter) => analysis.simplify(filter)),
  );
  const outputs = keptBy(sink).map((expr) => analysis.simplify(expr));
  const computed = [...new Set(outputs.filter((expr) => expr.kind !== "column"))];
  const vectorOf = new Map(computed.map((expr, vector) => [expr, vector]));
  const projection = {
    columns: outputs.map((expr) =>
      expr.kind === "column" ? { input: expr.index } : { vector: vectorOf.get(expr) as number },
    ),
    vectors: computed.map((expr) => vectorShape(expr.type, analysis.facts(expr))),
    filters: filters.length > 0,
    probes: cutoff !== undefined && filters.every((filter) => analysis.facts(filter).safe),
  };
  if (!projection.filters && computed.length === 0) return { ...projection, loop: undefined };

  const limited = projection.filters && sink.limit !== undefined && sink.order.length === 0;
  const loop = fitted((split) => {
    const writer = new Writer();
    if (cutoff)
      writer.techniques.add("rows that cannot reach the top are dropped in the loop, or a table's whole zones of them");
    const emitter = new Emitter(writer, analysis, batchLeaves(writer, inputs), split);
    return collectLoop(emitter, filters, computed, projection.vectors, limited);
  });
  return { ...projection, loop: generatedLoop(code`stage${number}`, loop) };
}

/** A `limited` loop stops at the frame's limit. */
function collectLoop(
  emitter: Emitter,
  filters: readonly Expr[],
  computed: readonly Expr[],
  vectors: readonly VectorShape[],
  limited: boolean,
): LoopCode {
  const { writer } = emitter;
  writer.prologue.push(code`let count = frame.count;`);
  writer.epilogue.push(code`frame.count = count;`);
  const stepsAt = (position: Code) => {
    const steps = computed.map(
      (expr, i) => () => writeCell(emitter, cellOf(writer, i, vectors[i], position, code`out`, false), expr),
    );
    const keep = (): void =>
      writer.write(code`${writer.declare("prologue", "kept", code`kept`, code`frame.rows`)}[${position}] = i;`);
    return filters.length > 0 ? [...steps, keep] : steps;
  };

  if (emitter.parts) {
    return splitLoop(emitter, filters, (passes) => {
      if (limited) passes.limit(code`frame.limit - count`);
      passes.run(stepsAt(code`g`), code`count + j`);
      writer.write(code`count += live;`);
    });
  }
  const body = emitScan(emitter, filters, () => {
    for (const step of stepsAt(code`count`)) step();
    writer.write(limited ? code`if (++count === frame.limit) break;` : code`count++;`);
  });
  return writer.finish(body);
}
