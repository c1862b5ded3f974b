/** Computes an expression's type at the TypeScript level, using rules that are generated from the binder. */

import type { By, Gives, Nulls } from "./rule.ts";
import type { Rules } from "./rules.generated.ts";
import type { ArgumentName, Shape, Typed } from "./shape.ts";
import type { Tree } from "./tree.ts";

/** Deeper trees are of unknown type, because TypeScript refuses to recurse much further. */
type MaxDepth = 20;

export type Resolve<T, Columns extends Shape, Depth extends 0[] = []> = T extends { column: infer Name }
  ? Name extends keyof Columns
    ? Columns[Name]
    : Typed
  : T extends { typed: infer Known extends Typed }
    ? Known
    : Depth["length"] extends MaxDepth
      ? Typed
      : T extends { rule: infer Name extends keyof Rules; args: infer Args extends readonly Tree[] }
        ? ResolveAll<Args, Columns, [...Depth, 0]> extends infer Types extends readonly Typed[]
          ? Apply<Rules[Name], Types>
          : never
        : Typed;

type ResolveAll<Args extends readonly Tree[], Columns extends Shape, Depth extends 0[]> = {
  [Position in keyof Args]: Resolve<Args[Position], Columns, Depth>;
};

type Apply<Rule, Args extends readonly Typed[]> = Args[number]["type"] extends ArgumentName
  ? Outcomes<Rule, Args> extends infer Outcome extends Gives<string, Nulls>
    ? [Outcome] extends [never]
      ? Typed
      : Typed<Outcome["type"], CanBeNull<Outcome["nulls"], Args>>
    : never
  : Typed;

/** Every leaf of the rule that the arguments can reach. */
type Outcomes<Rule, Args extends readonly Typed[]> =
  Rule extends By<infer Position, infer Cases, infer Rest>
    ? Outcomes<Choose<Cases, TypeAt<Drop<Args, Position>, Rest>>, Args>
    : Rule;

type Choose<Cases extends [string, unknown], Type> = Cases extends unknown
  ? [Type & Cases[0]] extends [never]
    ? never
    : Cases[1]
  : never;

type Drop<Args extends readonly Typed[], Count, Dropped extends 0[] = []> = Dropped["length"] extends Count
  ? Args
  : Args extends readonly [unknown, ...infer Others extends readonly Typed[]]
    ? Drop<Others, Count, [...Dropped, 0]>
    : Args;

/** A list of unknown length, such as a spread array, may end anywhere and hold its types in any order. */
type TypeAt<Args extends readonly Typed[], Rest> = Args extends readonly [
  infer First extends Typed,
  ...infer Others extends readonly Typed[],
]
  ? Rest extends true
    ? Common<First["type"], Others>
    : First["type"]
  : "absent" | Args[number]["type"];

type Common<Type extends string, Args extends readonly Typed[]> = Args extends readonly [
  infer First extends Typed,
  ...infer Others extends readonly Typed[],
]
  ? Common<Apply<Rules["case"], [Typed<Type>, First]>["type"], Others>
  : Type | Args[number]["type"];

type CanBeNull<When extends Nulls, Args extends readonly Typed[]> = When extends "any"
  ? true extends Args[number]["nullable"]
    ? true
    : false
  : When extends "all"
    ? [Extract<Args[number], Typed<string, false>>] extends [never]
      ? true
      : false
    : When extends "always"
      ? true
      : false;

/** `unknown` if all the names are columns. Otherwise a type that no argument has, which lists the missing names. */
export type Requires<Names extends string, Columns> = string extends Names
  ? unknown
  : [Names] extends [keyof Columns]
    ? unknown
    : { readonly "no such column": Exclude<Names, keyof Columns> };
