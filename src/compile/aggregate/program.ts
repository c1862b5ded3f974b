/** Compiles a pipeline that groups rows. Nothing is generated until the sink asks for it. */

import { code } from "../../core/code/code.ts";
import type { AggregateProgram, KeyFacts, Specialisation } from "../../exec/aggregate/program.ts";
import { anyShape, type Facts, factsKey, type Shape, storageKey, widened } from "../../exec/loops/shape.ts";
import type { Expr } from "../../library/expr/nodes.ts";
import type { Aggregate, Pipeline } from "../../plan/plan.ts";
import { CodeCache } from "../cache.ts";
import { Analysis } from "../expression/analysis.ts";
import { type CompiledLoop, compiledLoop } from "../load.ts";
import { Inputs, LoopInputs, readsOf, signatureOf } from "../loop/inputs.ts";
import { constantsOf } from "./keys.ts";
import { type CompiledLayout, layOut } from "./layout.ts";
import { mergeLoop, updateLoop } from "./loops.ts";
import { aggregateRow } from "./row.ts";

export type CompiledAggregate = AggregateProgram<CompiledLoop>;

export function compileAggregate(pipeline: Pipeline<Aggregate>, number: number): CompiledAggregate {
  const { keys } = pipeline.sink;
  const grouped = keys.length > 0;
  const signature = signatureOf(pipeline);
  const row = aggregateRow(pipeline);
  const specialisations = new CodeCache<Specialisation<CompiledLoop>>();
  let general: CompiledLayout | undefined;
  let merging: ReturnType<CompiledAggregate["merging"]> | undefined;

  const generalLayout = (): CompiledLayout => {
    const anything = anyShape(signature.reads, signature.parameters);
    general ??= layOut(row, new Inputs(signature, anything), { grouped, rows: Infinity });
    return general;
  };

  const specialise = (assumed: Shape<Facts>, rows: number): Specialisation<CompiledLoop> => {
    const inputs = new Inputs(signature, assumed);
    const analysis = new Analysis(inputs);
    const layout = Number.isFinite(rows) ? layOut(row, inputs, { grouped, rows }) : generalLayout();
    const loops = new CodeCache<CompiledLoop>();
    const facts = keys.map((key) => keyFacts(analysis, analysis.simplify(key)));
    return {
      layout,
      keys: facts,
      loop: (columns, plan) =>
        loops.get(
          `${storageKey(columns)} ${plan.packing.form} ${plan.reusesCodes} ${plan.large} ${plan.growing}`,
          () => {
            const batch = new LoopInputs(signature, widened(columns, assumed));
            return compiledLoop(code`pipeline${number}`, updateLoop(pipeline, row, layout, batch, { ...plan, facts }));
          },
        ),
    };
  };

  const prepareMerging = (): ReturnType<CompiledAggregate["merging"]> => {
    const layout = generalLayout();
    const merges = readsOf(layout.owners.map((slot) => row.slots[slot].merge));
    const reads = merges.reads.filter(({ position }) => position < row.firstSlot);
    const merged = { reads, parameters: [], fanOut: 1 };
    const loops = new CodeCache<CompiledLoop>();
    const generate = (shape: Shape): CompiledLoop =>
      compiledLoop(code`merge${number}`, mergeLoop(row, layout, new LoopInputs(merged, shape)));
    return {
      layout,
      reads,
      loop: (shape) => loops.get(storageKey(shape.columns) + factsKey(shape), () => generate(shape)),
    };
  };

  return {
    reads: signature.reads,
    parameters: signature.parameters,
    fanOut: signature.fanOut,
    keyTypes: keys.map(({ type }) => type),
    ordered: pipeline.sink.ordered ?? false,
    specialise: (assumed, rows) => specialisations.get(`${factsKey(assumed)} ${rows}`, () => specialise(assumed, rows)),
    merging() {
      merging ??= prepareMerging();
      return merging;
    },
  };
}

function keyFacts({ facts }: Analysis, key: Expr): KeyFacts {
  const { nullable, range, column, pure } = facts(key);
  return {
    nullable,
    range,
    column: pure && column >= 0 ? column : undefined,
    bare: key.kind === "column",
    choices: constantsOf(key)?.length,
  };
}
