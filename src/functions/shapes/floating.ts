/** Functions of floats and doubles. */

import { code } from "../../code/code.ts";
import type { Operation } from "../../expr/operation.ts";
import { type Range, range, SAFE, within } from "../../types/range.ts";
import { type DataType, DOUBLE } from "../../types/types.ts";
import type { Overload } from "../record.ts";
import { type Condition, type Emit, nullWhen } from "./partial.ts";

/** A function from doubles to a double. */
export interface FloatingRule {
  evaluate(...args: number[]): number;
  readonly emit: Emit;
  /** Bounds on the result, for a function that cannot make NaN of finite arguments. */
  range?(...args: Range[]): Range;
}

/** The rule in float or double. */
export function floating(rule: FloatingRule, returns: DataType = DOUBLE): Operation {
  const isFloat = returns.kind === "float";
  const round = isFloat ? Math.fround : (x: number) => x;
  const emit: Emit = isFloat ? (...args) => code`Math.fround(${rule.emit(...args)})` : rule.emit;
  return {
    returns,
    evaluate: (...args: number[]) => round(rule.evaluate(...args)),
    emit,
    bounded(...args) {
      const bounds = args.every((arg) => arg !== undefined) ? rule.range?.(...args) : undefined;
      return { emit, range: bounds && within(bounds, SAFE) ? range(round(bounds.min), round(bounds.max)) : undefined };
    },
  };
}

/** The overload of a function of one double, which is null where `undefinedWhen` holds. */
export function unaryDouble(evaluate: (x: number) => number, emit: Emit, undefinedWhen?: Condition): Overload {
  const operation = floating({ evaluate, emit });
  return { args: ["double"], ...(undefinedWhen ? nullWhen(undefinedWhen, operation) : operation) };
}

export const binaryDouble = (evaluate: (x: number, y: number) => number, emit: Emit): Overload => ({
  args: ["double", "double"],
  ...floating({ evaluate, emit }),
});
