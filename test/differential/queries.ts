/** Generates whole queries, each with a description of what SQL leaves unspecified about its result. */

import { isFloating, isOrdered } from "../../src/core/types/types.ts";
import { AGGREGATE_FUNCTIONS } from "../../src/library/aggregates/index.ts";
import { SCALAR_FUNCTIONS } from "../../src/library/functions/index.ts";
import { recordsOf } from "../../src/plan/binder/definitions.ts";
import { DEFINITIONS } from "./definitions.ts";
import { Expressions } from "./expressions.ts";
import { MARK } from "./values.ts";

const OWN = recordsOf(DEFINITIONS);

export const RECORDS = [...SCALAR_FUNCTIONS, ...AGGREGATE_FUNCTIONS, ...OWN];

const AGGREGATES = RECORDS.filter(({ aggregate }) => aggregate);

/** The commonest aggregates, which also give one answer for rows in any order. */
const PLAIN = ["count", "sum", "min", "max", "avg"].map((plain) => AGGREGATES.find(({ name }) => name === plain));

/**
 * Draws a query over `fields`. With `focus`, a record, its first step calls that record if it can. With `width`,
 * its last step has so many more columns. The result holds:
 * - `sql`, `params`, and their types as `parameters`;
 * - `steps`: how many SELECTs it nests;
 * - `columns`: `rounds` marks a floating-point aggregate, `aggregate` is its name, and `wellConditionedArguments`
 *   says that it takes only well-conditioned values;
 * - `ordered`: the order of the rows is specified;
 * - `aggregates`, `limited`: some step aggregates, or has a LIMIT;
 * - `computesOnGroups`: expressions run over groups, so which one fails first depends on the groups' order;
 * - `reorders`: an aggregate takes its values in an order that is not specified;
 * - `focused`: the call of `focus` is there.
 */
export function drawQuery(choices, { fields, ansi, focus, width = 0 }) {
  const context = { choices, ansi, params: {}, parameters: new Map(), functions: OWN };
  const steps = focus ? 1 : choices.pick([1, 1, 2, 2, 3]);
  let relation = { from: "t", columns: fields, ordered: true };
  for (let step = 1; step <= steps; step++) {
    const aggregates = focus ? focus.aggregate === true : choices.below(3) > (relation.ordered ? 0 : 1);
    const last = step === steps;
    relation = select(context, relation, { aggregates, focus, step, last, width: last ? width : 0 });
  }
  return { ...relation, steps, params: context.params, parameters: context.parameters };
}

function select(context, source, options) {
  const { choices } = context;
  const rows = new Expressions(context, source.columns);
  const body = options.aggregates ? aggregation(context, source, rows, options) : projection(context, rows, options);
  const columns = body.terms.map((term, i) => ({ ...term, name: `${MARK}_${options.step}_${i}`, nullable: true }));
  const where = choices.oneIn(3) ? rows.condition(2).sql : undefined;

  // Groups come in any order, so the order is specified only if the sort ends with every key.
  const keys = columns.slice(0, body.keys.length);
  const sortable = columns.filter(({ type, rounds }) => isOrdered(type) && !rounds);
  const settled = source.ordered || options.aggregates;
  const sorts = settled && sortable.length > 0 && choices.oneIn(keys.length > 0 ? 2 : 3);
  const sortKey = () => (!options.aggregates && choices.oneIn(3) ? rows.term(1).sql : choices.pick(sortable).name);
  const order = sorts ? [...choices.list(1, 2, sortKey), ...keys.map(({ name }) => name)] : [];
  const ordered = settled && (sorts || keys.length === 0);
  const limit = ordered && choices.oneIn(4) ? choices.pick([1, 3, 3, 0, 10, 1000]) : undefined;
  const offset = ordered && choices.oneIn(limit === undefined ? 12 : 3) ? choices.pick([1, 2, 0, 7]) : undefined;
  const distinct = keys.length === columns.length && !body.having && choices.oneIn(2);

  const direction = () => choices.pick(["", " DESC", " NULLS LAST", " DESC NULLS FIRST"]);
  const sql = [
    `SELECT ${distinct ? "DISTINCT " : ""}${columns.map(({ sql, name }) => `${sql} AS ${name}`).join(", ")} FROM ${source.from}`,
    where && `WHERE ${where}`,
    keys.length > 0 && !distinct && `GROUP BY ${keys.map(({ sql }) => sql).join(", ")}`,
    body.having && `HAVING ${body.having}`,
    sorts && `ORDER BY ${order.map((key) => key + direction()).join(", ")}`,
    limit !== undefined && `LIMIT ${limit}`,
    offset !== undefined && `OFFSET ${offset}`,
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
    reorders: source.reorders || (options.aggregates && !source.ordered) || columns.some((column) => column.distinct),
    computesOnGroups: source.computesOnGroups || !source.ordered || (keys.length > 0 && body.computes),
  };
}

function projection({ choices }, rows, { focus, width }) {
  const focused = focus && rows.call(focus, 1 + choices.below(2));
  const others = choices.list(width + (focused ? 0 : 1), width + (focus ? 1 : 3), () => rows.term(focus ? 1 : 3));
  const terms = (focused ? [focused, ...others] : others).map(({ sql, type, wellConditioned }) => ({
    sql,
    type,
    wellConditioned,
  }));
  return { terms, keys: [], focused: Boolean(focused) };
}

/**
 * Draws an aggregation. A value that may round differently is used only as an output, because a later step could
 * amplify an error in its last digit.
 */
function aggregation(context, source, rows, { focus, last, width }) {
  const { choices } = context;
  const keys = choices
    .list(0, focus ? choices.below(3) : 3, () => rows.term(choices.pick([0, 0, 1, 2])))
    .map(({ sql, type }) => ({ sql, type }));
  const call = (record) => rows.call(record, choices.pick([1, 1, 2, 3]), (type) => last || !holdsFloats(type));
  const focused = focus && call(focus);
  const wellConditioned =
    focus &&
    new Expressions(
      context,
      source.columns.filter((column) => column.wellConditioned),
    ).call(focus, 1);
  const another = () => call(choices.pick(source.ordered && !choices.oneIn(3) ? AGGREGATES : PLAIN));
  const calls = [focused, wellConditioned, ...choices.list(width, width + 3, another)]
    .filter(Boolean)
    .map((term) => ({ ...term, rounds: holdsFloats(term.type) }));
  if (calls.length === 0 && (keys.length === 0 || choices.oneIn(2))) calls.push(rows.call(PLAIN[0], 1));

  const exact = [...keys, ...calls.filter(({ rounds }) => !rounds)];
  const groups = new Expressions(context, source.columns, exact);
  const computed = choices.oneIn(4) ? [groups.term(2)].map(({ sql, type }) => ({ sql, type })) : [];
  const having = choices.oneIn(4) ? groups.condition(2).sql : undefined;
  const computes = computed.length > 0 || having !== undefined;
  return { terms: [...keys, ...calls, ...computed], keys, having, computes, focused: Boolean(focused) };
}

const holdsFloats = (type) => isFloating(type.element ?? type.value ?? type);
