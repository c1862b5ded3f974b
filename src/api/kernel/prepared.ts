import type { Batch } from "../../columns/column.ts";
import type { Engine, PreparedStage } from "../../exec/engine.ts";
import { withMemoryLimit } from "../../exec/memory.ts";
import { generatedBatches } from "../../exec/range.ts";
import { repeating } from "../../exec/repeating.ts";
import type { ParameterValues } from "../../exec/sink.ts";
import { batchesOf, type Input } from "../../formats/input.ts";
import type { ReadOptions } from "../../formats/memory/convert.ts";
import { columnsRead, type Plan, type Stage, stateFields } from "../../plan/plan.ts";
import { type Table, tableOf } from "../table.ts";
import { Chain, type Outline, required } from "./chain.ts";

/** A plan in the hands of an engine. */
export class Prepared extends Chain {
  readonly plan: Plan;
  readonly stages: readonly PreparedStage[];
  /** The positions of the input's columns that the plan reads. */
  readonly used: readonly number[];
  readonly #reading: ReadOptions;

  constructor(plan: Plan, engine: Engine, nanIsNull: boolean) {
    super(outlineOf(plan));
    const [first] = plan.stages;
    this.plan = plan;
    this.stages = plan.stages.map((stage, i) => prepareStage(stage, i + 1, engine));
    this.used = plan.source.kind === "input" ? columnsRead(first) : [];
    this.#reading = { nanIsNull, rowReader: engine.rowReader, whole: first.sink.kind === "aggregate" };
  }

  batches(input: Input | undefined, parameters: ParameterValues): Iterable<Batch> {
    const { source, stages } = this.plan;
    if (source.kind !== "input") return generatedBatches(source, parameters);
    return batchesOf(required(input), stages[0].input, this.used, this.#reading);
  }

  table<Row>(batch: Batch): Table<Row> {
    return tableOf(this.plan.output, batch);
  }
}

function outlineOf({ source, stages: [{ sink }], parameters }: Plan): Outline {
  return {
    readsInput: source.kind === "input",
    parameters,
    state: stateFields(sink),
    unmergeable: sink.kind === "aggregate" ? sink.calls.find(({ mergeable }) => !mergeable)?.name : undefined,
  };
}

/** `number` counts the stages from 1. */
export function prepareStage(stage: Stage, number: number, engine: Engine): PreparedStage {
  const { passes, input } = stage;
  const { start: once, report } = engine.prepare(stage, number);
  const start = passes ? repeating(once, passes, input.length - 1) : once;
  return { start: withMemoryLimit(start, engine.maxMemoryBytes), report };
}
