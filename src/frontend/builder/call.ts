/** The types and helpers that the generated function wrappers use. */

import type { CallSyntax, Syntax } from "../syntax/expression.ts";
import { argumentOf, callOf, Expression, type Operand, operandOf, type TreeOf } from "./expression.ts";
import { wrongArgument } from "./literal.ts";
import { type SortKey, type SortKeyTree, sortItem } from "./sort.ts";
import type { CallTree, ColumnTree, Tree } from "./typing/tree.ts";

/** An operand in a place where a string names a column. */
export type Argument = Operand;

export type ArgumentTree<A> = A extends string ? ColumnTree<A> : TreeOf<A>;

/** `Constants` are the positions at which a string is a literal. */
export type Call<Rule extends string, Args extends readonly unknown[], Constants extends number = never> = CallTree<
  Rule,
  { [Position in keyof Args]: Position extends `${Constants}` ? TreeOf<Args[Position]> : ArgumentTree<Args[Position]> }
>;

/** `T`, with more names added to the columns that it reads. */
type Reading<T extends Tree, Columns extends string> =
  T extends CallTree<infer Rule, infer Args, infer Own> ? CallTree<Rule, Args, Own | Columns> : Tree;

/** `T` with WITHIN GROUP, whose rule takes the first key before the arguments. */
type Ordered<T extends Tree, Keys extends readonly [SortKey, ...SortKey[]]> =
  T extends CallTree<infer Rule, infer Args, infer Own>
    ? CallTree<`${Rule} within group`, [SortKeyTree<Keys[0]>, ...Args], Own | SortKeyTree<Keys[number]>["columns"]>
    : Tree;

export class Aggregate<T extends Tree = Tree> extends Expression<T> {
  declare readonly syntax: CallSyntax;

  /** Takes each distinct value once, as in `count(DISTINCT x)`. */
  distinct(): Aggregate<T> {
    return new Aggregate({ ...this.syntax, distinct: true });
  }

  /** Takes only the rows for which the condition is true, as in `sum(x) FILTER (WHERE ...)`. */
  filter<const Condition extends Argument>(
    condition: Condition,
  ): Aggregate<Reading<T, ArgumentTree<Condition>["columns"]>> {
    return new Aggregate({ ...this.syntax, filter: andAlso(this.syntax.filter, argumentOf(condition)) });
  }

  /** Skips nulls, as in `first(x) IGNORE NULLS`. */
  ignoreNulls(): Aggregate<T> {
    return new Aggregate({ ...this.syntax, ignoreNulls: true });
  }

  /** Keeps nulls, as in `collect_list(x) RESPECT NULLS`. */
  respectNulls(): Aggregate<T> {
    return new Aggregate({ ...this.syntax, ignoreNulls: false });
  }

  /** Orders the rows, as in `percentile_cont(0.5) WITHIN GROUP (ORDER BY x)`. */
  withinGroup<const Keys extends readonly [SortKey, ...SortKey[]]>(...keys: Keys): Aggregate<Ordered<T, Keys>> {
    if (keys.length === 0) throw wrongArgument("a key to sort by", undefined);
    return new Aggregate({ ...this.syntax, withinGroup: keys.map(sortItem) });
  }
}

export function scalar<T extends Tree>(
  name: string,
  args: readonly unknown[],
  constants?: readonly number[],
): Expression<T> {
  return new Expression(callWith(name, args, constants));
}

export function aggregate<T extends Tree>(
  name: string,
  args: readonly unknown[],
  constants?: readonly number[],
): Aggregate<T> {
  return new Aggregate(callWith(name, args, constants));
}

/** `count()` and `count("*")` count rows. */
export type Counted<Args extends readonly unknown[]> = Args extends readonly [] | readonly ["*"] ? [1] : Args;

export function counted(args: readonly unknown[]): readonly unknown[] {
  return args.length === 0 || (args.length === 1 && args[0] === "*") ? [1] : args;
}

export function andAlso(earlier: Syntax | undefined, condition: Syntax): Syntax {
  return earlier ? callOf("and", [earlier, condition]) : condition;
}

function callWith(name: string, args: readonly unknown[], constants: readonly number[] = []): CallSyntax {
  const operands = args.map((arg, position) => (constants.includes(position) ? operandOf(arg) : argumentOf(arg)));
  return callOf(name, operands);
}
