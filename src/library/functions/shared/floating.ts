/** Functions of floats and doubles. */

import { code } from "../../../core/code/code.ts";
import { type Range, range, SAFE, within } from "../../../core/types/range.ts";
import { type DataType, DOUBLE } from "../../../core/types/types.ts";
import type { Emit, Operation } from "../../expr/operation.ts";
import type { Overload } from "../record.ts";
import { type Condition, nullWhen } from "./null-or-fail.ts";

/** A function from doubles to a double. */
export interface FloatingRule {
  evaluate(...args: number[]): number;
  readonly emit: Emit;
  /** Bounds on the result, where arguments in these ranges cannot make NaN. */
  range?(...args: Range[]): Range | undefined;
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
export function unaryDouble(
  evaluate: (x: number) => number,
  emit: Emit,
  undefinedWhen?: Condition,
  bounds?: FloatingRule["range"],
): Overload {
  const operation = floating({ evaluate, emit, ...(bounds && { range: bounds }) });
  return { args: ["double"], ...(undefinedWhen ? nullWhen(undefinedWhen, operation) : operation) };
}

export const binaryDouble = (evaluate: (x: number, y: number) => number, emit: Emit): Overload => ({
  args: ["double", "double"],
  ...floating({ evaluate, emit }),
});

/** Bounds for a non-decreasing function that is null below `floor`, with a margin for rounding errors. */
export const monotonicBounds =
  (evaluate: (x: number) => number, floor = -Infinity) =>
  ({ min, max }: Range): Range =>
    range(Math.floor(evaluate(Math.max(min, floor))) - 1, Math.ceil(evaluate(Math.max(max, floor))) + 1);
