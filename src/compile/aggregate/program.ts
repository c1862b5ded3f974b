/** Compiles a stage that groups rows. Nothing is generated until the runtime asks for it. */

import { code } from "../../core/code/code.ts";
import { rangeOfType } from "../../core/types/range.ts";
import type { AggregateProgram, KeyFacts, Specialisation } from "../../exec/aggregate/program.ts";
import type { GeneratedLoop } from "../../exec/loops/loop.ts";
import { type Facts, factsKey, type Shape, storageKey, widened } from "../../exec/loops/shape.ts";
import type { Expr } from "../../library/expr/nodes.ts";
import { type Aggregate, expressionsOf, type Stage } from "../../plan/plan.ts";
import { Variants } from "../cache.ts";
import { Analysis } from "../expression/analysis.ts";
import { generatedLoop } from "../load.ts";
import { Inputs, programFor } from "../loop/inputs.ts";
import { constantsOf } from "./keys.ts";
import { type CompiledLayout, layOut } from "./layout.ts";
import { mergeLoop, updateLoop } from "./loops.ts";
import { aggregateRow } from "./row.ts";

export function compileAggregate(stage: Stage<Aggregate>, number: number): AggregateProgram {
  const { keys } = stage.sink;
  const grouped = keys.length > 0;
  const program = programFor(expressionsOf(stage), keys);
  const row = aggregateRow(stage);
  const specialisations = new Variants<Specialisation>();
  let general: CompiledLayout | undefined;
  let merging: ReturnType<AggregateProgram["merging"]> | undefined;

  const generalLayout = (): CompiledLayout => {
    const anything: Shape<Facts> = {
      columns: program.reads.map(({ type }) => ({ nullable: true, range: rangeOfType(type) })),
      parameters: program.parameters.map(({ type }) => ({ nullable: true, range: rangeOfType(type) })),
    };
    general ??= layOut(row, new Inputs(program, anything), { grouped, rows: Number.POSITIVE_INFINITY });
    return general;
  };

  const specialise = (assumed: Shape<Facts>, rows: number): Specialisation => {
    const inputs = new Inputs(program, assumed);
    const analysis = new Analysis(inputs);
    const layout = Number.isFinite(rows) ? layOut(row, inputs, { grouped, rows }) : generalLayout();
    const loops = new Variants<GeneratedLoop>();
    const facts = keys.map((key) => keyFacts(analysis, analysis.simplify(key)));
    return {
      layout,
      keys: facts,
      loop: (columns, plan) =>
        loops.get(`${storageKey(columns)} ${plan.packing.form} ${plan.adopted} ${plan.large}`, () => {
          const batch = new Inputs(program, widened(columns, assumed));
          return generatedLoop(code`stage${number}`, updateLoop(stage, row, layout, batch, { ...plan, facts }));
        }),
    };
  };

  const prepareMerging = (): ReturnType<AggregateProgram["merging"]> => {
    const layout = generalLayout();
    const merges = programFor(layout.owners.map((slot) => row.slots[slot].merge));
    const reads = merges.reads.filter(({ position }) => position < row.firstSlot);
    const loops = new Variants<GeneratedLoop>();
    const generate = (shape: Shape): GeneratedLoop =>
      generatedLoop(code`merge${number}`, mergeLoop(row, layout, new Inputs({ reads, parameters: [] }, shape)));
    return {
      layout,
      reads,
      loop: (shape) => loops.get(storageKey(shape.columns) + factsKey(shape), () => generate(shape)),
    };
  };

  return {
    ...program,
    keyTypes: keys.map(({ type }) => type),
    ordered: stage.sink.ordered ?? false,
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
