import type { Stage } from "../plan/plan.ts";
import type { RowReaders } from "./row-reader.ts";
import type { StartStage } from "./sink.ts";

/** What an engine can tell of how it runs a stage. */
export interface StageReport {
  readonly source: string;
  /** A line for each choice that it made. */
  readonly strategy: readonly string[];
}

export interface PreparedStage {
  readonly start: StartStage;
  /** For any input that fits the schema, or once the stage has run, for what it last met. */
  report(): StageReport;
}

export interface Engine {
  readonly name: "compiled" | "interpreted";
  /** Why `engine: "auto"` chose the interpreter. */
  readonly fallbackReason?: string | undefined;
  /** The caller's limit on what each stage holds. */
  readonly maxMemoryBytes?: number | undefined;
  /** `number` counts the stages from 1. */
  prepare(stage: Stage, number: number): PreparedStage;
  readonly rowReader?: RowReaders | undefined;
}
