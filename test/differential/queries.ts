/** Whole queries, each with what the semantics leave open about its answer. */

import { AGGREGATE_FUNCTIONS } from "../../src/aggregates/index.ts";
import { isFloating, isOrdered } from "../../src/types/types.ts";
import { Expressions } from "./expressions.ts";
import { MARK } from "./values.ts";

/**
 * Draws a query over `fields`. With `focus`, a record, its first step calls that record if it can. The result holds:
 * - `sql` and `params`;
 * - `columns`: `rounds` marks a floating-point aggregate, and `tameArguments` one that rounds little in any order;
 * - `ordered`: the order of the rows is specified;
 * - `aggregates`, `limited`: some step aggregates, or has a LIMIT;
 * - `computesOnGroups`: expressions run over groups, so which one fails first depends on the groups' order;
 * - `focused`: the call of `focus` is there.
 */
export function drawQuery(choices, fields, ansi, focus) {
  const context = { choices, ansi, params: {}, parameters: new Map() };
  const steps = focus ? 1 : choices.pick([1, 1, 2, 2, 3]);
  let relation = { from: "t", columns: fields, ordered: true };
  for (let step = 1; step <= steps; step++) {
    const aggregates = focus ? focus.aggregate === true : relation.ordered && choices.below(3) > 0;
    relation = select(context, relation, { aggregates, focus, step, last: step === steps });
  }
  return { ...relation, params: context.params };
}

function select(context, source, options) {
  const { choices } = context;
  const rows = new Expressions(context, source.columns);
  const body = options.aggregates ? aggregation(context, source, rows, options) : projection(context, rows, options);
  const columns = body.terms.map((term, i) => ({ ...term, name: `${MARK}_${options.step}_${i}`, nullable: true }));
  const where = choices.oneIn(3) ? rows.condition(2).sql : undefined;

  // Groups come in any order, so only a sort that ends in every key settles it.
  const keys = columns.slice(0, body.keys.length);
  const sortable = columns.filter(({ type, rounds }) => isOrdered(type) && !rounds);
  const sorts = source.ordered && sortable.length > 0 && choices.oneIn(keys.length > 0 ? 2 : 3);
  const order = sorts ? [...choices.list(1, 2, () => choices.pick(sortable)), ...keys] : [];
  const ordered = source.ordered && (sorts || keys.length === 0);
  const limit = ordered && choices.oneIn(4) ? choices.pick([1, 3, 0, 10, 1000]) : undefined;

  const direction = () => choices.pick(["", " DESC", " NULLS LAST", " DESC NULLS FIRST"]);
  const sql = [
    `SELECT ${columns.map(({ sql, name }) => `${sql} AS ${name}`).join(", ")} FROM ${source.from}`,
    where && `WHERE ${where}`,
    keys.length > 0 && `GROUP BY ${keys.map(({ sql }) => sql).join(", ")}`,
    body.having && `HAVING ${body.having}`,
    sorts && `ORDER BY ${order.map(({ name }) => name + direction()).join(", ")}`,
    limit !== undefined && `LIMIT ${limit}`,
  ]
    .filter(Boolean)
    .join(" ");
  return {
    sql,
    from: `(${sql})`,
    columns,
    ordered,
    focused: body.focused,
    aggregates: source.aggregates || options.aggregates,
    limited: source.limited || limit !== undefined,
    computesOnGroups: source.computesOnGroups || !source.ordered || (keys.length > 0 && body.computes),
  };
}

function projection({ choices }, rows, { focus }) {
  const focused = focus && rows.call(focus, 1 + choices.below(2));
  const others = choices.list(focused ? 0 : 1, focus ? 1 : 3, () => rows.term(focus ? 1 : 3));
  const terms = (focused ? [focused, ...others] : others).map(({ sql, type, tame }) => ({ sql, type, tame }));
  return { terms, keys: [], focused: Boolean(focused) };
}

/** A value that may round differently is only ever an output: a later step could turn its last digit into anything. */
function aggregation(context, source, rows, { focus, last }) {
  const { choices } = context;
  const keys = choices
    .list(0, focus ? choices.below(3) : 3, () => rows.term(choices.pick([0, 0, 1, 2])))
    .map(({ sql, type }) => ({ sql, type }));
  const call = (record) => rows.call(record, choices.pick([1, 1, 2, 3]), (type) => last || !holdsFloats(type));
  const focused = focus && call(focus);
  const tame =
    focus &&
    new Expressions(
      context,
      source.columns.filter((column) => column.tame),
    ).call(focus, 1);
  const calls = [focused, tame, ...choices.list(0, 3, () => call(choices.pick(AGGREGATE_FUNCTIONS)))]
    .filter(Boolean)
    .map((term) => ({ ...term, rounds: holdsFloats(term.type) }));
  if (calls.length === 0 && (keys.length === 0 || choices.oneIn(2))) calls.push(rows.call(COUNT, 1));

  const exact = [...keys, ...calls.filter(({ rounds }) => !rounds)];
  const groups = new Expressions(context, source.columns, exact);
  const computed = choices.oneIn(4) ? [groups.term(2)].map(({ sql, type }) => ({ sql, type })) : [];
  const having = choices.oneIn(4) ? groups.condition(2).sql : undefined;
  const computes = computed.length > 0 || having !== undefined;
  return { terms: [...keys, ...calls, ...computed], keys, having, computes, focused: Boolean(focused) };
}

const COUNT = AGGREGATE_FUNCTIONS.find(({ name }) => name === "count");

const holdsFloats = (type) => isFloating(type.element ?? type.value ?? type);
