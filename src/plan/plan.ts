/**
 * A bound query: a chain of stages. A stage filters the rows of its input and hands them to a sink, whose output is
 * the next stage's input. There is no projection step, because binding puts each selected expression where it is used.
 */

import type { DataType, Field, Value } from "../core/types/types.ts";
import type { Expr } from "../library/expr/nodes.ts";
import { columnsOf } from "../library/expr/walk.ts";

export interface Plan {
  readonly source: PlanSource;
  readonly stages: readonly Stage[];
  readonly output: readonly Field[];
  readonly parameters: ReadonlyMap<string, DataType>;
}

/** What the first stage reads. */
export type PlanSource =
  | { readonly kind: "input" }
  /** Rows of expressions that read no column. */
  | { readonly kind: "values"; readonly rows: readonly (readonly Expr[])[] }
  | { readonly kind: "range"; readonly start: bigint; readonly step: bigint; readonly length: number };

export interface Stage<S extends Sink = Sink> {
  readonly input: readonly Field[];
  /** Conditions that a row must meet, tried in order until one is not true. */
  readonly filters: readonly Expr[];
  readonly sink: S;
  /** Each batch is taken this many times over. The last column of `input` is not the batch's, and counts the passes. */
  readonly passes?: number | undefined;
}

export type Sink = Collect | Aggregate;

/** Keeps rows. Rows that `order` does not tell apart stay in the order of the input. */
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
 * and it is also the output, since the next stage computes the results from the slots.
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
  /** Only until `lowerDistinct`, so no engine sees it. */
  readonly distinct: boolean;
  readonly slots: readonly Slot[];
}

export interface Slot extends Field {
  readonly initial: Value;
  /** Over a row of the call's slots and then its arguments. */
  readonly update: Expr;
  /** Over a row of the earlier slots and then the later ones. */
  readonly merge: Expr;
}

/** What a collecting sink keeps of each row: its columns, and then its sort keys. */
export const keptBy = ({ columns, order }: Collect): Expr[] => [...columns, ...order.map(({ expr }) => expr)];

/** Every expression that is evaluated over the stage's input, in the order of evaluation. */
export function expressionsOf({ filters, sink }: Stage): Expr[] {
  if (sink.kind === "collect") return [...filters, ...keptBy(sink)];
  return [...filters, ...sink.keys, ...sink.calls.flatMap(({ filter, args }) => (filter ? [filter, ...args] : args))];
}

/** How many columns of the stage's input are the batch's. The one that counts its passes is not. */
export const widthOf = ({ input, passes }: Stage): number => input.length - (passes ? 1 : 0);

/** The positions of the batch's columns that the stage reads, in ascending order. */
export const columnsRead = (stage: Stage): number[] =>
  columnsOf(expressionsOf(stage)).filter((position) => position < widthOf(stage));

/** Changes every expression that is evaluated over the stage's input. */
export function mapExpressions<S extends Sink>(stage: Stage<S>, change: (expr: Expr) => Expr): Stage<S> {
  const all = (exprs: readonly Expr[]): Expr[] => exprs.map((expr) => change(expr));
  const sink: Sink = stage.sink;
  const changed =
    sink.kind === "collect"
      ? { columns: all(sink.columns), order: sink.order.map((key) => ({ ...key, expr: change(key.expr) })) }
      : {
          keys: all(sink.keys),
          calls: sink.calls.map((call) => ({
            ...call,
            filter: call.filter && change(call.filter),
            args: all(call.args),
          })),
        };
  return { ...stage, filters: all(stage.filters), sink: { ...stage.sink, ...changed } };
}

/** The columns of the sink's partial state. */
export function stateFields(sink: Sink): Field[] {
  const exprs = sink.kind === "collect" ? keptBy(sink) : sink.keys;
  const slots =
    sink.kind === "collect"
      ? []
      : sink.calls.flatMap(({ name, slots }) => slots.map(({ type, nullable }) => ({ name, type, nullable })));
  return [...exprs.map(({ type }) => ({ name: "a row", type, nullable: true })), ...slots];
}

export const stateTypes = (sink: Sink): DataType[] => stateFields(sink).map(({ type }) => type);

/** A LIMIT or OFFSET as the runtime takes it: a number, or a parameter's name. */
export function countOf(count: Expr | undefined): number | string | undefined {
  return count?.kind === "literal" ? Number(count.value) : count?.kind === "parameter" ? count.name : undefined;
}
