/** All of the library's surface but `compile` and `query`, which depend on the engines that an entry point holds. */

export * from "./builder/index.ts";
export { call } from "./custom/call.ts";
export { defineAggregate, defineFunction, defineReducer } from "./custom/define.ts";
export type { AggregateDefinition, Definition, FunctionDefinition, ReducerDefinition } from "./custom/definitions.ts";
export type { Input } from "./data/input.ts";
export { type ColumnSchema, Table } from "./data/table.ts";
export { SinterError } from "./errors.ts";
export { js } from "./js/index.ts";
export type { CompileOptions, QueryOptions } from "./kernel/api.ts";
export { checkMerge, type MergeCheckOptions } from "./kernel/check-merge.ts";
export type { Kernel, RunOptions, StreamOptions } from "./kernel/kernel.ts";
export type { State } from "./kernel/state.ts";
export type { SavedPlan } from "./saved/plan.ts";
export type { SchemaInput } from "./sql/schema.ts";
