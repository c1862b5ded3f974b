/** The optimiser for expressions: what the shape of the input implies about each node, and what can then be folded. */

import { type Range, range, rangeOfType, SAFE, union, within } from "../../core/types/range.ts";
import { type DataType, isFloating, isLong } from "../../core/types/types.ts";
import type { Facts } from "../../exec/loops/shape.ts";
import { foldNode } from "../../library/expr/fold.ts";
import { identifier } from "../../library/expr/identity.ts";
import {
  type CallExpr,
  type ColumnExpr,
  type ControlExpr,
  coalesce,
  type Expr,
  type LiteralExpr,
  literal,
  type ParameterExpr,
} from "../../library/expr/nodes.ts";
import { callCanBeNull, controlCanBeNull, outcomesOf } from "../../library/expr/nullability.ts";
import type { Form } from "../../library/expr/operation.ts";
import { mapChildren, memoize } from "../../library/expr/walk.ts";
import { onBytes } from "./bytes.ts";

export interface NodeFacts extends Facts {
  /** It cannot fail and has no effects, so it may be evaluated for a row that does not need it, or not at all. */
  readonly safe: boolean;
  readonly pure: boolean;
  /** The one column that it reads, or `NO_COLUMN`, or `MANY_COLUMNS`. */
  readonly column: number;
  /** For a call: the form to emit, and whether that takes its long arguments as numbers. */
  readonly form: Form | undefined;
  readonly narrow: boolean;
}

export const NO_COLUMN = -1;
export const MANY_COLUMNS = -2;

export interface InputFacts {
  column(index: number): Facts;
  parameter(name: string): Facts;
  /** What to read in place of a column of strings, if the loop gets it as UTF-8. */
  asBytes?(index: number): Expr | undefined;
}

export class Analysis {
  readonly identify = identifier();
  readonly facts: (expr: Expr) => NodeFacts = memoize((expr) => this.#derive(expr));
  /** Folds constants and what the facts decide. Equal results are one object, which is all that sharing them needs. */
  readonly simplify: (expr: Expr) => Expr = memoize((expr) => {
    const simple = this.#decide(foldNode(mapChildren(expr, this.simplify)));
    const lowered = this.#onBytes(simple);
    if (lowered) return this.simplify(lowered);
    const id = this.identify(simple);
    this.#canonical[id] ??= simple;
    return this.#canonical[id];
  });
  readonly #canBeNull = (expr: Expr): boolean => this.facts(expr).nullable;
  readonly #canonical: Expr[] = [];
  readonly #inputs: InputFacts;

  constructor(inputs: InputFacts) {
    this.#inputs = inputs;
  }

  #onBytes(expr: Expr): Expr | undefined {
    if (expr.kind === "column") return expr.type.kind === "string" ? this.#inputs.asBytes?.(expr.index) : undefined;
    const { pure, safe } = this.facts(expr);
    return pure ? onBytes(expr, safe) : undefined;
  }

  #decide(expr: Expr): Expr {
    if (expr.kind === "literal") return expr;
    if (expr.kind === "coalesce") {
      const certain = expr.args.findIndex((arg) => !this.facts(arg).nullable);
      if (certain >= 0 && certain < expr.args.length - 1) return coalesce(expr.args.slice(0, certain + 1));
    }
    const { safe, nullable, range } = this.facts(expr);
    const decided = expr.type.kind === "boolean" && safe && !nullable && range && range.min === range.max;
    return decided ? literal(range.min === 1, expr.type) : expr;
  }

  #derive(expr: Expr): NodeFacts {
    if (!("args" in expr)) {
      const { nullable, range } = this.#given(expr);
      const column = expr.kind === "column" ? expr.index : NO_COLUMN;
      const bounds = isLong(expr.type) ? range : (range ?? rangeOfType(expr.type));
      return { nullable, range: bounds, safe: true, pure: true, column, form: undefined, narrow: false };
    }

    let [safe, pure, column] = [true, true, NO_COLUMN];
    const args = expr.args.map((arg) => this.facts(arg));
    for (const arg of args) {
      safe &&= arg.safe;
      pure &&= arg.pure;
      if (arg.column !== NO_COLUMN) column = column === NO_COLUMN || column === arg.column ? arg.column : MANY_COLUMNS;
    }
    if (expr.kind !== "call") {
      const nullable = controlCanBeNull(expr, this.#canBeNull);
      return { nullable, range: this.#rangeOfControl(expr), safe, pure, column, form: undefined, narrow: false };
    }

    const bounded = boundedForm(expr, args);
    const form = bounded ?? expr.operation;
    const nullable = callCanBeNull(expr, form, this.#canBeNull);
    const range = isLong(expr.type) || usable(form.range, expr.type) ? form.range : rangeOfType(expr.type);
    pure &&= !expr.operation.impure;
    safe &&= pure && !form.fails;
    return { nullable, range, safe, pure, column, form, narrow: bounded !== undefined };
  }

  #given(leaf: ColumnExpr | ParameterExpr | LiteralExpr): Facts {
    if (leaf.kind === "literal") return { nullable: leaf.value === null, range: rangeOfLiteral(leaf) };
    return leaf.kind === "column" ? this.#inputs.column(leaf.index) : this.#inputs.parameter(leaf.name);
  }

  #rangeOfControl(expr: ControlExpr): Range | undefined {
    if (expr.kind === "isNull") return range(0, Number(this.facts(expr.args[0]).nullable));
    if (expr.kind === "and" || expr.kind === "or") {
      const decisive = Number(expr.kind === "or");
      const decides = ({ nullable, range }: Facts): boolean =>
        !nullable && range?.min === decisive && range.max === decisive;
      return expr.args.some((arg) => decides(this.facts(arg))) ? range(decisive, decisive) : range(0, 1);
    }
    const ranges = outcomesOf(expr)
      .filter((outcome) => outcome.kind !== "literal" || outcome.value !== null)
      .map((outcome) => this.facts(outcome).range);
    if (ranges.length === 0) return rangeOfLiteral(literal(null, expr.type));
    return ranges.reduce((all, next) => all && next && union(all, next));
  }
}

function rangeOfLiteral({ value, type }: LiteralExpr): Range | undefined {
  if (!isLong(type) && !isFloating(type) && !rangeOfType(type)) return undefined;
  const bounds = range(Number(value), Number(value));
  return usable(bounds, type) ? bounds : undefined;
}

function boundedForm({ operation, args, type }: CallExpr, facts: readonly Facts[]): Form | undefined {
  if (!operation.bounded || args.some((arg, i) => isLong(arg.type) && !facts[i].range)) return undefined;
  const form = operation.bounded(...facts.map(({ range }) => range));
  return !form?.range || isFloating(type) || usable(form.range, type) ? form : undefined;
}

function usable(bounds: Range | undefined, type: DataType): bounds is Range {
  if (!bounds) return false;
  if (isFloating(type)) return Number.isFinite(bounds.min) && Number.isFinite(bounds.max);
  return within(bounds, rangeOfType(type) ?? SAFE);
}
