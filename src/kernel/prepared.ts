import type { ReadOptions } from "../data/convert.ts";
import { batchesOf, type Input } from "../data/input.ts";
import { SinterError } from "../errors.ts";
import { columnsOf } from "../expr/walk.ts";
import type { Engine, PreparedStage } from "../plan/engine.ts";
import { expressionsOf, type Plan, type Stage } from "../plan/plan.ts";
import type { Batch } from "../runtime/column.ts";
import { finishStages, type ParameterValues, type StageState } from "../runtime/execution.ts";
import { repeating } from "../runtime/passes.ts";
import { generatedBatches } from "./sources.ts";

/** A plan in the hands of an engine. */
export class Prepared {
  readonly plan: Plan;
  readonly stages: readonly PreparedStage[];
  /** The positions of the input's columns that the plan reads. */
  readonly used: readonly number[];
  readonly #reading: ReadOptions;

  constructor(plan: Plan, engine: Engine, nanIsNull: boolean) {
    const [first] = plan.stages;
    const width = first.input.length - (first.passes ? 1 : 0);
    this.plan = plan;
    this.stages = plan.stages.map((stage, i) => inPasses(stage, engine.prepare(stage, i + 1)));
    this.used =
      plan.source.kind === "input" ? columnsOf(expressionsOf(first)).filter((position) => position < width) : [];
    this.#reading = { nanIsNull, rowReader: engine.rowReader };
  }

  /** The first stage's batches. A query with a source of its own ignores the input. */
  batches(input: Input | undefined, parameters: ParameterValues): Iterable<Batch> {
    const { source, stages } = this.plan;
    if (source.kind !== "input") return generatedBatches(source, parameters);
    if (input !== undefined) return batchesOf(input, stages[0].input, this.used, this.#reading);
    throw new SinterError("INVALID_INPUT", "The query reads an input, but none was given.", {
      hint: "Pass an array of row objects, an object of columns, or a Table.",
    });
  }

  /** `frozen` batches never change, so the result may share their arrays. */
  run(batches: Iterable<Batch>, parameters: ParameterValues, frozen = false): Batch {
    const first = this.stages[0].start(parameters);
    for (const { columns, length } of batches) {
      first.update({ columns, length, frozen });
      if (first.done) break;
    }
    const output = this.finish(first, parameters, true);
    first.release?.();
    return output;
  }

  finish(first: StageState, parameters: ParameterValues, last = false): Batch {
    return finishStages(
      first.output(last),
      this.stages.slice(1).map(({ start }) => start),
      parameters,
    );
  }
}

function inPasses({ passes, input }: Stage, prepared: PreparedStage): PreparedStage {
  return passes ? { ...prepared, start: repeating(prepared.start, passes, input.length - 1) } : prepared;
}
