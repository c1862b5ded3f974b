/** The exact median, percentiles and the mode. */

import { addDouble, addDoubles, mergeDoubles } from "../../core/collections/doubles.ts";
import {
  addWeighted,
  type Percentiles,
  percentilesOf,
  weightedPercentilesOf,
} from "../../core/collections/percentiles.ts";
import { mergeCounts, mostFrequent } from "../../core/collections/value-counts.ts";
import { SinterError } from "../../core/errors.ts";
import { INT32 } from "../../core/types/range.ts";
import { arrayOf, BIGINT, type DataType, DOUBLE, INT, isNumeric, type Value } from "../../core/types/types.ts";
import { callSyntax, literalSyntax, type Syntax } from "../../frontend/syntax/expression.ts";
import type { Accepted } from "../expr/coercion.ts";
import { constantValue } from "../expr/fold.ts";
import { literal } from "../expr/nodes.ts";
import type { CallSite, Details, Signature } from "../functions/record.ts";
import {
  flag,
  flagAt,
  invalidOrder,
  nameOfCall,
  nameOfOrder,
  onlyKey,
  refuseClause,
  requireArguments,
} from "./clauses.ts";
import { collectionFormula, VALUE_COUNTS } from "./collection.ts";
import { type AggregateFunction, type AggregateOverload, type Formula, ofColumn } from "./record.ts";

const CONTINUOUS = { discrete: false, descending: false };

const typeOf = ({ percentages }: Percentiles): DataType => (Array.isArray(percentages) ? arrayOf(DOUBLE) : DOUBLE);

const ofValues = (settings: Percentiles, value = "x"): Formula =>
  collectionFormula(
    { name: "doubles", add: addDouble, addAll: addDoubles, merge: mergeDoubles },
    { args: ["x"], holds: [DOUBLE], values: [value] },
    { name: "percentiles_of", returns: typeOf(settings), read: percentilesOf, settings },
  );

const ofFrequencies = (settings: Percentiles): Formula =>
  collectionFormula(
    { name: "weighted", add: addWeighted, merge: mergeCounts },
    {
      args: ["x", "p", "frequency"],
      holds: [DOUBLE],
      when: "frequency <> 0",
      values: ["x", "CAST(frequency AS double)"],
    },
    { name: "weighted_percentiles_of", returns: typeOf(settings), read: weightedPercentilesOf, settings },
  );

/** Reads the percentage, or the array of them, from the call's second argument. */
function percentagesOf(site: CallSite): Percentiles["percentages"] {
  const [type, value] = [site.types[1], site.constant(1) as Value];
  const element = type.kind === "array" ? type.element : type;
  const asDouble = (item: Value) => isNumeric(element) && constantValue(site.cast(literal(item, element), DOUBLE));
  const items = [value].flat().map(asDouble);
  if (items.every((p): p is number => typeof p === "number" && p >= 0 && p <= 1)) {
    return type.kind === "array" ? items : items[0];
  }
  throw new SinterError("DATATYPE_MISMATCH", "A percentage must be a number from 0 to 1.", {
    hint: "Write 0.9 for the 90th percentile, or array(0.5, 0.9) for several.",
  });
}

/** One signature for a single percentage, and one for an array of them. */
const percentileSignatures = (x: Accepted, rest: readonly Accepted[]): Signature[] =>
  (["double", "array"] as const).map((p) => ({ args: [x, p, ...rest], constants: [1] }));

/** An empty array of percentages gives null. */
const percentileOverloads = (
  rest: readonly Accepted[],
  formula: (percentages: Percentiles["percentages"], site: CallSite) => Formula,
): AggregateOverload[] =>
  percentileSignatures("double", rest).map((signature) => ({
    ...signature,
    define(site) {
      const percentages = percentagesOf(site);
      const defined = formula(percentages, site);
      return [percentages].flat().length > 0 ? defined : { ...defined, result: "CAST(NULL AS array<double>)" };
    },
  }));

const ROWS = "FROM VALUES (0), (10), (20), (100) AS t(x)";

