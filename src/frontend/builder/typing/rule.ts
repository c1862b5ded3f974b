/** The form of a function's type rule: a decision tree over the types of its arguments. */

/** When a result can be null: `any` is when any argument can, and `all` when every one can. */
export type Nulls = "never" | "always" | "any" | "all";

export interface Gives<Type extends string, When extends Nulls> {
  readonly type: Type;
  readonly nulls: When;
}

/**
 * Chooses by the type of one argument, which is `absent` if it was left out. `Cases` is a union of `[types, rule]`.
 * With `Rest`, that argument and all after it count as one, of the type that they have in common.
 */
export interface By<Position extends number, Cases extends [string, unknown], Rest extends boolean = false> {
  readonly position: Position;
  readonly cases: Cases;
  readonly rest: Rest;
}
