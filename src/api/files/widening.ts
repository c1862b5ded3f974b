/**
 * Carries a query's state over when a scan widens a column, so that the rows so far need not be read again. That is done
 * only where the two plans show that reading them as the new type would have given the same state.
 */

import { type Batch, type Column, columnOf, valueAt } from "../../columns/column.ts";
import { cached } from "../../core/collections/cached.ts";
import { type DataType, sameType, type Value } from "../../core/types/types.ts";
import type { Widening } from "../../exec/scan.ts";
import { fold } from "../../library/expr/fold.ts";
import { valueKey } from "../../library/expr/identity.ts";
import { childrenOf, type Expr } from "../../library/expr/nodes.ts";
import { heightOf, memoize } from "../../library/expr/walk.ts";
import { type AggregateCall, conditionsOf, expressionsOf, keptBy, type Pipeline, type Slot } from "../../plan/plan.ts";

/** Expressions are compared recursively, so a query with a deeper one reads its input again. */
const MAX_HEIGHT = 100;

/** Makes one column of the new state from the old state. */
type Conversion = (state: Batch) => Column;

/** The function that turns a partial state of `before` into one of `after`, if there is one. */
export function stateWidener(
  before: Pipeline,
  after: Pipeline,
  widenings: readonly Widening[],
): ((state: Batch) => Batch) | undefined {
  const exprs = [...expressionsOf(before), ...expressionsOf(after)];
  if (heightOf(exprs) > MAX_HEIGHT) return undefined;
  const rows = new Comparison(new Set(widenings.flatMap(({ column, from }) => (from === "nulls" ? column : []))));
  const [old, sink] = [before.sink, after.sink];
  const hasSameRows =
    before.operators.map(({ kind }) => kind).join() === after.operators.map(({ kind }) => kind).join() &&
    rows.allAgree(conditionsOf(before.operators), conditionsOf(after.operators));
  if (!hasSameRows || old.kind !== sink.kind) return undefined;

  const [oldKept, kept] = [old, sink].map((own) => (own.kind === "collect" ? keptBy(own) : own.keys));
  const [oldCalls, calls] = [old, sink].map((own) => (own.kind === "collect" ? [] : own.calls));
  if (!rows.allAgree(oldKept, kept) || oldCalls.length !== calls.length) return undefined;
  const conversions = kept.map(({ type }, i) => converted(i, oldKept[i].type, type));
  for (let i = 0, first = kept.length; i < calls.length; first += oldCalls[i++].slots.length) {
    const slots = slotsOf(oldCalls[i], calls[i], first, rows);
    if (!slots) return undefined;
    conversions.push(...slots);
  }
  return (state) => ({ length: state.length, columns: conversions.map((convert) => convert(state)) });
}

/** `first` is the position of the old call's first slot in the state. */
function slotsOf(old: AggregateCall, call: AggregateCall, first: number, rows: Comparison): Conversion[] | undefined {
  const skipsAll = ({ acceptsNulls, args }: AggregateCall): boolean => !acceptsNulls && args.some(rows.isNull);
  if (old.name !== call.name) return undefined;
  if (skipsAll(old) && skipsAll(call))
    return call.slots.map(
      ({ type, initial }) =>
        ({ length }) =>
          columnOf(new Array(length).fill(initial), type),
    );

  const inputsOf = ({ filter, args }: AggregateCall): Expr[] => [...(filter ? [filter] : []), ...args];
  if (!rows.allAgree(inputsOf(old), inputsOf(call))) return undefined;
  const [extreme] = old.slots;
  // The least or greatest double starts from its identity, and has a second slot for whether there was a row.
  if (extreme.extreme && call.slots.length > old.slots.length) {
    const [best, seen] = call.slots;
    return [
      mapped(first, extreme.type, best.type, (value) => (value === null ? best.initial : Number(value))),
      mapped(first, extreme.type, seen.type, (value) => value !== null),
    ];
  }
  const updates = new Comparison(new Set(), true);
  const agrees = (slot: Slot, i: number): boolean =>
    String(slot.initial) === String(old.slots[i].initial) && updates.allAgree([old.slots[i].update], [slot.update]);
  if (old.slots.length !== call.slots.length || !call.slots.every(agrees)) return undefined;
  return call.slots.map(({ type }, i) => converted(first + i, old.slots[i].type, type));
}

