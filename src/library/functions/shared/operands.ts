/** Rules that cast several arguments to compatible types. Each is used as a signature's `coerce`. */

import { code } from "../../../core/code/code.ts";
import {
  type DataType,
  DOUBLE,
  decimal,
  isIntegral,
  isNumeric,
  isOrdered,
  type Kind,
} from "../../../core/types/types.ts";
import { asDecimal, commonType } from "../../expr/coercion.ts";
import { apply, type Expr } from "../../expr/nodes.ts";
import type { Operation } from "../../expr/operation.ts";

type Types = readonly DataType[] | undefined;

/** All the arguments take their common type. */
export function widest(args: readonly Expr[], ansi: boolean): Types {
  const types = args.map(({ type }) => type);
  const common = commonType(types, ansi);
  return common && args.map(() => common);
}

/** Two numbers of one type, or two decimals, each with its own precision. */
export function arithmeticOperands(args: readonly Expr[], ansi: boolean): Types {
  const types = operandTypes(args).map((type) => (type.kind === "string" && !ansi ? DOUBLE : type));
  if (types.every(({ kind }) => kind === "decimal")) return types;
  const common = commonType(types, ansi);
  if (common?.kind === "void") return [DOUBLE, DOUBLE];
  return common && isNumeric(common) ? [common, common] : undefined;
}

/** Two values of one ordered type. A string is read as the type of the other side. */
export function comparisonOperands(args: readonly Expr[], ansi: boolean): Types {
  const types = operandTypes(args);
  const others = types.filter(({ kind }) => kind !== "string");
  const readsString = !ansi && others.length === 1 && others[0].kind !== "void";
  const common = readsString ? (others[0].kind === "decimal" ? DOUBLE : others[0]) : commonType(types, ansi);
  return common && isOrdered(common) ? [common, common] : undefined;
}

/** Without ANSI, a boolean can also equal a number. */
export function equalityOperands(args: readonly Expr[], ansi: boolean): Types {
  const number = args.find(({ type }) => isNumeric(type));
  if (!ansi && number && args.some(({ type }) => type.kind === "boolean")) return [number.type, number.type];
  return comparisonOperands(args, ansi);
}

/** The arguments must already be of these kinds, as where Spark casts nothing implicitly. */
export const onlyOf =
  (...kinds: (readonly Kind[])[]) =>
  (args: readonly Expr[]): DataType[] | undefined =>
    args.every(({ type }, i) => kinds[i].includes(type.kind)) ? args.map(({ type }) => type) : undefined;

export const SMALL_INTEGERS: readonly Kind[] = ["tinyint", "smallint", "int"];

/** The same value, perhaps as another type. */
export const relabelled = (returns: DataType): Operation => ({
  returns,
  evaluate: (x) => x,
  emit: (x) => x,
  bounded: (range) => ({ emit: (x) => x, range }),
});

/** Wraps an integer literal that a call or cast returns unchanged, so that `operandTypes` does not see a literal. */
export function computed(expr: Expr): Expr {
  if (expr.kind !== "literal" || !isIntegral(expr.type)) return expr;
  return apply("identity", { returns: expr.type, evaluate: (x) => x, emit: (x) => code`${x}` }, [expr]);
}

/** If one operand is a decimal, integers become decimals too. An integer literal gets only the digits it needs. */
function operandTypes(args: readonly Expr[]): DataType[] {
  const hasDecimal = args.some(({ type }) => type.kind === "decimal");
  return args.map((arg) => {
    if (!hasDecimal || !isIntegral(arg.type)) return arg.type;
    const isMeasured = arg.kind === "literal" && arg.value !== null && arg.type.kind !== "tinyint";
    return isMeasured ? decimal(String(arg.value).replace("-", "").length, 0) : (asDecimal(arg.type) as DataType);
  });
}
