/** Functions of floats and doubles. */

import { type Code, code, join } from "../../../core/code/code.ts";
import { type Range, range, SAFE, within } from "../../../core/types/range.ts";
import { type DataType, DOUBLE } from "../../../core/types/types.ts";
import type { Emit, Operation } from "../../expr/operation.ts";
import { type Details, type Overload, type ScalarFunction, upperCase } from "../record.ts";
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

/** The rule for a function that JavaScript has, which `callee` names. */
export const native = (evaluate: FloatingRule["evaluate"], callee: Code): FloatingRule => ({
  evaluate,
  emit: (...args) => code`${callee}(${join(args)})`,
});

/** A function of one double, which is null where `undefinedWhen` holds. */
export interface UnaryRule extends FloatingRule {
  readonly undefinedWhen?: Condition;
}

/** The record of such a function. Spark shows most of their names in upper case. */
export function ofDouble(name: string, rule: UnaryRule, details: Details): ScalarFunction {
  const operation = rule.undefinedWhen ? nullWhen(rule.undefinedWhen, floating(rule)) : floating(rule);
  return { name, params: ["x"], columnName: upperCase, ...details, overloads: [{ args: ["double"], ...operation }] };
}

export const binaryDouble = (rule: FloatingRule): Overload => ({ args: ["double", "double"], ...floating(rule) });

/** Bounds for a non-decreasing function that is null below `floor`, with a margin for rounding errors. */
export const monotonicBounds =
  (evaluate: (x: number) => number, floor = -Infinity) =>
  ({ min, max }: Range): Range =>
    range(Math.floor(evaluate(Math.max(min, floor))) - 1, Math.ceil(evaluate(Math.max(max, floor))) + 1);

export const increasing = (rule: FloatingRule): FloatingRule => ({ ...rule, range: monotonicBounds(rule.evaluate) });
