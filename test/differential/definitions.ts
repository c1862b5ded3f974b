/**
 * User-defined functions for the random queries. They are plain definitions, so that a worker thread can load this
 * module and a bundle can include it.
 */

const slot = (type, initial, update, merge) => ({ type, initial, update, merge });

const halve = { kind: "function", name: "zq_halve", args: ["bigint"], returns: "bigint", evaluate: (x) => x / 2n };

export const DEFINITIONS = [
  halve,
  {
    kind: "function",
    name: "zq_label",
    args: ["string", "double"],
    returns: "string",
    nulls: true,
    evaluate: (text, x) => (x === null ? text : `${text}:${x}`),
  },
  {
    kind: "function",
    name: "zq_pick",
    args: ["boolean", "decimal(15,2)", "date"],
    returns: "decimal(15,2)",
    evaluate: (wanted, amount, day) => (wanted || String(day) < "1970-01-02" ? amount : null),
  },
  {
    kind: "function",
    name: "zq_refuse",
    args: ["int"],
    returns: "int",
    evaluate(x) {
      if (x === 7) throw new RangeError("Not 7.");
      return x >> 1;
    },
  },
  {
    kind: "aggregate",
    name: "zq_span",
    args: { x: "bigint" },
    slots: {
      low: slot("bigint", "NULL", "least(low, x)", "least(left.low, right.low)"),
      high: slot("bigint", "NULL", "greatest(high, x)", "greatest(left.high, right.high)"),
    },
    result: "zq_halve(high) - zq_halve(low)",
    functions: [halve],
  },
  {
    kind: "aggregate",
    name: "zq_last_but_one",
    args: { x: "string" },
    slots: {
      latest: slot("string", "NULL", "x", "coalesce(right.latest, left.latest)"),
      prior: slot(
        "string",
        "NULL",
        "latest",
        "if(right.latest IS NULL, left.prior, coalesce(right.prior, left.latest))",
      ),
    },
    result: "prior",
  },
  {
    kind: "aggregate",
    name: "zq_strict_total",
    args: { x: "int", weight: "smallint" },
    nulls: true,
    slots: { total: slot("bigint", "0", "total + bigint(x) * coalesce(weight, 1)", "left.total + right.total") },
    result: "total",
  },
  {
    kind: "reducer",
    name: "zq_tail",
    args: ["string"],
    returns: "string",
    nulls: true,
    initial: () => [],
    update: (tail, x) => [...tail.slice(-2), x],
    merge: (earlier, later) => [...earlier, ...later].slice(-3),
    result: (tail) => JSON.stringify(tail),
  },
  {
    // Its state changes between a number and a bigint.
    kind: "reducer",
    name: "zq_total",
    args: ["int"],
    returns: "bigint",
    initial: () => 0,
    update: plus,
    merge: plus,
  },
  {
    kind: "reducer",
    name: "zq_unmergeable",
    args: ["int"],
    returns: "int",
    initial: () => 1,
    update: (hash, x) => (hash * 31 + x) | 0,
  },
];

function plus(a, b) {
  const total = BigInt(a) + BigInt(b);
  return total % 3n === 0n ? total : Number(total);
}
