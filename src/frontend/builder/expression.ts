/** The builder's expressions, which are immutable wrappers around the same syntax nodes that the parser makes. */

import { parseType } from "../sql/schema.ts";
import type { CallSyntax, SortItem, Syntax } from "../syntax/expression.ts";
import { literalOf, requireName, wrongArgument } from "./literal.ts";
import type { TypeNamed } from "./typing/shape.ts";
import type { CallTree, ColumnTree, Literal, LiteralTree, ParameterTree, Tree, TypedTree } from "./typing/tree.ts";

/** An expression, or a plain value for a literal. */
export type Operand = Literal | { readonly syntax: Syntax; readonly tree: Tree };

export type TreeOf<O> = O extends { readonly tree: infer T extends Tree } ? T : LiteralTree<O>;

type Applied<Name extends string, T extends Tree, Others extends readonly Tree[] = []> = Expression<
  CallTree<Name, [T, ...Others], T["columns"] | Others[number]["columns"]>
>;

/** In these methods a string is a literal: write `col("name")` for a column. */
export class Expression<out T extends Tree = Tree> {
  /** For TypeScript only. */
  declare readonly tree: T;
  readonly syntax: Syntax;

  constructor(syntax: Syntax) {
    this.syntax = syntax;
  }

  add<const O extends Operand>(other: O): Applied<"+", T, [TreeOf<O>]> {
    return this.#apply("+", [other]);
  }

  sub<const O extends Operand>(other: O): Applied<"-", T, [TreeOf<O>]> {
    return this.#apply("-", [other]);
  }

  mul<const O extends Operand>(other: O): Applied<"*", T, [TreeOf<O>]> {
    return this.#apply("*", [other]);
  }

  /** `/`, which never truncates. */
  div<const O extends Operand>(other: O): Applied<"/", T, [TreeOf<O>]> {
    return this.#apply("/", [other]);
  }

  /** `%`, which has the sign of the dividend. */
  mod<const O extends Operand>(other: O): Applied<"%", T, [TreeOf<O>]> {
    return this.#apply("%", [other]);
  }

  neg(): Applied<"negative", T> {
    return this.#apply("unary-", []);
  }

  bitAnd<const O extends Operand>(other: O): Applied<"&", T, [TreeOf<O>]> {
    return this.#apply("&", [other]);
  }

  bitOr<const O extends Operand>(other: O): Applied<"|", T, [TreeOf<O>]> {
    return this.#apply("|", [other]);
  }

  bitXor<const O extends Operand>(other: O): Applied<"^", T, [TreeOf<O>]> {
    return this.#apply("^", [other]);
  }

  bitNot(): Applied<"~", T> {
    return this.#apply("~", []);
  }

  shiftLeft<const O extends Operand>(other: O): Applied<"shiftleft", T, [TreeOf<O>]> {
    return this.#apply("<<", [other]);
  }

  shiftRight<const O extends Operand>(other: O): Applied<"shiftright", T, [TreeOf<O>]> {
    return this.#apply(">>", [other]);
  }

  shiftRightUnsigned<const O extends Operand>(other: O): Applied<"shiftrightunsigned", T, [TreeOf<O>]> {
    return this.#apply(">>>", [other]);
  }

  eq<const O extends Operand>(other: O): Applied<"=", T, [TreeOf<O>]> {
    return this.#apply("=", [other]);
  }

  /** `<=>`, for which null equals null. */
  eqNullSafe<const O extends Operand>(other: O): Applied<"<=>", T, [TreeOf<O>]> {
    return this.#apply("<=>", [other]);
  }

  ne<const O extends Operand>(other: O): Applied<"<>", T, [TreeOf<O>]> {
    return this.#apply("<>", [other]);
  }

  lt<const O extends Operand>(other: O): Applied<"<", T, [TreeOf<O>]> {
    return this.#apply("<", [other]);
  }

  lte<const O extends Operand>(other: O): Applied<"<=", T, [TreeOf<O>]> {
    return this.#apply("<=", [other]);
  }

  gt<const O extends Operand>(other: O): Applied<">", T, [TreeOf<O>]> {
    return this.#apply(">", [other]);
  }

  gte<const O extends Operand>(other: O): Applied<">=", T, [TreeOf<O>]> {
    return this.#apply(">=", [other]);
  }

  and<const O extends Operand>(other: O): Applied<"and", T, [TreeOf<O>]> {
    return this.#apply("and", [other]);
  }

  or<const O extends Operand>(other: O): Applied<"or", T, [TreeOf<O>]> {
    return this.#apply("or", [other]);
  }

  not(): Applied<"not", T> {
    return this.#apply("not", []);
  }

  isNull(): Applied<"isnull", T> {
    return this.#apply("isnull", []);
  }

  isNotNull(): Applied<"isnotnull", T> {
    return this.#apply("isnotnull", []);
  }

