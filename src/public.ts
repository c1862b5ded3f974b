/** All of the library's surface but `compile` and `query`, which depend on the engines that an entry point holds. */

export * from "./builder/index.ts";
export type { Input } from "./data/input.ts";
export { type ColumnSchema, Table } from "./data/table.ts";
export { SinterError } from "./errors.ts";
export type { CompileOptions, QueryOptions } from "./kernel/api.ts";
export type { Kernel, RunOptions } from "./kernel/kernel.ts";
export type { State } from "./kernel/state.ts";
export type { SchemaInput } from "./sql/schema.ts";
