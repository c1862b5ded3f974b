/** The queries whose states and plans are kept in `fixtures`, a folder for each format version. */

import { defineAggregate, defineReducer, js } from "../../src/api/sinter.ts";
import { parseQuery } from "../../src/frontend/sql/parse.ts";
import { AGGREGATE_FUNCTIONS } from "../../src/library/aggregates/index.ts";

export const schema =
  "k string, b boolean, y tinyint, i int, l bigint, f float, d double, m decimal(10,2), w decimal(38,10), s string, dt date, ts timestamp";

export const rows = Array.from({ length: 12 }, (_, n) =>
  n === 5
    ? { k: "a" }
    : {
        k: [null, "a", "😀\ud800"][n % 3],
        b: n % 2 === 0,
        y: n - 4,
        i: (n * 7) % 5,
        l: BigInt(n - 3) << 55n,
        f: n / 4,
        d: n * n - 20.5,
        m: `${n}.25`,
        w: `${10n ** 20n + BigInt(n)}.5`,
        s: `s${n % 4}`,
        dt: `2024-02-${10 + n}`,
        ts: `2024-02-29T00:00:${10 + n}.001Z`,
      },
);

export const functions = [
  defineAggregate({
    name: "weighted",
    args: { x: "double", weight: "double" },
    slots: {
      top: { type: "double", initial: "0", update: js("top + x * weight"), merge: "left.top + right.top" },
      bottom: { type: "double", initial: "0", update: "bottom + weight", merge: "left.bottom + right.bottom" },
    },
    result: "top / bottom",
  }),
  defineReducer({
    name: "trail",
    args: ["string"],
    returns: "string",
    initial: () => ({ seen: new Set(), last: undefined, counts: new Int32Array(1) }),
    update: (state, s) => ({ seen: state.seen.add(s), last: s, counts: state.counts.map((n) => n + 1) }),
    result: ({ seen, last, counts }) => `${[...seen]} ${last} ${counts[0]}`,
  }),
];

const EACH_TYPE = ["b", "y", "i", "l", "f", "d", "m", "w", "s", "dt", "ts"];
const NUMBERS = ["i", "l", "d", "m", "w"];
const over = (names, columns) => names.flatMap((name) => columns.map((column) => `${name}(${column})`));

const CALLS = {
  totals: over(["count", "sum", "avg", "try_sum", "try_avg", "product", "pandas_product"], NUMBERS),
  strict: over(["pandas_product"], ["i, false", "d, false"]),
  picks: over(["min", "max", "first", "last", "any_value", "mode", "collect_list", "collect_set"], EACH_TYPE),
  by: over(["min_by", "max_by"], ["s, d", "l, ts", "s, d, 2"]),
  moments: over(["var_pop", "var_samp", "stddev_pop", "stddev_samp", "skewness", "kurtosis", "median"], ["d"]),
  pairs: over(
    [
      "corr",
      "covar_pop",
      "covar_samp",
      ...["count", "avgx", "avgy", "sxx", "syy", "sxy", "slope", "intercept", "r2"].map((name) => `regr_${name}`),
    ],
    ["d, f"],
  ),
  bits: [...over(["bool_and", "bool_or", "count_if"], ["b"]), ...over(["bit_and", "bit_or", "bit_xor"], ["i", "l"])],
  ordered: [
    "percentile(d, 0.3)",
    "percentile(d, array(0.1, 0.5), i)",
    "percentile_cont(0.5) WITHIN GROUP (ORDER BY d DESC)",
    "percentile_disc(0.5) WITHIN GROUP (ORDER BY d)",
    "listagg(s, ',')",
    "listagg(s) WITHIN GROUP (ORDER BY d DESC)",
    "first(s) IGNORE NULLS",
  ],
  distinct: ["count(DISTINCT s)", "sum(DISTINCT i) FILTER (WHERE b)", "max(d)"],
  own: ["weighted(d, i)", "trail(s)"],
};

const COLUMNS = {
  boolean: "b",
  integral: "i",
  int: "i",
  bigint: "l",
  decimal: "m",
  string: "s",
  date: "dt",
  timestamp: "ts",
};

/** A call of the first overload, with a column for each argument but the constants, which the first example gives. */
function plainCall({ name, overloads: [{ args, constants = [] }], examples: [[example]] }) {
  const written = parseQuery(`SELECT ${example}`).select[0].expr.args;
  const textOf = ({ span }) => span.text.slice(span.start, span.end);
  return `${name}(${args.map((accepted, i) => (constants.includes(i) ? textOf(written[i]) : (COLUMNS[accepted] ?? "d")))})`;
}

/** Each aggregate that is not called above is a case of its own. */
const OTHER_CALLS = AGGREGATE_FUNCTIONS.filter(
  ({ name }) =>
    !Object.values(CALLS)
      .flat()
      .some((call) => call.startsWith(`${name}(`)),
).map((record) => [record.name, [plainCall(record)]]);

export const CASES = {
  ...Object.fromEntries(
    [...Object.entries(CALLS), ...OTHER_CALLS].map(([name, calls]) => [
      name,
      { sql: `SELECT k, ${calls.join(", ")} FROM t GROUP BY k ORDER BY k` },
    ]),
  ),
  keys: { sql: `SELECT ${EACH_TYPE}, count(*) FROM t GROUP BY ALL ORDER BY ALL` },
  global: {
    sql: "SELECT sum(i * :by), pandas_product(i, false) FILTER (WHERE i > 0) FROM t",
    params: { by: 0.5 },
    ansi: true,
  },
  top: {
    sql: "SELECT * EXCEPT (w), array(i, y) FROM t WHERE dt + INTERVAL 1 DAY > DATE '2024-02-12' ORDER BY d DESC LIMIT 4 OFFSET 1",
  },
  nested: {
    sql: "WITH u(x) AS (SELECT CASE i WHEN 1 THEN 1e308 ELSE TRY_CAST(s AS int) END FROM t LIMIT 9) SELECT DISTINCT x FROM u ORDER BY x NULLS LAST",
  },
};
