/** Aggregates that return the value from one selected row, such as `first` and `max_by`. */

import { addToTopK, mergeTopK, topKValues } from "../../core/collections/top-k.ts";
import { SinterError } from "../../core/errors.ts";
import { arrayOf, type DataType } from "../../core/types/types.ts";
import type { CallSyntax, Syntax } from "../../frontend/syntax/expression.ts";
import type { CallSite, Example } from "../functions/record.ts";
import { flag, flagAt, nameOfCall, refuseClause } from "./clauses.ts";
import { collectionFormula } from "./collection.ts";
import type { AggregateFunction, Formula, SlotFormula } from "./record.ts";
import { seen } from "./slots.ts";

/** A slot that stores `next` when `takes` holds for a row, and the right side's value when `takesLater` holds. */
export const selectorSlot = (
  name: string,
  type: DataType,
  next: string,
  takes: string,
  takesLater: string,
): SlotFormula => ({
  type,
  initial: "NULL",
  update: `CASE WHEN ${takes} THEN ${next} ELSE ${name} END`,
  merge: `CASE WHEN ${takesLater} THEN right.${name} ELSE left.${name} END`,
});

function firstOrLast(end: "first" | "last", site: CallSite): Formula {
  const [takes, takesLater] = end === "first" ? ["NOT seen", "NOT left.seen"] : ["true", "right.seen"];
  return {
    args: ["x"],
    acceptsNulls: !flagAt(site, 1, "ignoreNulls"),
    ordered: true,
    slots: { picked: selectorSlot("picked", site.types[0], "x", takes, takesLater), seen },
    result: "picked",
  };
}

function withIgnoreNulls(call: CallSyntax): readonly Syntax[] {
  refuseClause(call, "withinGroup");
  return call.ignoreNulls && [1, 2].includes(call.args.length) ? [call.args[0], flag(true)] : call.args;
}

function positional([name, ...aliases]: readonly string[], end: "first" | "last", what: string): AggregateFunction {
  const rows = "FROM VALUES (NULL), (2), (7), (NULL) AS t(x)";
  const answer = end === "first" ? "2" : "7";
  const define = (site: CallSite): Formula => firstOrLast(end, site);
  return {
    name,
    aliases,
    aggregate: true,
    params: ["x", "ignoreNulls"],
    summary: `${what}. Nulls count unless \`ignoreNulls\` is true or IGNORE NULLS follows.`,
    examples: [
      [`${name}(x) ${rows}`, "NULL"],
      [`${name}(x, true) ${rows}`, answer],
      [`${name}(x) IGNORE NULLS ${rows}`, answer],
    ],
    argumentsOf: withIgnoreNulls,
    callName: (call, describe) =>
      nameOfCall(call.ignoreNulls === undefined ? call.name.toLowerCase() : name, call, describe, [""]),
    overloads: [
      { args: ["any"], define },
      { args: ["any", "boolean"], constants: [1], define },
    ],
  };
}

function bestByKey([type, keyType]: readonly DataType[], asGood: "<=" | ">="): Formula {
  const takes = `y ${asGood} coalesce(best, y)`;
  const takesLater = `right.best ${asGood} coalesce(left.best, right.best)`;
  return {
    args: ["x", "y"],
    acceptsNulls: true,
    ordered: true,
    slots: {
      picked: selectorSlot("picked", type, "x", takes, takesLater),
      best: selectorSlot("best", keyType, "y", takes, takesLater),
    },
    result: "picked",
  };
}

const MAX_K = 100_000;

function topKByKey(site: CallSite, descending: boolean): Formula {
  const count = site.constant(2) as number | null;
  if (count === null || count < 1 || count > MAX_K) {
    throw new SinterError("DATATYPE_MISMATCH", `k must be from 1 to ${MAX_K}, not ${count}.`);
  }
  return collectionFormula(
    { name: "top_k", add: addToTopK, merge: mergeTopK },
    {
      args: ["x", "y"],
      acceptsNulls: true,
      ordered: true,
      holds: site.types.slice(0, 2),
      when: "y IS NOT NULL",
      values: ["x", "y", `${count}`, `${descending}`],
    },
    { name: "top_k_values", returns: arrayOf(site.types[0]), read: topKValues },
  );
}

function by(name: string, greatest: boolean, [one, two]: Example): AggregateFunction {
  const rows = "FROM VALUES ('a', 2), ('b', 7), ('c', 1) AS t(x, y)";
  return {
    name,
    aggregate: true,
    params: ["x", "y", "k"],
    summary: `\`x\` in the last row that has the ${greatest ? "greatest" : "least"} \`y\`, or an array of \`x\` in the \`k\` such rows.`,
    examples: [
      [`${name}(x, y) ${rows}`, one],
      [`${name}(x, y, 2) ${rows}`, two],
    ],
    overloads: [
      { args: ["any", "ordered"], define: ({ types }) => bestByKey(types, greatest ? ">=" : "<=") },
      { args: ["any", "ordered", "int"], constants: [2], define: (site) => topKByKey(site, greatest) },
    ],
  };
}

export const SELECTORS: readonly AggregateFunction[] = [
  positional(["first", "first_value"], "first", "`x` in the first row"),
  positional(["last", "last_value"], "last", "`x` in the last row"),
  positional(["any_value"], "first", "`x` in some row"),
  by("min_by", false, ["c", "[c, a]"]),
  by("max_by", true, ["b", "[b, a]"]),
];
