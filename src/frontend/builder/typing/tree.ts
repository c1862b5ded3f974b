/** An expression at the TypeScript level. Its type is resolved only when a query step supplies the columns. */

import type { ScalarName, Typed } from "./shape.ts";

export interface Tree {
  /** The names of all the columns that it reads. */
  readonly columns: string;
}

export interface ColumnTree<Name extends string> {
  readonly column: Name;
  readonly columns: Name;
}

/** A value whose type does not depend on any column's. */
export interface TypedTree<Type extends string, Nullable extends boolean, Columns extends string = never> {
  readonly typed: Typed<Type, Nullable>;
  readonly columns: Columns;
}

/** `Rule` is a key of `Rules`. `Columns` is gathered as the tree grows, so that checking names needs no recursion. */
export interface CallTree<
  Rule extends string,
  Args extends readonly Tree[],
  Columns extends string = Args[number]["columns"],
> {
  readonly rule: Rule;
  readonly args: Args;
  readonly columns: Columns;
}

/** A JavaScript value that can stand for a literal. */
export type Literal = null | boolean | number | bigint | string | Date;

export type LiteralTree<Value> = TypedTree<LiteralType<Value>, null extends Value ? true : false>;

export type ParameterTree = TypedTree<ScalarName, true>;

type LiteralType<Value> = Value extends null
  ? "void"
  : Value extends boolean
    ? "boolean"
    : Value extends bigint
      ? "bigint"
      : Value extends string
        ? "string"
        : Value extends number
          ? NumberType<Value>
          : "timestamp";

/** An integer is typed by its number of digits, so one near the limit of a type has two candidate types. */
type NumberType<N extends number> = number extends N
  ? "int" | "bigint" | "double"
  : `${N}` extends `${bigint}`
    ? WholeTypes[Length<`${N}` extends `-${infer Digits}` ? Digits : `${N}`>]
    : "double";

type WholeTypes = Record<1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9, "int"> &
  Record<10, "int" | "bigint"> &
  Record<11 | 12 | 13 | 14 | 15, "bigint"> &
  Record<16, "bigint" | "double"> &
  Record<17 | 18 | 19 | 20 | 21, "double">;

type Length<Text, Counted extends 0[] = []> = Text extends `${string}${infer Rest}`
  ? Length<Rest, [...Counted, 0]>
  : Counted["length"] & keyof WholeTypes;