const mapped =
  (position: number, from: DataType, to: DataType, change: (value: Value) => Value): Conversion =>
  ({ columns, length }) =>
    columnOf(
      Array.from({ length }, (_, row) => change(valueAt(columns[position], from, row))),
      to,
    );

const converted = (position: number, from: DataType, to: DataType): Conversion =>
  sameType(from, to)
    ? ({ columns }) => columns[position]
    : mapped(position, from, to, (value) => (value === null ? null : Number(value)));

/** Tells whether two expressions have had the same value in every row so far, one perhaps as an integer and one as a double. */
class Comparison {
  readonly #nullColumns: ReadonlySet<number>;
  readonly #allowsSums: boolean;
  /** Nodes are shared, so each pair is compared only once. */
  readonly #known = [false, true].map(() => new Map<Expr, Map<Expr, boolean>>());

  /** `allowsSums` is for slots, since the scan has promised that the sum of a widened column is exact. */
  constructor(nullColumns: ReadonlySet<number>, allowsSums = false) {
    this.#nullColumns = nullColumns;
    this.#allowsSums = allowsSums;
  }

  readonly isNull: (expr: Expr) => boolean = memoize((expr) =>
    expr.kind === "column"
      ? this.#nullColumns.has(expr.index)
      : expr.kind === "call" && !expr.operation.acceptsNulls && expr.args.some(this.isNull),
  );

  allAgree(before: readonly Expr[], after: readonly Expr[], areCompared = false): boolean {
    const agrees = (old: Expr, expr: Expr): boolean =>
      cached(
        cached(this.#known[+areCompared], old, () => new Map()),
        expr,
        () => this.#agree(old, expr, areCompared),
      );
    return before.length === after.length && before.every((old, i) => agrees(fold(old), fold(after[i])));
  }

  /** `isCompared` says that the value is only compared, and so is never added up. */
  #agree(old: Expr, expr: Expr, isCompared: boolean): boolean {
    if (this.isNull(old) || this.isNull(expr)) return this.isNull(old) && this.isNull(expr);
    const isSameType = sameType(old.type, expr.type);
    if (!isSameType && (old.type.kind !== "bigint" || expr.type.kind !== "double")) return false;
    if (old.kind === "call" && old.name === "cast" && old.type.kind === "double" && old.args[0].type.kind === "bigint")
      if (this.#agree(old.args[0], expr, true)) return true;

    if (old.kind === "literal" && expr.kind === "literal") {
      if (isSameType || old.value === null) return valueKey(old.value) === valueKey(expr.value);
      return Number(old.value) === expr.value && Math.abs(Number(old.value)) <= (isCompared ? 2 ** 52 : 1);
    }
    if (old.kind === "column" && expr.kind === "column") return old.index === expr.index;
    if (old.kind === "parameter" && expr.kind === "parameter") return isSameType && old.name === expr.name;
    if (old.kind !== "call" || expr.kind !== "call")
      return old.kind === expr.kind && this.allAgree(childrenOf(old), childrenOf(expr), isCompared);

    const takesSameTypes =
      isSameType && old.args.every(({ type }, i) => expr.args[i] && sameType(type, expr.args[i].type));
    // Only a comparison has `holds`. It gives the same answer for exact integers as for their doubles.
    const { holds, additive } = old.operation;
    const isKnown = takesSameTypes || holds !== undefined || (this.#allowsSums && additive === true);
    return isKnown && old.name === expr.name && this.allAgree(old.args, expr.args, holds !== undefined);
  }
}
