/** What TypeScript knows of a query's columns, read from a schema's literal type. */

import type { DecimalName, SIMPLE_TYPES } from "../../sql/types.ts";

/**
 * A type's name, without precision or scale, and its nullability. `Type` is a union if it depends on something that
 * TypeScript cannot see, such as ANSI mode, and `string` if it is unknown.
 */
export interface Typed<Type extends string = string, Nullable extends boolean = boolean> {
  readonly type: Type;
  readonly nullable: Nullable;
}

export type Shape = { readonly [name: string]: Typed };

interface Values {
  boolean: boolean;
  tinyint: number;
  smallint: number;
  int: number;
  bigint: bigint;
  float: number;
  double: number;
  decimal: string;
  string: string;
  date: string;
  timestamp: Date;
  void: null;
}

export type ScalarName = keyof Values;

/** A date plus an interval is still a date only if the interval has no hours, minutes or seconds. */
export type IntervalName = "date interval" | "time interval";

/** The argument types that the rules distinguish. */
export type ArgumentName = ScalarName | IntervalName | `array<${ScalarName}>`;

type ValueOf<Type extends string> = Type extends ScalarName
  ? Values[Type]
  : Type extends `array<${infer Element}>`
    ? (ValueOf<Element> | null)[]
    : Type extends `map<${infer Key},${infer Value}>`
      ? Map<ValueOf<Key>, ValueOf<Value> | null>
      : unknown;

/** The JavaScript type for the values of a SQL type. */
export type ValueOfType<Text extends string> =
  Lowercase<Text> extends `array<${infer Element}>`
    ? (ValueOfType<Element> | null)[]
    : Lowercase<Text> extends `map<${infer Key},${infer Value}>`
      ? Map<ValueOfType<Key>, ValueOfType<Value> | null>
      : ValueOf<TypeNamed<Text>>;

export type Row<Columns extends Shape> = {
  -readonly [Name in keyof Columns]:
    | ValueOf<Columns[Name]["type"]>
    | (true extends Columns[Name]["nullable"] ? null : never);
} & {};

type Blank = " " | "\n" | "\r" | "\t";
type Trim<Text> = Text extends `${Blank}${infer Rest}`
  ? Trim<Rest>
  : Text extends `${infer Rest}${Blank}`
    ? Trim<Rest>
    : Text;

/** The name that `Typed` has for a type as SQL spells it. */
export type TypeNamed<Text extends string> =
  Trim<Lowercase<Text>> extends infer Name
    ? Name extends keyof typeof SIMPLE_TYPES
      ? (typeof SIMPLE_TYPES)[Name]
      : Name extends DecimalName | `${DecimalName}${"" | " "}(${string})`
        ? "decimal"
        : string
    : never;

type Declared<Text extends string> =
  Trim<Lowercase<Text>> extends `${infer Type} not null` ? Typed<TypeNamed<Type>, false> : Typed<TypeNamed<Text>, true>;

/** `[name, what follows it]` for the first column of schema text. */
type FirstName<Text> = Text extends `\`${infer Name}\`${infer Rest}`
  ? [Name, Rest]
  : Text extends `${infer Name} ${infer Rest}`
    ? [Name extends `${infer Bare}:` ? Bare : Name, Rest]
    : undefined;

/** `[type, the other columns]`, split at the first comma that is not a decimal's. */
type FirstType<Text> = Text extends `${infer Type},${infer Rest}`
  ? Type extends `${string}(${number}`
    ? FirstType<`${Type}${Rest}`>
    : [Type, Rest]
  : [Text, ""];

/** Parses schema text. If any part is not understood, the result is `Shape`, which leaves names unchecked. */
type ShapeOfText<Text, Read = unknown> =
  Trim<Text> extends ""
    ? { [Name in keyof Read]: Read[Name] & Typed }
    : FirstName<Trim<Text>> extends [infer Name extends string, infer Rest]
      ? FirstType<Rest> extends [infer Type extends string, infer Others]
        ? string extends Declared<Type>["type"]
          ? Shape
          : ShapeOfText<Others, Read & Record<Name, Declared<Type>>>
        : Shape
      : Shape;

export type ShapeOf<Schema> = Schema extends string
  ? ShapeOfText<Schema>
  : Schema extends readonly unknown[]
    ? Shape
    : { [Name in keyof Schema as `${Name & (string | number)}`]: Declared<Schema[Name] & string> };