  /** Both bounds are included. */
  between<const Low extends Operand, const High extends Operand>(
    low: Low,
    high: High,
  ): Applied<"between", T, [TreeOf<Low>, TreeOf<High>]> {
    return this.#apply("between", [low, high]);
  }

  /** Takes the candidates as one array or as separate arguments. An empty list gives false. */
  isIn<const List extends readonly Operand[]>(list: List): Applied<"in", T, [TreeOf<List[number]>]>;
  isIn<const List extends readonly Operand[]>(...list: List): Applied<"in", T, [TreeOf<List[number]>]>;
  isIn(...given: readonly unknown[]): Expression {
    const list = given.flat();
    return list.length > 0 ? this.#apply("in", list) : lit(false);
  }

  /** In the pattern, `%` is any text and `_` any one character. */
  like<const O extends Operand>(pattern: O, escapeWith?: string): Applied<"like", T, [TreeOf<O>]> {
    return this.#apply("like", escapeWith === undefined ? [pattern] : [pattern, escapeWith]);
  }

  /** Case-insensitive `like`. */
  ilike<const O extends Operand>(pattern: O, escapeWith?: string): Applied<"ilike", T, [TreeOf<O>]> {
    return this.#apply("ilike", escapeWith === undefined ? [pattern] : [pattern, escapeWith]);
  }

  /** Whether a Java regular expression matches anywhere in the text. */
  rlike<const O extends Operand>(pattern: O): Applied<"rlike", T, [TreeOf<O>]> {
    return this.#apply("rlike", [pattern]);
  }

  cast<const Type extends string>(type: Type): Applied<`cast to ${TypeNamed<Type>}`, T> {
    return new Expression({ kind: "cast", operand: this.syntax, type: parseType(type) });
  }

  /** A cast that gives null wherever ANSI mode would fail. */
  tryCast<const Type extends string>(type: Type): Expression<TypedTree<TypeNamed<Type>, true, T["columns"]>> {
    return new Expression({ kind: "cast", operand: this.syntax, type: parseType(type), orNull: true });
  }

  /** Names the column that this becomes in `select`, `groupBy` or `agg`. */
  as<const Name extends string>(name: Name): Aliased<Name, T> {
    return new Aliased(this, name);
  }

  asc(): Sorted<T> {
    return new Sorted({ expr: this.syntax });
  }

  desc(): Sorted<T> {
    return new Sorted({ expr: this.syntax, descending: true });
  }

  #apply<Result extends Tree>(name: string, others: readonly unknown[]): Expression<Result> {
    return new Expression(callOf(name, [this.syntax, ...others.map(operandOf)]));
  }
}

export class Aliased<Name extends string = string, T extends Tree = Tree> {
  readonly expression: Expression<T>;
  readonly alias: Name;

  constructor(expression: Expression<T>, alias: Name) {
    requireName(alias);
    this.expression = expression;
    this.alias = alias;
  }
}

/** A key to sort by. Nulls are the smallest value unless it says otherwise. */
export class Sorted<T extends Tree = Tree> {
  /** For TypeScript only. */
  declare readonly tree: T;
  readonly item: SortItem;

  constructor(item: SortItem) {
    this.item = item;
  }

  nullsFirst(): Sorted<T> {
    return new Sorted({ ...this.item, nullsFirst: true });
  }

  nullsLast(): Sorted<T> {
    return new Sorted({ ...this.item, nullsFirst: false });
  }
}

/** A column. The name is taken as it is: dots and backticks mean nothing special. */
export function col<const Name extends string>(name: Name): Expression<ColumnTree<Name>> {
  return new Expression({ kind: "name", name: requireName(name) });
}

/** A constant. A safe integer is an int or a bigint, as in SQL; any other number is a double, and a Date a timestamp. */
export function lit<const Value extends Literal>(value: Value): Expression<LiteralTree<Value>> {
  return new Expression(literalOf(value));
}

/** A named parameter, as `:name` is in SQL. Cast it to give TypeScript an exact type for what is computed from it. */
export function param(name: string): Expression<ParameterTree> {
  return new Expression({ kind: "parameter", name: requireName(name) });
}

export function operandOf(operand: unknown): Syntax {
  if (operand instanceof Aliased || operand instanceof Sorted) {
    throw wrongArgument(
      "an expression",
      operand,
      "`as` is for select, groupBy and agg; `asc` and `desc` are for orderBy.",
    );
  }
  return operand instanceof Expression ? operand.syntax : literalOf(operand);
}

/** As `operandOf`, but a string names a column. */
export function argumentOf(argument: unknown): Syntax {
  return typeof argument === "string" ? col(argument).syntax : operandOf(argument);
}

/** Builds a call. A chain of ANDs or ORs is flattened into one call, as the parser does. */
export function callOf(name: string, args: readonly Syntax[]): CallSyntax {
  const [first] = args;
  const continues = (name === "and" || name === "or") && first?.kind === "call" && first.name === name;
  return { kind: "call", name, args: continues ? first.args.concat(args.slice(1)) : args };
}
