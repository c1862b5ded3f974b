/** Evaluates expressions over one row of boxed values, by walking the tree as the binder left it. */

import { blame } from "../errors.ts";
import type { CallExpr, ControlExpr, Expr } from "../expr/nodes.ts";
import type { ParameterValues } from "../runtime/execution.ts";
import type { Value } from "../types/types.ts";

export class Evaluator {
  readonly #parameters: ParameterValues;
  /** A node with several users is evaluated once a row, or nested queries could take exponential time. */
  readonly #shared: ReadonlySet<Expr>;
  readonly #remembered = new Map<Expr, Value>();
  #row: readonly Value[] = [];

  constructor(shared: readonly Expr[], parameters: ParameterValues) {
    this.#parameters = parameters;
    this.#shared = new Set(shared);
  }

  moveTo(row: readonly Value[]): void {
    this.#row = row;
    if (this.#remembered.size > 0) this.#remembered.clear();
  }

  evaluate(expr: Expr): Value {
    switch (expr.kind) {
      case "column":
        return this.#row[expr.index];
      case "literal":
        return expr.value;
      case "parameter":
        return this.#parameters.get(expr.name) ?? null;
      default:
        if (!this.#shared.has(expr)) return this.#compute(expr);
        if (!this.#remembered.has(expr)) this.#remembered.set(expr, this.#compute(expr));
        return this.#remembered.get(expr) as Value;
    }
  }

  #compute(expr: CallExpr | ControlExpr): Value {
    const { args } = expr;
    switch (expr.kind) {
      case "call":
        return this.#call(expr);
      case "isNull":
        return this.evaluate(args[0]) === null;
      case "and":
        return this.#logic(args, false);
      case "or":
        return this.#logic(args, true);
      case "coalesce":
        for (const arg of args) {
          const value = this.evaluate(arg);
          if (value !== null) return value;
        }
        return null;
      case "case":
        for (let i = 0; i + 1 < args.length; i += 2)
          if (this.evaluate(args[i]) === true) return this.evaluate(args[i + 1]);
        return this.evaluate(args[args.length - 1]);
    }
  }

  #logic(args: readonly Expr[], decisive: boolean): Value {
    let result: Value = !decisive;
    for (const arg of args) {
      const value = this.evaluate(arg);
      if (value === decisive) return decisive;
      if (value === null) result = null;
    }
    return result;
  }

  #call({ operation, args, span }: CallExpr): Value {
    const values = new Array<Value>(args.length);
    for (let step = 0; step < args.length; step++) {
      const i = operation.lastFirst ? args.length - 1 - step : step;
      values[i] = this.evaluate(args[i]);
      if (values[i] === null && !operation.acceptsNulls) return null;
    }
    try {
      return operation.evaluate(...values);
    } catch (error) {
      throw blame(error, { span, callee: operation.callee });
    }
  }
}
