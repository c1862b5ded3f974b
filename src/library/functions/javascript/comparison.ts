/** Comparisons. Unlike SQL's, they are false for NaN and order strings by UTF-16 unit. */

import { code } from "../../../core/code/code.ts";
import { range, within } from "../../../core/types/range.ts";
import { BOOLEAN, DATE, DOUBLE } from "../../../core/types/types.ts";
import { formatDate } from "../../../core/values/calendar.ts";
import { jsCallName } from "../../../frontend/syntax/expression.ts";
import { constantValue } from "../../expr/fold.ts";
import { type Expr, FALSE, isNull, literal, or } from "../../expr/nodes.ts";
import type { Operation } from "../../expr/operation.ts";
import type { CallSite } from "../record.ts";
import { AT_LEAST, AT_MOST, comparison, EQUAL, GREATER, LESS, type Relation, UNEQUAL } from "../shared/order.ts";
import { type JsFunction, jsFunction } from "./record.ts";
import { asNumber, asString, CONVERT, jsType, mismatch, typed, unified } from "./values.ts";

type Primitive = number | bigint | string | boolean;
type Test = (a: Primitive, b: Primitive) => boolean;

function onPrimitives(test: Test, relation: Relation, hasString: boolean): Operation {
  const emit = relation.plain;
  const operation = { returns: BOOLEAN, evaluate: test, emit };
  // JavaScript converts a string differently for a bigint than for a number, so a bigint must not be narrowed.
  if (hasString) return operation;
  return { ...operation, bounded: (a, b) => (a && b ? comparison(relation, DOUBLE).bounded?.(a, b) : { emit }) };
}

/** The dates whose years have four digits, and whose texts are therefore in the order of their days. */
const PLAIN_DATES = range(-719_528, 2_932_896);

function onDates(test: Test, relation: Relation): Operation {
  return {
    returns: BOOLEAN,
    evaluate: (a: number, b: number) => test(formatDate(a), formatDate(b)),
    emit: (a, b) => relation.plain(code`${formatDate}(${a})`, code`${formatDate}(${b})`),
    bounded: (...ranges) =>
      ranges.every((days) => days && within(days, PLAIN_DATES))
        ? comparison(relation, DATE).bounded?.(...ranges)
        : undefined,
  };
}

/** A date, or the date of which `x` is the constant text. */
function asDate(site: CallSite, x: Expr): Expr | undefined {
  if (x.type.kind !== "string") return x.type.kind === "date" ? x : undefined;
  const days = constantValue(site.cast(x, DATE, true));
  return typeof days === "number" && formatDate(days) === constantValue(x) ? literal(days, DATE) : undefined;
}

const isPrimitive = (x: Expr): boolean => ["number", "bigint", "string", "boolean"].includes(jsType(x));

function comparing(spelling: string, test: Test, relation: Relation): JsFunction {
  const [name, isStrict, isOrder] = [jsCallName(spelling), spelling.length === 3, /[<>]/.test(spelling)];
  return jsFunction(spelling, 2, (site) => {
    const given = typed(site, site.args, DOUBLE);
    const dates = given.some(({ type }) => type.kind === "date") ? given.flatMap((arg) => asDate(site, arg) ?? []) : [];
    if (dates.length === 2) return site.apply(name, onDates(test, relation), ...dates);

    const args = given.map((arg, i) => {
      const [own, other] = [arg.type.kind, jsType(given[1 - i])];
      if (own === "date" && other === "string") return asString(site, arg);
      if (own === "decimal" && other === "number" && !isStrict) return asNumber(site, arg);
      if (own === "timestamp" && isOrder && (other === "number" || other === own)) return asNumber(site, arg);
      if (own !== "date" && isPrimitive(arg)) return arg;
      throw mismatch(`JavaScript's ${spelling} does not compare by value`, given, CONVERT);
    });
    if (isStrict && jsType(args[0]) !== jsType(args[1])) {
      throw mismatch(
        `JavaScript's ${spelling} never finds equal`,
        args,
        `Use ${spelling.slice(0, 2)}, or give both sides one type. ${CONVERT}`,
      );
    }
    const hasString = args.some(({ type }) => type.kind === "string");
    return site.apply(name, onPrimitives(test, relation, hasString), ...args);
  });
}

/** `includes` finds NaN and takes -0 for 0, just as IN does. A null written in the list finds a null. */
function membership(site: CallSite): Expr {
  const [sought, ...list] = site.args;
  const items = list.filter((item) => item.kind !== "literal" || item.value !== null);
  const args = typed(site, unified(site, "A list and what is sought in it", [sought, ...items]), DOUBLE);
  if (!args.every(isPrimitive)) throw mismatch("includes does not compare by value", args, CONVERT);
  const found = items.length > 0 ? site.call("in", ...args) : FALSE;
  return items.length < list.length ? or([isNull(sought), found]) : found;
}

export const COMPARISON: readonly JsFunction[] = [
  comparing("===", (a, b) => a === b, EQUAL),
  comparing("!==", (a, b) => a !== b, UNEQUAL),
  // biome-ignore lint/suspicious/noDoubleEquals: it is the operator being defined
  comparing("==", (a, b) => a == b, { ...EQUAL, plain: (a, b) => code`${a} == ${b}` }),
  // biome-ignore lint/suspicious/noDoubleEquals: it is the operator being defined
  comparing("!=", (a, b) => a != b, { ...UNEQUAL, plain: (a, b) => code`${a} != ${b}` }),
  comparing("<", (a, b) => a < b, LESS),
  comparing("<=", (a, b) => a <= b, AT_MOST),
  comparing(">", (a, b) => a > b, GREATER),
  comparing(">=", (a, b) => a >= b, AT_LEAST),
  jsFunction("[].includes", [1, Infinity], membership, ([x, ...list]) => `[${list.join(", ")}].includes(${x})`),
];
