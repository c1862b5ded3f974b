/** Equality and order for every ordered type. NaN equals itself and is above all else, and strings go by code point. */

import { code } from "../../../core/code/code.ts";
import { compareValues } from "../../../core/collections/order.ts";
import { type Range, range } from "../../../core/types/range.ts";
import { BOOLEAN, type DataType, isFloating, type Value } from "../../../core/types/types.ts";
import { ordersNatively, precedes } from "../../../core/values/text.ts";
import type { Emit, Operation } from "../../expr/operation.ts";

/** A test of two values of one type. */
export interface Relation {
  /** Whether the relation holds, given the sign of the comparison of `a` with `b`. */
  holds(order: number): boolean;
  /** For values that JavaScript orders as Spark does. */
  readonly plain: Emit;
  /** Where only `a`, only `b` or both may be NaN. The first two are `plain` when left out. */
  readonly leftNaN?: Emit;
  readonly rightNaN?: Emit;
  readonly bothNaN: Emit;
}

export const EQUAL: Relation = {
  holds: (order) => order === 0,
  plain: (a, b) => code`${a} === ${b}`,
  bothNaN: (a, b) => code`${a} === ${b} || (${a} !== ${a} && ${b} !== ${b})`,
};

export const UNEQUAL: Relation = {
  holds: (order) => order !== 0,
  plain: (a, b) => code`${a} !== ${b}`,
  bothNaN: (a, b) => code`${a} !== ${b} && (${a} === ${a} || ${b} === ${b})`,
};

export const LESS: Relation = {
  holds: (order) => order < 0,
  plain: (a, b) => code`${a} < ${b}`,
  rightNaN: (a, b) => code`!(${a} >= ${b})`,
  bothNaN: (a, b) => code`${a} === ${a} && !(${a} >= ${b})`,
};

export const AT_MOST: Relation = {
  holds: (order) => order <= 0,
  plain: (a, b) => code`${a} <= ${b}`,
  rightNaN: (a, b) => code`!(${a} > ${b})`,
  bothNaN: (a, b) => code`${b} !== ${b} || ${a} <= ${b}`,
};

export const GREATER: Relation = {
  holds: (order) => order > 0,
  plain: (a, b) => code`${a} > ${b}`,
  leftNaN: (a, b) => code`!(${a} <= ${b})`,
  bothNaN: (a, b) => LESS.bothNaN(b, a),
};

export const AT_LEAST: Relation = {
  holds: (order) => order >= 0,
  plain: (a, b) => code`${a} >= ${b}`,
  leftNaN: (a, b) => code`!(${a} < ${b})`,
  bothNaN: (a, b) => AT_MOST.bothNaN(b, a),
};

/** The relation that holds for the same signs. */
export const relationOf = (holds: Relation["holds"]): Relation =>
  [EQUAL, UNEQUAL, LESS, AT_MOST, GREATER, AT_LEAST].find((relation) =>
    [-1, 0, 1].every((order) => relation.holds(order) === holds(order)),
  ) as Relation;

/** `known` is the value of either operand, if one is a constant. */
export function comparison(relation: Relation, type: DataType, known?: Value): Operation {
  const { holds, plain, leftNaN = plain, rightNaN = plain, bothNaN } = relation;
  const base = { returns: BOOLEAN, holds, evaluate: (a: Value, b: Value) => holds(compareValues(a, b)) };
  if (type.kind === "string") {
    const isNative = holds(-1) === holds(1) || (typeof known === "string" && ordersNatively(known));
    return { ...base, emit: isNative ? plain : byCodePoint(relation) };
  }
  return {
    ...base,
    emit: isFloating(type) ? bothNaN : plain,
    bounded(a, b) {
      if (a && b) return { emit: plain, range: outcomes(relation, a, b) };
      return a || b ? { emit: a ? rightNaN : leftNaN } : undefined;
    },
  };
}

/** One of the four orderings of strings, as "precedes" or "does not precede". */
function byCodePoint({ holds }: Relation): Emit {
  const negation = holds(0) ? code`!` : code``;
  const isSwapped = holds(-1) === holds(0);
  return (a, b) => code`${negation}${precedes}(${isSwapped ? b : a}, ${isSwapped ? a : b})`;
}

/** The answers that values in these ranges can give. */
function outcomes({ holds }: Relation, a: Range, b: Range): Range {
  const answers: number[] = [];
  for (let order = compareValues(a.min, b.max); order <= compareValues(a.max, b.min); order++)
    answers.push(Number(holds(order)));
  return range(Math.min(...answers), Math.max(...answers));
}
