/**
 * Puts an aggregation's formulas over one row. After the input's columns come every slot of every call, and then the
 * calls' distinct arguments, so that slots and arguments are ordinary columns to the optimiser and the emitter.
 */

import { code } from "../../core/code/code.ts";
import { cached } from "../../core/collections/cached.ts";
import { BOOLEAN } from "../../core/types/types.ts";
import { identifier } from "../../library/expr/identity.ts";
import { and, apply, type ColumnExpr, caseOf, column, type Expr, isNull, literal } from "../../library/expr/nodes.ts";
import type { Operation } from "../../library/expr/operation.ts";
import { substituter } from "../../library/expr/walk.ts";
import { type Aggregate, type AggregateCall, fieldsOf, type Pipeline, type Slot } from "../../plan/plan.ts";

export interface RowSlot extends Slot {
  /** The slot's own column, and the condition under which a row updates it. `update` and `merge` are over this row. */
  readonly column: ColumnExpr;
  readonly guard: Expr;
  /** The columns of its call's arguments. */
  readonly args: readonly ColumnExpr[];
}

interface RowArgument {
  readonly column: ColumnExpr;
  readonly expr: Expr;
  /** Its guard has ruled null out. */
  readonly present: boolean;
}

export interface AggregateRow {
  readonly slots: readonly RowSlot[];
  readonly args: readonly RowArgument[];
  /** The filters and arguments of the calls, in the order in which a row evaluates them. */
  readonly inputs: readonly Expr[];
  /** The position of the first slot. In `merge`, the other state's slots are the columns of its partial state. */
  readonly firstSlot: number;
}

const NOT: Operation = {
  returns: BOOLEAN,
  evaluate: (condition) => !condition,
  emit: (condition) => code`!${condition}`,
};
const not = (condition: Expr): Expr => apply("not", NOT, [condition]);

export function aggregateRow(pipeline: Pipeline<Aggregate>): AggregateRow {
  const { sink } = pipeline;
  const slotCount = sink.calls.reduce((count, { slots }) => count + slots.length, 0);
  const firstSlot = Math.max(fieldsOf(pipeline).length, sink.keys.length + slotCount);
  const identify = identifier();
  const args = new Map<string, RowArgument>();
  const slots: RowSlot[] = [];
  const inputs: Expr[] = [];

  const place = ({ filter, args: given, acceptsNulls, slots: declared }: AggregateCall): void => {
    const exprs = given.map((arg) =>
      filter && "args" in arg ? caseOf([[filter, arg]], literal(null, arg.type)) : arg,
    );
    const conditions = filter ? [filter] : [];
    inputs.push(...conditions, ...exprs);
    const guard = and([...conditions, ...(acceptsNulls ? [] : exprs.map((expr) => not(isNull(expr))))]);
    const argColumns = exprs.map((expr) => {
      const key = `${identify(expr)} ${acceptsNulls}`;
      const next = column(firstSlot + slotCount + args.size, expr.type);
      return cached(args, key, () => ({ column: next, expr, present: !acceptsNulls })).column;
    });
    const own = declared.map(({ type }, i) => column(firstSlot + slots.length + i, type));
    const others = declared.map(({ type }, i) => column(sink.keys.length + slots.length + i, type));
    const inUpdate = substituter([...own, ...argColumns]);
    const inMerge = substituter([...own, ...others]);
    declared.forEach((slot, i) => {
      slots.push({
        ...slot,
        column: own[i],
        guard,
        args: argColumns,
        update: inUpdate(slot.update),
        merge: inMerge(slot.merge),
      });
    });
  };
  sink.calls.forEach(place);
  return { slots, args: [...args.values()], inputs, firstSlot };
}
