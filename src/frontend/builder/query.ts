/**
 * Builds a query one step at a time. A step fills a clause of the current SELECT block if that is equivalent to running
 * it after the earlier steps. Otherwise the current block becomes a subquery of a new one.
 */

import { invalidArgument } from "../../core/errors.ts";
import { parseSchema, type SchemaInput } from "../sql/schema.ts";
import { MAX_NESTING, type Syntax, tooDeep } from "../syntax/expression.ts";
import { blocksOf, type Query, type SelectItem } from "../syntax/query.ts";
import { type Argument, type ArgumentTree, andAlso } from "./call.ts";
import { argumentOf, Expression } from "./expression.ts";
import { groupKey, type Item, type NamesRead, type Output, orderKey, selectItems } from "./items.ts";
import { literalOf, requireName, wrongArgument } from "./literal.ts";
import type { SortKey, SortKeyTree } from "./sort.ts";
import type { Requires } from "./typing/resolve.ts";
import type { Row, Shape, ShapeOf, Typed } from "./typing/shape.ts";

/** The type of a built query's rows. */
export type RowOf<Builder> = Builder extends { readonly row: infer R } ? R : never;

type Condition<C, Columns> = C & Requires<ArgumentTree<C>["columns"], Columns>;
type Items<I extends readonly Item[], Columns extends Shape> = {
  [Position in keyof I]: I[Position] & Requires<NamesRead<I[Position], Columns>, Columns>;
};

/** Starts a query over an input with this schema. */
export function from<const Schema extends SchemaInput>(schema: Schema): QueryBuilder<ShapeOf<Schema>> {
  return new QueryBuilder({ select: [{ kind: "star" }], from: { kind: "input", schema: parseSchema(schema) } });
}

type Bound = number | bigint;

/** Starts a query over a column `id`, which counts from `start`, or else 0, and stops short of `end`. */
export function range(
  ...bounds: [end: Bound] | [start: Bound, end: Bound, step?: Bound]
): QueryBuilder<{ id: Typed<"bigint", false> }> {
  const args = bounds.filter((bound, position) => position < 2 || bound !== undefined).map(literalOf);
  return new QueryBuilder({ select: [{ kind: "star" }], from: { kind: "range", args } });
}

/** `Columns` are the result's. `Earlier` are those that the last step read, which SQL still lets a sort key use. */
export class QueryBuilder<Columns extends Shape = Shape, Earlier extends Shape = Columns> {
  /** For TypeScript only. */
  declare readonly row: Row<Columns>;
  readonly plan: Query;

  constructor(plan: Query) {
    this.plan = plan;
  }

  /** Keeps the rows for which the condition is true. */
  where<const C extends Argument>(condition: Condition<C, Columns>): QueryBuilder<Columns> {
    const block = selectsAll(this.plan) && !hasLimitOrOffset(this.plan) ? this.plan : asSubquery(this.plan);
    return new QueryBuilder({ ...block, where: andAlso(block.where, argumentOf(condition)) });
  }

  select<const I extends readonly Item[]>(
    ...items: Items<I, Columns>
  ): QueryBuilder<Output<I[number], Columns>, Columns> {
    return new QueryBuilder(withSelect(this.plan, selectItems(items)));
  }

  /** Keeps all the other columns, as `* EXCEPT (...)` does. */
  drop<const Names extends readonly (keyof Columns & string)[]>(
    ...names: Names
  ): QueryBuilder<string extends Names[number] ? Shape : Omit<Columns, Names[number]>, Columns> {
    const except = names.map((name) => ({ kind: "name", name: requireName(name) }) as const);
    return new QueryBuilder(withSelect(this.plan, [{ kind: "star", ...(names.length > 0 && { except }) }]));
  }

  /** Keeps one of each set of equal rows, in no particular order. */
  distinct(): QueryBuilder<Columns> {
    const block = this.plan.orderBy || hasLimitOrOffset(this.plan) ? asSubquery(this.plan) : this.plan;
    return new QueryBuilder({ ...block, distinct: true });
  }

