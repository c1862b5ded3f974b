/** Binds an aggregate's formula: the expressions of its slots, and of its result. */

import { inContext, SinterError, type Span } from "../../core/errors.ts";
import { type DataType, isNumeric, sameType, typeName } from "../../core/types/types.ts";
import { parseExpression } from "../../frontend/sql/parse.ts";
import type { Syntax } from "../../frontend/syntax/expression.ts";
import type { Formula, FormulaExpression } from "../../library/aggregates/record.ts";
import { commonType } from "../../library/expr/coercion.ts";
import { constantValue } from "../../library/expr/fold.ts";
import { incrementOf } from "../../library/expr/increment.ts";
import type { Expr } from "../../library/expr/nodes.ts";
import { nullability } from "../../library/expr/nullability.ts";
import { columnsOf } from "../../library/expr/walk.ts";
import { callsAt } from "../../library/functions/calls.ts";
import type { Slot } from "../plan.ts";
import { Catalog } from "./catalog.ts";
import { type Context, ExpressionBinder, refuseAggregates } from "./expressions.ts";
import { Parameters } from "./parameters.ts";
import { type Named, namedColumns, resolve, Scope } from "./scope.ts";
import { QuerySize } from "./size.ts";

export interface BoundFormula {
  readonly slots: readonly Slot[];
  /** An expression over a row that consists of the slots. */
  readonly result: Expr;
  /** Whether the result may depend on the order of the rows, apart from rounding. */
  readonly ordered: boolean;
}

const NO_AGGREGATES = refuseAggregates(
  "NESTED_AGGREGATE_FUNCTION",
  "the formula of another aggregate",
  "Give it a slot of its own.",
);

/** Run-time errors are reported at `span`, the call, because the formula's text is not part of the query. */
export function bindFormula(
  formula: Formula,
  argTypes: readonly DataType[],
  { ansi, size = new QuerySize() }: Pick<Context, "ansi"> & Partial<Context>,
  span: Span | undefined,
): BoundFormula {
  // A formula gets its own catalog and parameters, so that it means the same in every query.
  const context: Context = { ansi, size, catalog: new Catalog(), parameters: new Parameters() };
  const declared = Object.entries(formula.slots).map(([name, slot]) => ({ name, ...slot }));
  const args = formula.args.map((name, i) => ({ name, type: argTypes[i] }));
  const binderOver = (names: readonly Named[]): ExpressionBinder => {
    const scopes = [new Scope(names)];
    const { functions } = formula;
    return new ExpressionBinder(context, {
      resolve: (name) => resolve(name, scopes),
      aggregate: NO_AGGREGATES,
      functions,
      span,
    });
  };
  const binders = {
    initial: binderOver([]),
    update: binderOver(namedColumns([...declared, ...args])),
    merge: binderOver([...namedColumns(declared, "left"), ...namedColumns(declared, "right", declared.length)]),
  };
  const calls = callsAt(span, context);

  const slots = declared.map((slot): Slot => {
    const { name, type, extreme } = slot;
    const bind = (part: keyof typeof binders): Expr =>
      inContext(`The ${part} of slot ${name}`, () => {
        const expr = binders[part].bind(syntaxOf(slot[part]));
        if (assignable(expr.type, type)) return calls.cast(expr, type);
        throw new SinterError("DATATYPE_MISMATCH", `It is ${typeName(expr.type)}, but the slot is ${typeName(type)}.`, {
          hint: "Change the slot's type, or convert the value with CAST.",
        });
      });
    const initial = constantValue(bind("initial"));
    if (initial === undefined)
      throw new SinterError("DATATYPE_MISMATCH", `The initial of slot ${name} is not a constant.`);
    return { name, type, initial, update: bind("update"), merge: bind("merge"), nullable: initial === null, extreme };
  });
  const result = inContext("The result", () => binderOver(namedColumns(declared)).bind(syntaxOf(formula.result)));
  for (const name of context.parameters.used.keys()) {
    const reason = `An aggregate's own expressions cannot use the parameter :${name}.`;
    throw new SinterError("UNBOUND_SQL_PARAMETER", reason, { hint: "Pass it as an argument." });
  }
  const ordered = Boolean(formula.ordered) && !slots.every(isPlainSum);
  return { slots: withNullability(slots, formula.acceptsNulls ?? false), result, ordered };
}

/** Whether the slot is a sum: each row adds a term that reads no slot, and a merge adds the two sides. */
function isPlainSum({ update, merge }: Slot, position: number, { length }: readonly Slot[]): boolean {
  const isColumn = (index: number) => (expr: Expr) => expr.kind === "column" && expr.index === index;
  const [fromRow, fromOther] = [update, merge].map((expr) => incrementOf(expr, isColumn(position)));
  if (!fromRow || !fromOther) return false;
  return columnsOf([fromRow]).every((index) => index >= length) && isColumn(length + position)(fromOther);
}

/** Whether a value may be stored in a slot without an explicit cast, which is so if only rounding can occur. */
function assignable(from: DataType, to: DataType): boolean {
  if (from.kind === "void" || sameType(from, to)) return true;
  if (!isNumeric(from) || !isNumeric(to)) return false;
  const common = commonType([from, to], false);
  return common?.kind === to.kind;
}

function withNullability(slots: readonly Slot[], nullArguments: boolean): readonly Slot[] {
  const inUpdate = nullability(({ index }) => slots[index]?.nullable ?? nullArguments);
  const inMerge = nullability(({ index }) => slots[index % slots.length].nullable);
  const next = slots.map((slot) => ({
    ...slot,
    nullable: slot.nullable || inUpdate(slot.update) || inMerge(slot.merge),
  }));
  return next.some((slot, i) => slot.nullable !== slots[i].nullable) ? withNullability(next, nullArguments) : slots;
}

/** Formulas reuse a few texts, and parsing them each time would be a large part of the compile time. */
const parseCache = new Map<string, Syntax>();
const MAX_CACHED_FORMULAS = 1024;

function syntaxOf(expression: FormulaExpression): Syntax {
  if (typeof expression !== "string") return expression;
  const syntax = parseCache.get(expression) ?? parseExpression(expression);
  if (parseCache.size < MAX_CACHED_FORMULAS) parseCache.set(expression, syntax);
  return syntax;
}
