/** What the compiler and the interpreter each provide: a way to make a pipeline of the plan executable. */

import type { Pipeline } from "../plan/plan.ts";
import type { ExecutablePipeline } from "./executor.ts";
import type { RowReaders } from "./row-reader.ts";

export interface Engine {
  readonly name: "compiled" | "interpreted";
  /** Why `engine: "auto"` chose the interpreter. */
  readonly fallbackReason?: string | undefined;
  /** `number` counts the pipelines from 1. */
  prepare(pipeline: Pipeline, number: number): PreparedPipeline;
  readonly rowReader?: RowReaders | undefined;
}

export interface PreparedPipeline extends ExecutablePipeline {
  /** Describes the code for the last batch that the pipeline took, or before that for any input that fits the schema. */
  report(): PipelineReport;
}

export interface PipelineReport {
  readonly source: string;
  /** A line for each choice that the engine made. */
  readonly strategy: readonly string[];
}