  /** The keys become the first columns of the result. */
  groupBy<const I extends readonly Item[]>(...keys: Items<I, Columns>): GroupedQuery<Columns, I[number]> {
    return new GroupedQuery(this.plan, selectItems(keys));
  }

  /** Aggregates all the rows into one. */
  agg<const I extends readonly Item[]>(
    ...items: Items<I, Columns>
  ): AggregatedQuery<Output<I[number], Columns>, Columns> {
    return new AggregatedQuery(withSelect(this.plan, selectItems(items)));
  }

  orderBy<const K extends readonly SortKey[]>(
    ...keys: { [Position in keyof K]: K[Position] & Requires<SortKeyTree<K[Position]>["columns"], Columns & Earlier> }
  ): QueryBuilder<Columns> {
    if (keys.length === 0) return new QueryBuilder(this.plan);
    const block = this.plan.orderBy || hasLimitOrOffset(this.plan) ? asSubquery(this.plan) : this.plan;
    return new QueryBuilder({ ...block, orderBy: keys.map(orderKey) });
  }

  /** Keeps the first rows. The count is a number or a `param`. */
  limit(count: number | Expression): QueryBuilder<Columns> {
    return new QueryBuilder({ ...(this.plan.limit ? asSubquery(this.plan) : this.plan), limit: rowCount(count) });
  }

  /** Drops the first rows. For SQL's `LIMIT n OFFSET m`, write `.offset(m).limit(n)`. */
  offset(count: number | Expression): QueryBuilder<Columns> {
    const block = hasLimitOrOffset(this.plan) ? asSubquery(this.plan) : this.plan;
    return new QueryBuilder({ ...block, offset: rowCount(count) });
  }
}

/** The result of `groupBy`. Call `agg` to complete it. */
export class GroupedQuery<Columns extends Shape, Keys> {
  readonly #input: Query;
  readonly #keys: readonly SelectItem[];

  constructor(input: Query, keys: readonly SelectItem[]) {
    this.#input = input;
    this.#keys = keys;
  }

  /** Gives a row for each group. With no aggregates, that is the distinct keys. */
  agg<const I extends readonly Item[]>(
    ...items: Items<I, Columns>
  ): AggregatedQuery<Output<Keys | I[number], Columns>, Columns> {
    const block = withSelect(this.#input, [...this.#keys, ...selectItems(items)]);
    return new AggregatedQuery(this.#keys.length > 0 ? { ...block, groupBy: this.#keys.map(groupKey) } : block);
  }
}

export class AggregatedQuery<Columns extends Shape, Earlier extends Shape> extends QueryBuilder<Columns, Earlier> {
  /** Keeps the groups for which the condition is true. It may use the result's columns, and further aggregates. */
  having<const C extends Argument>(condition: Condition<C, Columns & Earlier>): AggregatedQuery<Columns, Earlier> {
    return new AggregatedQuery({ ...this.plan, having: andAlso(this.plan.having, argumentOf(condition)) });
  }
}

const selectsAll = ({ select, distinct, groupBy, having }: Query): boolean =>
  select.length === 1 && select[0].kind === "star" && !select[0].except && !distinct && !groupBy && !having;
const hasLimitOrOffset = ({ limit, offset }: Query): boolean => limit !== undefined || offset !== undefined;

function withSelect(query: Query, select: readonly SelectItem[]): Query {
  if (select.length === 0) {
    throw invalidArgument("This step makes no columns.", "Give it at least one.");
  }
  return { ...(selectsAll(query) && !query.orderBy && !hasLimitOrOffset(query) ? query : asSubquery(query)), select };
}

/** `SELECT * FROM (query)`. */
function asSubquery(query: Query): Query {
  if ([...blocksOf(query)].length >= MAX_NESTING) throw tooDeep();
  return { select: [{ kind: "star" }], from: { kind: "subquery", query } };
}

function rowCount(count: number | Expression): Syntax {
  if (count instanceof Expression || (Number.isSafeInteger(count) && count >= 0)) return argumentOf(count);
  throw wrongArgument("a number of rows", count);
}
