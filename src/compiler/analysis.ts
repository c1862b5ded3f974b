/** The optimiser for expressions: what the shape of the input implies about each node, and what that makes needless. */

import { foldNode } from "../expr/fold.ts";
import { identifier } from "../expr/identity.ts";
import { type CallExpr, type ControlExpr, coalesce, type Expr, type LiteralExpr, literal } from "../expr/nodes.ts";
import { callCanBeNull, controlCanBeNull, outcomesOf } from "../expr/nullability.ts";
import type { Form } from "../expr/operation.ts";
import { mapChildren, memoize } from "../expr/walk.ts";
import type { Facts } from "../runtime/shape.ts";
import { type Range, range, rangeOfType, SAFE, union, within } from "../types/range.ts";
import { type DataType, isFloating, isLong } from "../types/types.ts";

export interface NodeFacts extends Facts {
  /** It cannot fail and has no effects, so it may be evaluated for a row that does not need it, or not at all. */
  readonly safe: boolean;
  readonly pure: boolean;
  /** The one column that it reads, or `NO_COLUMN`, or `MANY_COLUMNS`. */
  readonly column: number;
  /** For a call: the form to emit, and whether that takes its long arguments as numbers. */
  readonly form?: Form;
  readonly narrow?: boolean;
}

export const NO_COLUMN = -1;
export const MANY_COLUMNS = -2;

export interface Premises {
  column(index: number): Facts;
  parameter(name: string): Facts;
}

export class Analysis {
  readonly identify = identifier();
  readonly facts: (expr: Expr) => NodeFacts = memoize((expr) => this.#derive(expr));
  /** Folds constants and what the facts decide. Equal results are one object, which is all that sharing them needs. */
  readonly simplify: (expr: Expr) => Expr = memoize((expr) => {
    const simple = this.#decide(foldNode(mapChildren(expr, this.simplify)));
    const id = this.identify(simple);
    this.#canonical[id] ??= simple;
    return this.#canonical[id];
  });
  readonly #canonical: Expr[] = [];
  readonly #premises: Premises;

  constructor(premises: Premises) {
    this.#premises = premises;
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
    const leaf = ({ nullable, range }: Facts, column: number): NodeFacts => ({
      nullable,
      range: isLong(expr.type) ? range : (range ?? rangeOfType(expr.type)),
      safe: true,
      pure: true,
      column,
    });
    if (expr.kind === "column") return leaf(this.#premises.column(expr.index), expr.index);
    if (expr.kind === "parameter") return leaf(this.#premises.parameter(expr.name), NO_COLUMN);
    if (expr.kind === "literal") return leaf({ nullable: expr.value === null, range: rangeOfLiteral(expr) }, NO_COLUMN);

    const args = expr.args.map((arg) => this.facts(arg));
    const inherited = {
      safe: args.every(({ safe }) => safe),
      pure: args.every(({ pure }) => pure),
      column: args.reduce(
        (sole, { column }) =>
          sole === NO_COLUMN || sole === column ? column : column === NO_COLUMN ? sole : MANY_COLUMNS,
        NO_COLUMN,
      ),
    };
    const canBeNull = (arg: Expr): boolean => this.facts(arg).nullable;
    if (expr.kind !== "call")
      return { ...inherited, nullable: controlCanBeNull(expr, canBeNull), range: this.#rangeOfControl(expr) };

    const bounded = boundedForm(expr, args);
    const form = bounded ?? expr.operation;
    const pure = inherited.pure && !expr.operation.impure;
    return {
      ...inherited,
      form,
      narrow: bounded !== undefined,
      nullable: callCanBeNull(expr, form, canBeNull),
      range: isLong(expr.type) ? form.range : usable(form.range, expr.type) ? form.range : rangeOfType(expr.type),
      safe: inherited.safe && pure && !form.fails,
      pure,
    };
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
