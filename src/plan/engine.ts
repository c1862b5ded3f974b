import type { Column } from "../runtime/column.ts";
import type { StartStage } from "../runtime/execution.ts";
import type { Field } from "../types/types.ts";
import type { Stage } from "./plan.ts";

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

/** The columns for `length` row objects, or undefined if a row or a value needs more than copying. */
export type RowReader = (rows: readonly unknown[], start: number, length: number) => Column[] | undefined;

export interface Engine {
  readonly name: "compiled" | "interpreted";
  /** Why `engine: "auto"` chose the interpreter. */
  readonly fallbackReason?: string | undefined;
  /** `number` counts the stages from 1. */
  prepare(stage: Stage, number: number): PreparedStage;
  /** A faster way to read these fields from the rows' properties `keys`, if the engine has one. */
  rowReader?(fields: readonly Field[], keys: readonly string[], nanIsNull: boolean): RowReader | undefined;
}
