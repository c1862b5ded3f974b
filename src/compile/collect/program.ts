/** Compiles a pipeline that keeps rows. */

import { sortedRows } from "../../columns/sort.ts";
import { type Code, code } from "../../core/code/code.ts";
import type { Projection } from "../../exec/collect/projection.ts";
import type { CollectProgram } from "../../exec/collect/sink.ts";
import type { Signature } from "../../exec/loops/loop.ts";
import { factsKey, type Shape, storageKey, widened } from "../../exec/loops/shape.ts";
import { type VectorShape, vectorShape } from "../../exec/loops/vector.ts";
import type { Expr } from "../../library/expr/nodes.ts";
import { type Collect, conditionsOf, countOf, keptBy, type Pipeline, stateTypes, withFilter } from "../../plan/plan.ts";
import { CodeCache } from "../cache.ts";
import { Analysis } from "../expression/analysis.ts";
import { byteRangeOf } from "../expression/bytes.ts";
import type { Emitter } from "../expression/emitter.ts";
import { NodeEmitter } from "../expression/nodes.ts";
import { type CompiledLoop, compiledLoop } from "../load.ts";
import { cellOf, writeCell } from "../loop/cells.ts";
import { batchPosition, batchRow, LoopInputs, signatureOf } from "../loop/inputs.ts";
import { splitIfTooLarge } from "../loop/passes.ts";
import { type LoopCode, Writer } from "../loop/writer.ts";
import { operatorEmitters, pipelineLoop } from "../operators/index.ts";
import type { OperatorEmitter, Rows } from "../operators/operator.ts";
import { cutoffFor } from "./cutoff.ts";

export function compileCollect(pipeline: Pipeline<Collect>, number: number): CollectProgram<CompiledLoop> {
  const { order, offset, limit } = pipeline.sink;
  const signature = signatureOf(pipeline);
  const variants = new CodeCache<Projection<CompiledLoop>>();
  return {
    ...signature,
    types: stateTypes(pipeline.sink),
    order: order.map(({ descending, nullsFirst }) => ({ descending, nullsFirst })),
    sort: order.length > 0 ? sortedRows : undefined,
    offset: countOf(offset),
    limit: countOf(limit),
    specialise: (columns, assumed) =>
      variants.get(storageKey(columns) + factsKey(assumed), () =>
        project(pipeline, number, signature, widened(columns, assumed)),
      ),
  };
}

function project(
  pipeline: Pipeline<Collect>,
  number: number,
  signature: Signature,
  shape: Shape,
): Projection<CompiledLoop> {
  const { sink } = pipeline;
  const cutoff = cutoffFor(sink, signature, shape);
  const inputs = cutoff?.inputs ?? new LoopInputs(signature, shape);
  const analysis = new Analysis(inputs);
  const planned = withFilter(pipeline.operators, cutoff ? [cutoff.filter] : []);
  const operators = operatorEmitters(planned, analysis.simplify);
  const outputs = keptBy(sink).map((expr) => analysis.simplify(expr));
  const copiedFrom = (expr: Expr): number | undefined => {
    const source = byteRangeOf(expr)?.[1] ?? expr;
    return source.kind === "column" && source.index < pipeline.input.length ? source.index : undefined;
  };
  const computed = [...new Set(outputs.filter((expr) => copiedFrom(expr) === undefined))];
  const vectorOf = new Map(computed.map((expr, vector) => [expr, vector]));
  const projection = {
    columns: outputs.map((expr) =>
      vectorOf.has(expr) ? { vector: vectorOf.get(expr) as number } : { input: copiedFrom(expr) as number },
    ),
    vectors: computed.map((expr) => vectorShape(expr.type, analysis.facts(expr))),
    filters: operators.length > 0,
    fanOut: signature.fanOut,
    maySkip:
      cutoff !== undefined && conditionsOf(planned).every((expr) => analysis.facts(analysis.simplify(expr)).safe),
  };
  if (!projection.filters && computed.length === 0) return { ...projection, loop: undefined };

  const limited = projection.filters && sink.limit !== undefined && sink.order.length === 0;
  const loop = splitIfTooLarge((split) => {
    const writer = new Writer(signature.fanOut);
    if (cutoff)
      writer.techniques.add("rows that cannot reach the top are dropped in the loop, or a table's whole zones of them");
    const emitter = new NodeEmitter(writer, analysis, batchRow(writer, inputs), split);
    return collectLoop(emitter, operators, computed, projection.vectors, limited);
  });
  return { ...projection, loop: compiledLoop(code`pipeline${number}`, loop) };
}

/** A `limited` loop stops at the frame's limit. */
function collectLoop(
  emitter: Emitter,
  operators: readonly OperatorEmitter[],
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
    const kept = (): Code => writer.atCall(code`kept`, code`frame.rows`);
    const keep = (): void => writer.write(code`${kept()}[${position}] = ${batchPosition(writer)};`);
    return operators.length > 0 ? [...steps, keep] : steps;
  };
  const store = (rows: Rows, advance: Code): void =>
    rows.produce(() => {
      for (const step of stepsAt(code`count`)) step();
      writer.write(advance);
    });

  return pipelineLoop(emitter, operators, {
    fuse: (rows) =>
      limited
        ? emitter.block(code`full:`, () => store(rows, code`if (++count === frame.limit) break full;`))
        : store(rows, code`count++;`),
    split(passes) {
      if (limited) passes.limit(code`frame.limit - count`);
      passes.run(stepsAt(code`g`), code`count + j`);
      writer.write(code`count += live;`);
    },
  });
}
