/**
 * A bound query: a tree of pipelines. A pipeline takes the rows of its source through its operators and into its sink,
 * whose output is the source of its parent. There is no projection operator, because the binder puts each selected
 * expression where it is used.
 */

import { type DataType, type Field, INT, type Value } from "../core/types/types.ts";
import type { Expr } from "../library/expr/nodes.ts";
import { columnsOf } from "../library/expr/walk.ts";

export interface Plan {
  readonly root: Pipeline;
  readonly output: readonly Field[];
  readonly parameters: ReadonlyMap<string, DataType>;
}

export interface Pipeline<S extends SinkSpec = SinkSpec> {
  readonly source: Source;
  /** The source's columns. Expressions refer to them by position, and after them to the columns that operators add. */
  readonly input: readonly Field[];
  readonly operators: readonly Operator[];
  readonly sink: S;
}

export type Source =
  | { readonly kind: "input" }
  /** Rows of expressions that read no column. */
  | { readonly kind: "values"; readonly rows: readonly (readonly Expr[])[] }
  | { readonly kind: "range"; readonly start: bigint; readonly step: bigint; readonly length: number }
  | { readonly kind: "pipeline"; readonly pipeline: Pipeline };

export type Operator = Filter | Expand;

/** Keeps the rows that meet every condition. The conditions are tested in order, until one is not true. */
export interface Filter {
  readonly kind: "filter";
  readonly conditions: readonly Expr[];
}

/** Gives several copies of each row, and adds an int column at `position` that numbers them from 0. */
export interface Expand {
  readonly kind: "expand";
  readonly copies: number;
  readonly position: number;
}

export type SinkSpec = Collect | Aggregate;

/** Keeps rows. Rows with equal sort keys stay in the order of the input. */
export interface Collect {
  readonly kind: "collect";
  readonly columns: readonly Expr[];
  readonly order: readonly SortKey[];
  /** Each is an int literal or a parameter. */
  readonly offset?: Expr | undefined;
  readonly limit?: Expr | undefined;
}

export interface SortKey {
  readonly expr: Expr;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

/**
 * Keeps a row for each group: its keys, and then every slot of every call. That row is the partial state that merges,
 * and it is also the output, since the parent pipeline computes the results from the slots.
 */
export interface Aggregate {
  readonly kind: "aggregate";
  readonly keys: readonly Expr[];
  readonly calls: readonly AggregateCall[];
  /** The groups come out in the order in which they first appeared, rather than in any. */
  readonly ordered?: boolean;
}

export interface AggregateCall {
  readonly name: string;
  /** The arguments are evaluated only where this is true. */
  readonly filter?: Expr | undefined;
  readonly args: readonly Expr[];
  readonly acceptsNulls: boolean;
  /** Its answer depends on the order of the rows. */
  readonly ordered: boolean;
  readonly mergeable: boolean;
  /** Always false after the rule `lowerDistinct`, so no engine sees it. */
  readonly distinct: boolean;
  readonly slots: readonly Slot[];
}

export interface Slot extends Field {
  readonly initial: Value;
  /** Over a row of the call's slots and then its arguments. */
  readonly update: Expr;
  /** Over a row of the earlier slots and then the later ones. */
  readonly merge: Expr;
  /** It keeps the least (-1) or greatest (1) of its argument, and no other slot reads it. */
  readonly extreme?: -1 | 1 | undefined;
}

/** What a collecting sink keeps of each row: its columns, and then its sort keys. */
export const keptBy = ({ columns, order }: Collect): Expr[] => [...columns, ...order.map(({ expr }) => expr)];

/** The operators with a filter at their end. */
export function withFilter(operators: readonly Operator[], conditions: readonly Expr[]): readonly Operator[] {
  const last = operators.at(-1);
  if (last?.kind === "filter") return operators.with(-1, { ...last, conditions: [...last.conditions, ...conditions] });
  return conditions.length > 0 ? [...operators, { kind: "filter", conditions }] : operators;
}

export const conditionsOf = (operators: readonly Operator[]): Expr[] =>
  operators.flatMap((operator) => (operator.kind === "filter" ? operator.conditions : []));

/** The most rows that one row of the source can become. */
export const fanOutOf = (operators: readonly Operator[]): number =>
  operators.reduce((rows, operator) => rows * (operator.kind === "expand" ? operator.copies : 1), 1);

/** The source's columns, and then those that the operators add. */
export const fieldsOf = ({ input, operators }: Pipeline): Field[] => [
  ...input,
  ...operators.flatMap(({ kind }) => (kind === "expand" ? { name: "copy", type: INT, nullable: false } : [])),
];

/** Every expression that is evaluated for a row, in the order of evaluation. */
export function expressionsOf({ operators, sink }: Pipeline): Expr[] {
  const own =
    sink.kind === "collect"
      ? keptBy(sink)
      : [...sink.keys, ...sink.calls.flatMap(({ filter, args }) => (filter ? [filter, ...args] : args))];
  return [...conditionsOf(operators), ...own];
}

/** The positions of the source's columns that the pipeline reads, in ascending order. */
export const columnsRead = (pipeline: Pipeline): number[] =>
  columnsOf(expressionsOf(pipeline)).filter((position) => position < pipeline.input.length);

/** Changes every expression that is evaluated for a row. */
export function mapExpressions(pipeline: Pipeline, change: (expr: Expr) => Expr): Pipeline {
  const all = (exprs: readonly Expr[]): Expr[] => exprs.map((expr) => change(expr));
  const { sink } = pipeline;
  const operators = pipeline.operators.map((operator) =>
    operator.kind === "filter" ? { ...operator, conditions: all(operator.conditions) } : operator,
  );
  if (sink.kind === "collect") {
    const order = sink.order.map((key) => ({ ...key, expr: change(key.expr) }));
    return { ...pipeline, operators, sink: { ...sink, columns: all(sink.columns), order } };
  }
  const calls = sink.calls.map((call) => ({
    ...call,
    filter: call.filter && change(call.filter),
    args: all(call.args),
  }));
  return { ...pipeline, operators, sink: { ...sink, keys: all(sink.keys), calls } };
}

/** Whether the sink can give out each row as soon as it arrives, because it neither groups nor sorts. */
export const isStreaming = (sink: SinkSpec): boolean => sink.kind === "collect" && sink.order.length === 0;

/** The columns of the sink's partial state. */
export function stateFields(sink: SinkSpec): Field[] {
  const exprs = sink.kind === "collect" ? keptBy(sink) : sink.keys;
  const slots =
    sink.kind === "collect"
      ? []
      : sink.calls.flatMap(({ name, slots }) => slots.map(({ type, nullable }) => ({ name, type, nullable })));
  return [...exprs.map(({ type }) => ({ name: "a row", type, nullable: true })), ...slots];
}

export const stateTypes = (sink: SinkSpec): DataType[] => stateFields(sink).map(({ type }) => type);

/** A LIMIT or OFFSET as a sink takes it: a number, or a parameter's name. */
export function countOf(count: Expr | undefined): number | string | undefined {
  return count?.kind === "literal" ? Number(count.value) : count?.kind === "parameter" ? count.name : undefined;
}
