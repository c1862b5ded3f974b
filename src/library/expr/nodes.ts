/** Bound expressions: every name is a position, every node has a type, and every cast is explicit. */

import type { Span } from "../../core/errors.ts";
import { BOOLEAN, type DataType, type Value } from "../../core/types/types.ts";
import type { Operation } from "./operation.ts";

interface Typed {
  readonly type: DataType;
}

export interface ColumnExpr extends Typed {
  readonly kind: "column";
  readonly index: number;
}

export interface LiteralExpr extends Typed {
  readonly kind: "literal";
  readonly value: Value;
}

export interface ParameterExpr extends Typed {
  readonly kind: "parameter";
  readonly name: string;
}

export interface CallExpr extends Typed {
  readonly kind: "call";
  /** Calls are the same computation when their names, types and arguments are equal. */
  readonly name: string;
  readonly operation: Operation;
  readonly args: readonly Expr[];
  readonly span?: Span | undefined;
}

/**
 * Nodes that handle nulls themselves and evaluate their arguments lazily, from left to right. `and` and `or` are
 * three-valued. The arguments of `case` are pairs of condition and value, followed by the ELSE value.
 */
export interface ControlExpr extends Typed {
  readonly kind: "and" | "or" | "case" | "coalesce" | "isNull";
  readonly args: readonly Expr[];
}

/** Nodes may be shared, so an expression is a DAG. Traverse it with `memoize`. */
export type Expr = ColumnExpr | LiteralExpr | ParameterExpr | CallExpr | ControlExpr;

export const column = (index: number, type: DataType): ColumnExpr => ({ kind: "column", index, type });
export const literal = (value: Value, type: DataType): LiteralExpr => ({ kind: "literal", value, type });

export const TRUE = literal(true, BOOLEAN);
export const FALSE = literal(false, BOOLEAN);

export function apply(name: string, operation: Operation, args: readonly Expr[], span?: Span): CallExpr {
  return { kind: "call", name, operation, args, type: operation.returns, span };
}

export const and = (args: readonly Expr[]): Expr =>
  args.length > 1 ? { kind: "and", args, type: BOOLEAN } : (args[0] ?? TRUE);
export const or = (args: readonly Expr[]): Expr =>
  args.length > 1 ? { kind: "or", args, type: BOOLEAN } : (args[0] ?? FALSE);
export const isNull = (operand: Expr): Expr => ({ kind: "isNull", args: [operand], type: BOOLEAN });

/** The arguments must have one type. */
export const coalesce = (args: readonly Expr[]): Expr =>
  args.length > 1 ? { kind: "coalesce", args, type: args[0].type } : args[0];

export type Branch = readonly [when: Expr, value: Expr];

/** The conditions must be booleans, and the values must have one type. */
export const caseOf = (branches: readonly Branch[], otherwise: Expr): Expr =>
  branches.length > 0 ? { kind: "case", args: [...branches.flat(), otherwise], type: otherwise.type } : otherwise;

export function branchesOf({ args }: ControlExpr): { branches: Branch[]; otherwise: Expr } {
  const branches: Branch[] = [];
  for (let i = 0; i + 1 < args.length; i += 2) branches.push([args[i], args[i + 1]]);
  return { branches, otherwise: args[args.length - 1] };
}

export const childrenOf = (expr: Expr): readonly Expr[] => ("args" in expr ? expr.args : []);
