/** The query builder. It makes the same syntax trees as SQL, and TypeScript checks its names and result types. */

export type { Aggregate } from "./call.ts";
export { col, type Expression, lit, param } from "./expression.ts";
export * from "./functions.generated.ts";
export { type AggregatedQuery, from, type GroupedQuery, type QueryBuilder, type RowOf, range } from "./query.ts";
export { dateLit, interval, timestampLit } from "./temporal.ts";
export { type When, when } from "./when.ts";
