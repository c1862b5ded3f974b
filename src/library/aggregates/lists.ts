/** Aggregates that gather values into an array or a string. */

import { addItem, addRow, itemsOf, joinItems, joinSorted, mergeLists } from "../../core/collections/list.ts";
import type { Direction } from "../../core/collections/order.ts";
import { distinctValues } from "../../core/collections/value-counts.ts";
import { arrayOf, type Kind, STRING } from "../../core/types/types.ts";
import { literalSyntax } from "../../frontend/syntax/expression.ts";
import type { Accepted } from "../expr/coercion.ts";
import { identifier } from "../expr/identity.ts";
import type { Expr } from "../expr/nodes.ts";
import type { CallSite } from "../functions/record.ts";
import { flag, flagAt, invalidOrder, nameOfCall, refuseClause, requireArguments } from "./clauses.ts";
import { type Collection, collectionFormula, type Finalizer, VALUE_COUNTS } from "./collection.ts";
import type { AggregateFunction, Formula } from "./record.ts";

const LIST = { name: "list", add: addItem, merge: mergeLists } as const;

const ROWS = "FROM VALUES ('b'), (NULL), ('a'), ('b') AS t(x)";

/** The parts of a record that gathers `x` into an array, which `finalizer` makes from the collection. */
function collecting<State extends object>(
  name: string,
  x: Accepted,
  collection: Collection<State>,
  finalizer: Pick<Finalizer<State, object>, "name" | "read">,
): Omit<AggregateFunction, "summary" | "examples"> {
  const formula = ({ types: [type] }: CallSite, acceptsNulls: boolean): Formula =>
    collectionFormula(
      collection,
      { args: ["x"], holds: [type], acceptsNulls, ordered: true },
      { ...finalizer, returns: arrayOf(type), empty: [] },
    );
  return {
    name,
    aggregate: true,
    params: ["x"],
    // RESPECT NULLS becomes a second argument.
    argumentsOf(call) {
      requireArguments(call, 1);
      refuseClause(call, "withinGroup");
      return call.ignoreNulls === false ? [...call.args, flag(true)] : call.args;
    },
    callName: (call, describe) =>
      nameOfCall(name, call, describe, [""]) + (call.ignoreNulls === false ? " RESPECT NULLS" : ""),
    overloads: [
      { args: [x], define: (site) => formula(site, false) },
      { args: [x, "boolean"], fromClause: true, define: (site) => formula(site, true) },
    ],
  };
}

const collectList: AggregateFunction = {
  ...collecting("collect_list", "any", LIST, { name: "items_of", read: itemsOf }),
  aliases: ["array_agg"],
  summary: "An array of the values of `x`, in the order of the rows. Nulls are left out unless RESPECT NULLS follows.",
  examples: [[`collect_list(x) ${ROWS}`, "[b, a, b]"]],
};

const collectSet: AggregateFunction = {
  ...collecting("collect_set", "ordered", VALUE_COUNTS, { name: "distinct_values", read: distinctValues }),
  summary:
    "An array of the distinct values of `x`, in order of first appearance. Null is left out unless RESPECT NULLS follows.",
  examples: [[`collect_set(x) ${ROWS}`, "[b, a]"]],
};

const delimiterOf = (site: CallSite): string =>
  site.args.length > 1 ? ((site.constant(1) as string | null) ?? "") : "";

function joined(site: CallSite): Formula {
  const settings = { delimiter: delimiterOf(site), directions: [] };
  const finalizer = { name: "join_items", returns: STRING, read: joinItems, settings };
  return collectionFormula(LIST, { args: ["x"], holds: [STRING], ordered: true }, finalizer);
}

/** With DISTINCT, each text needs one position in the order. Spark does not assume that for text from these types. */
const AMBIGUOUS_AS_TEXT: readonly Kind[] = ["float", "double", "timestamp"];

function requireOwnKey(site: CallSite, key: Expr): void {
  const identify = identifier();
  if (!AMBIGUOUS_AS_TEXT.includes(key.type.kind) && identify(site.cast(key, STRING)) === identify(site.args[0])) return;
  throw invalidOrder(
    "With DISTINCT, listagg can be ordered only by its own argument, and not if that is floating-point or a timestamp.",
    "Use SELECT DISTINCT in a nested query instead.",
  );
}

/** The arguments are the text, the delimiter, whether the call is DISTINCT, and a key and its two flags for each sort item. */
function joinedInOrder(site: CallSite): Formula {
  const args = site.args.map((_, i) => `x${i}`);
  const positions = args.flatMap((_, i) => (i > 0 && i % 3 === 0 ? [i] : []));
  const directions = positions.map(
    (i): Direction => ({ descending: site.constant(i + 1) === true, nullsFirst: site.constant(i + 2) === true }),
  );
  if (flagAt(site, 2, "distinct")) for (const i of positions) requireOwnKey(site, site.args[i]);
  return collectionFormula(
    { name: "rows", add: addRow, merge: mergeLists },
    {
      args,
      holds: [...positions.map((i) => site.types[i]), STRING],
      acceptsNulls: true,
      ordered: true,
      when: "x0 IS NOT NULL",
      values: [...positions, 0].map((i) => args[i]),
    },
    { name: "join_sorted", returns: STRING, read: joinSorted, settings: { delimiter: delimiterOf(site), directions } },
  );
}

const listagg: AggregateFunction = {
  name: "listagg",
  aliases: ["string_agg"],
  aggregate: true,
  params: ["x", "delimiter"],
  summary: "The values of `x` joined by `delimiter`, in the order of the rows or of `WITHIN GROUP (ORDER BY ...)`.",
  examples: [
    [`listagg(x) ${ROWS}`, "bab"],
    [`listagg(x, ', ') WITHIN GROUP (ORDER BY x DESC) ${ROWS}`, "b, b, a"],
  ],
  argumentsOf(call) {
    requireArguments(call, 1, 2);
    refuseClause(call, "ignoreNulls");
    if (!call.withinGroup) return call.args;
    const [x, delimiter = literalSyntax(STRING, "")] = call.args;
    const keys = call.withinGroup.flatMap(({ expr, descending = false, nullsFirst = !descending }) => [
      expr,
      flag(descending),
      flag(nullsFirst),
    ]);
    return [x, delimiter, flag(call.distinct ?? false), ...keys];
  },
  callName(call, describe) {
    const keys = call.withinGroup?.map(
      ({ expr, descending, nullsFirst = !descending }) =>
        `${describe(expr)} ${descending ? "DESC" : "ASC"} NULLS ${nullsFirst ? "FIRST" : "LAST"}`,
    );
    const name = nameOfCall(keys ? "listagg" : call.name.toLowerCase(), call, describe, ["", "NULL"]);
    return keys ? `${name} WITHIN GROUP (ORDER BY ${keys.join(", ")})` : name;
  },
  overloads: [
    { args: ["string"], define: joined },
    { args: ["string", "string"], constants: [1], define: joined },
    { args: ["string", "string", "boolean"], rest: "any", constants: [1], fromClause: true, define: joinedInOrder },
  ],
};

export const LISTS: readonly AggregateFunction[] = [collectList, collectSet, listagg];
