/** The exports that `sinter` and `sinter/interpreter` share. Each adds its own `compile` and `query`. */

export { SinterError } from "../core/errors.ts";
export type { Input } from "../formats/input.ts";
export * from "../frontend/builder/index.ts";
export type { SchemaInput } from "../frontend/sql/schema.ts";
export { call } from "../library/custom/call.ts";
export type {
  AggregateDefinition,
  Definition,
  FunctionDefinition,
  ReducerDefinition,
} from "../library/custom/definitions.ts";
export type { SavedPlan } from "../persist/plan/plan.ts";
export { defineAggregate, defineFunction, defineReducer } from "./define.ts";
export { js } from "./js.ts";
export type { CompileOptions, QueryOptions } from "./kernel/api.ts";
export { checkMerge, type MergeCheckOptions } from "./kernel/check-merge.ts";
export type { Kernel, RunOptions, StreamOptions } from "./kernel/kernel.ts";
export type { State } from "./kernel/state.ts";
export { type ColumnSchema, Table } from "./table.ts";