const percentile: AggregateFunction = {
  name: "percentile",
  aggregate: true,
  params: ["x", "percentage", "frequency"],
  summary:
    "The exact, interpolated percentile of `x` at `percentage`, from 0 to 1, or at each of an array of them. A row counts `frequency` times.",
  examples: [
    [`percentile(x, 0.25) ${ROWS}`, "7.5"],
    [`percentile(x, array(0.5, 1)) ${ROWS}`, "[15.0, 100.0]"],
    ["percentile(x, 0.5, n) FROM VALUES (1, 1), (2, 1), (9, 3) AS t(x, n)", "9.0"],
  ],
  callName: (call, describe) => nameOfCall("percentile", call, describe, ["", "", "1"]),
  overloads: [
    ...percentileOverloads([], (percentages) => ofValues({ percentages, ...CONTINUOUS })),
    ...percentileOverloads(["integral"], (percentages) => ofFrequencies({ percentages, ...CONTINUOUS })),
  ],
};

const inverseDistribution = (name: string, discrete: boolean, details: Details): AggregateFunction => ({
  name,
  aggregate: true,
  params: ["percentage"],
  ...details,
  argumentsOf(call) {
    requireArguments(call, 1);
    refuseClause(call, "ignoreNulls");
    const { expr, descending = false } = onlyKey(call);
    return [expr, call.args[0], flag(descending)];
  },
  callName(call, describe) {
    const { expr, descending } = onlyKey(call);
    return nameOfCall(name, call, describe, [""]) + nameOfOrder(describe(expr), descending);
  },
  overloads: percentileOverloads(["boolean"], (percentages, site) =>
    ofValues({ percentages, discrete, descending: flagAt(site, 2, "descending") }),
  ).map((overload) => ({ ...overload, fromClause: true })),
});

const converted = (operand: Syntax, type: DataType): Syntax => ({ kind: "cast", operand, type, orNull: true });

/** As in Spark, values are ranked as doubles, and the result is converted back to the argument's type. */
function rankedAsDouble(type: DataType): readonly [number: string, back: (double: Syntax) => Syntax] {
  if (type.kind === "date") return ["unix_date(x)", (days) => callSyntax("date_from_unix_date", converted(days, INT))];
  if (type.kind === "timestamp")
    return ["unix_micros(x)", (micros) => callSyntax("timestamp_micros", converted(micros, BIGINT))];
  return ["x", (double) => converted(double, type)];
}

/** Computes the exact percentile, which satisfies any accuracy and shares its state with `median` and `percentile`. */
function approxFormula(site: CallSite): Formula {
  const accuracy = site.args.length > 2 ? Number(site.constant(2)) : 1;
  if (accuracy < 1 || accuracy > INT32.max) {
    const hint = "Leave it out.";
    throw new SinterError("DATATYPE_MISMATCH", `The accuracy must be from 1 to ${INT32.max}.`, { hint });
  }
  const [number, back] = rankedAsDouble(site.types[0]);
  const at = (percentages: number) => ofValues({ percentages, discrete: true, descending: false }, `double(${number})`);
  const requested = percentagesOf(site);
  const answers = [requested].flat().map((percentage) => back(at(percentage).result as Syntax));
  if (typeof requested === "number") return { ...at(0), result: answers[0] };
  const none = literalSyntax(arrayOf(site.types[0]), null);
  if (answers.length === 0) return { ...at(0), result: none };
  return {
    ...at(0),
    result: callSyntax("nvl2", { kind: "name", name: "state" }, callSyntax("array", ...answers), none),
  };
}

