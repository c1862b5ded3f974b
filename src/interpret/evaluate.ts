/** Evaluates expressions over one row of boxed values, by walking the tree as the binder left it. */

import { errorAtSite } from "../core/errors.ts";
import type { Value } from "../core/types/types.ts";
import type { ParameterValues } from "../exec/sink.ts";
import type { CallExpr, ControlExpr, Expr } from "../library/expr/nodes.ts";
import { heightOf, nodesOf, sharedNodes } from "../library/expr/walk.ts";

/** In a tall expression, the recursion goes no deeper than this. */
const DEEPEST = 400;

/** Thrown for a node that lies too deep. It is evaluated with an empty stack, and then its user is begun again. */
class Postponed {
  readonly expr: Expr;

  constructor(expr: Expr) {
    this.expr = expr;
  }
}

/** The nodes whose values are remembered for a row, or nested queries could take exponential time. */
export interface Sharing {
  readonly nodes: ReadonlySet<Expr>;
  /** Then that is every node, so that beginning again repeats nothing. */
  readonly isTall: boolean;
}

export function sharingOf(roots: readonly Expr[]): Sharing {
  const isTall = heightOf(roots) > DEEPEST;
  const nodes = [...(isTall ? nodesOf(roots) : sharedNodes(roots))].filter((node) => "args" in node);
  return { isTall, nodes: new Set(nodes) };
}

export class Evaluator {
  readonly #parameters: ParameterValues;
  readonly #shared: ReadonlySet<Expr>;
  readonly #remembered = new Map<Expr, Value>();
  readonly #isTall: boolean;
  #row: readonly Value[] = [];
  #depth = 0;

  constructor({ nodes, isTall }: Sharing, parameters: ParameterValues) {
    this.#parameters = parameters;
    this.#shared = nodes;
    this.#isTall = isTall;
  }

  moveTo(row: readonly Value[]): void {
    this.#row = row;
    if (this.#remembered.size > 0) this.#remembered.clear();
  }

  evaluate(expr: Expr): Value {
    if (!this.#isTall) return this.#value(expr);
    for (const waiting = [expr]; ; ) {
      try {
        this.#depth = 0;
        const value = this.#value(waiting[waiting.length - 1]);
        waiting.pop();
        if (waiting.length === 0) return value;
      } catch (signal) {
        if (!(signal instanceof Postponed)) throw signal;
        waiting.push(signal.expr);
      }
    }
  }

  #value(expr: Expr): Value {
    switch (expr.kind) {
      case "column":
        return this.#row[expr.index];
      case "literal":
        return expr.value;
      case "parameter":
        return this.#parameters.get(expr.name) ?? null;
      default:
        if (!this.#shared.has(expr)) return this.#compute(expr);
        if (!this.#remembered.has(expr)) {
          if (this.#isTall && this.#depth >= DEEPEST) throw new Postponed(expr);
          this.#depth++;
          this.#remembered.set(expr, this.#compute(expr));
          this.#depth--;
        }
        return this.#remembered.get(expr) as Value;
    }
  }

  #compute(expr: CallExpr | ControlExpr): Value {
    const { args } = expr;
    switch (expr.kind) {
      case "call":
        return this.#call(expr);
      case "isNull":
        return this.#value(args[0]) === null;
      case "and":
        return this.#logic(args, false);
      case "or":
        return this.#logic(args, true);
      case "coalesce":
        for (const arg of args) {
          const value = this.#value(arg);
          if (value !== null) return value;
        }
        return null;
      case "case":
        for (let i = 0; i + 1 < args.length; i += 2) if (this.#value(args[i]) === true) return this.#value(args[i + 1]);
        return this.#value(args[args.length - 1]);
    }
  }

  #logic(args: readonly Expr[], decisive: boolean): Value {
    let result: Value = !decisive;
    for (const arg of args) {
      const value = this.#value(arg);
      if (value === decisive) return decisive;
      if (value === null) result = null;
    }
    return result;
  }

  #call({ operation, args, span }: CallExpr): Value {
    const values = new Array<Value>(args.length);
    for (let step = 0; step < args.length; step++) {
      const i = operation.lastFirst ? args.length - 1 - step : step;
      values[i] = this.#value(args[i]);
      if (values[i] === null && !operation.acceptsNulls) return null;
    }
    try {
      return operation.evaluate(...values);
    } catch (error) {
      throw errorAtSite(error, { span, callee: operation.callee });
    }
  }
}