const approxPercentile: AggregateFunction = {
  name: "approx_percentile",
  aliases: ["percentile_approx"],
  aggregate: true,
  params: ["x", "percentage", "accuracy"],
  summary:
    "The least `x` that is at or above `percentage` of the values, or one for each of an array of percentages. Its rank is exact at any `accuracy`.",
  examples: [
    [`approx_percentile(x, 0.5) ${ROWS}`, "10"],
    [`approx_percentile(x, array(0.25, 0.9), 10000) ${ROWS}`, "[0, 100]"],
  ],
  callName: (call, describe) => nameOfCall(call.name.toLowerCase(), call, describe, ["", "", "10000"]),
  overloads: (["numeric", "date", "timestamp"] as const).flatMap((x) =>
    [...percentileSignatures(x, []), ...percentileSignatures(x, ["integral"])].map((signature) => ({
      ...signature,
      constants: [1, 2],
      define: approxFormula,
    })),
  ),
};

/** Spark may return any tied value unless `deterministic` is set. Sinter always breaks ties in the same way. */
const modeOf = ({ types }: CallSite, descending: boolean): Formula =>
  collectionFormula(
    VALUE_COUNTS,
    { args: ["x"], holds: [types[0]] },
    { name: "most_frequent", returns: types[0], read: mostFrequent, settings: { descending } },
  );

const mode: AggregateFunction = {
  name: "mode",
  aggregate: true,
  params: ["x", "deterministic"],
  summary:
    "The most frequent value of `x`, and the least of those that tie. In `mode() WITHIN GROUP (ORDER BY x)`, the first in that order.",
  examples: [
    ["mode(x) FROM VALUES (1), (7), (7), (NULL) AS t(x)", "7"],
    [`mode(x, true) ${ROWS}`, "0"],
    [`mode() WITHIN GROUP (ORDER BY x DESC) ${ROWS}`, "100"],
  ],
  argumentsOf(call) {
    requireArguments(call, 0, 1, 2);
    refuseClause(call, "ignoreNulls");
    if (call.args.length === 0) {
      const { expr, descending = false } = onlyKey(call);
      return [expr, flag(true), flag(descending)];
    }
    if (call.withinGroup) throw invalidOrder("mode cannot take both an argument and WITHIN GROUP.", "Leave one out.");
    if (call.distinct) throw invalidOrder("mode cannot take DISTINCT.", "Leave it out, since every value would tie.");
    return call.args;
  },
  // Spark's column name shows the opposite sort direction.
  callName({ args: [x, deterministic], withinGroup: [key] = [] }, describe) {
    if (key) return `mode()${nameOfOrder(describe(key.expr), !key.descending)}`;
    const isDeterministic = deterministic && describe(deterministic) !== "false";
    return isDeterministic ? `mode()${nameOfOrder(describe(x), true)}` : `mode(${describe(x)})`;
  },
  overloads: [
    { args: ["ordered"], define: (site) => modeOf(site, false) },
    {
      args: ["ordered", "boolean"],
      constants: [1],
      define(site) {
        flagAt(site, 1, "deterministic");
        return modeOf(site, false);
      },
    },
    {
      args: ["ordered", "boolean", "boolean"],
      fromClause: true,
      define: (site) => modeOf(site, flagAt(site, 2, "descending")),
    },
  ],
};

export const DISTRIBUTION: readonly AggregateFunction[] = [
  ofColumn("median", [{ args: ["double"], define: () => ofValues({ percentages: 0.5, ...CONTINUOUS }) }], {
    summary: "The exact median of `x`, as a double.",
    examples: [[`median(x) ${ROWS}`, "15.0"]],
  }),
  percentile,
  inverseDistribution("percentile_cont", false, {
    summary:
      "`percentile_cont(percentage) WITHIN GROUP (ORDER BY x)` is the exact, interpolated percentile of `x` in that order.",
    examples: [[`percentile_cont(0.25) WITHIN GROUP (ORDER BY x DESC) ${ROWS}`, "40.0"]],
  }),
  inverseDistribution("percentile_disc", true, {
    summary:
      "`percentile_disc(percentage) WITHIN GROUP (ORDER BY x)` is the first `x` in that order, as a double, whose cumulative share of the rows reaches `percentage`.",
    examples: [[`percentile_disc(0.25) WITHIN GROUP (ORDER BY x DESC) ${ROWS}`, "100.0"]],
  }),
  approxPercentile,
  mode,
];
