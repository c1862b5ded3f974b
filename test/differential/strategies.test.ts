/** Random inputs on both sides of each threshold at which the compiler changes its strategy. */

import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, Table } from "../../src/api/sinter.ts";
import { bySuite } from "../support/slow.ts";

/** The nth distinct value of each type, in no particular order. */
const VALUES = {
  int: (n) => (n % 2 ? n : -n),
  "int ": (n) => Math.imul(n, 1 << 20),
  bigint: (n) => BigInt(n) * 1_000_000_007n - 2n ** 40n,
  "bigint ": (n) => BigInt.asIntN(64, BigInt(n) * 0x9e3779b97f4a7c15n),
  double: (n) => [Number.NaN, -0, 0, Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY][n] ?? Math.tan(n),
  string: (n) => `${["😀", "～", ""][n % 3]}${n}`,
  "decimal(30,2)": (n) => `${BigInt(n % 2 ? n : -n) * 10n ** 20n}.25`,
  boolean: (n) => n % 2 === 0,
};

const columns = (distinct) =>
  fc.record({
    type: fc.constantFrom(...Object.keys(VALUES)),
    distinct,
    nulls: fc.boolean(),
    order: fc.constantFrom("random", "rising"),
  });

function inputOf(specs, length, seed) {
  let state = seed;
  const random = (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  const data = { id: Int32Array.from({ length }, (_, i) => i) };
  for (const [name, { type, distinct, nulls, order }] of Object.entries(specs)) {
    const draw = (i) => VALUES[type](order === "random" ? random(distinct) : Math.floor((i * distinct) / length));
    data[name] = Array.from({ length }, (_, i) => (nulls && random(10) === 0 ? null : draw(i)));
  }
  return { data, schema: ["id int", ...Object.entries(specs).map(([name, { type }]) => `${name} ${type}`)].join() };
}

/** Checks a query whose rows come in a fixed order, and gives what `explain` says of it. */
function agree(sql, { data, schema }, form) {
  const input = form === "table" ? Table.from(data, schema) : data;
  const expected = JSON.stringify(compile(sql, { schema, engine: "interpreted" }).run(input));
  const kernel = compile(sql, { schema, engine: "compiled" });
  // A large input gets a dedicated loop on its second run, and its old buffers on the third.
  for (let run = 0; run < 3; run++) expect(JSON.stringify(kernel.run(input)) === expected, sql).toBe(true);
  return kernel.explain(input);
}

function check(numRuns, arbitraries, body) {
  const said = [];
  const common = { seed: fc.nat(), form: fc.constantFrom("table", "columns") };
  const property = fc.property(
    fc.noBias(fc.record({ ...common, ...arbitraries })),
    (drawn) => void said.push(body(drawn)),
  );
  fc.assert(property, { seed: 1, numRuns, endOnFailure: true });
  return said.join();
}

test("sorting, whole and with a limit", () => {
  const key = columns(fc.constantFrom(2, 40, 100_000));
  const direction = fc.constantFrom("", "DESC", "NULLS LAST", "DESC NULLS FIRST");
  const drawn = {
    specs: fc.record({ a: key, b: key }),
    directions: fc.array(direction, { minLength: 1, maxLength: 2 }),
    length: fc.constantFrom(30, 2048, 2049, 4096, 9000),
    window: fc.constantFrom("", "LIMIT 1", "LIMIT 20 OFFSET 5", "LIMIT 2100"),
  };
  const said = check(bySuite({ quick: 20, slow: 60 }), drawn, ({ specs, directions, length, window, seed, form }) => {
    const order = directions.map((direction, i) => `${"ab"[i]} ${direction}`);
    return agree(`SELECT id FROM t ORDER BY ${order} ${window}`, inputOf(specs, length, seed), form);
  });
  expect(said).toContain("full sort");
  expect(said).toContain("dropped in the loop");
});

test("a limit over so many rows that the cutoff is taken from the last ones", () => {
  const drawn = {
    a: columns(fc.constantFrom(3, 100_000)),
    direction: fc.constantFrom("", "DESC", "DESC NULLS FIRST, id DESC"),
  };
  check(bySuite({ quick: 1, slow: 8 }), drawn, ({ a, direction, seed, form }) =>
    agree(`SELECT id FROM t ORDER BY a ${direction} LIMIT 7`, inputOf({ a }, 135_000, seed), form),
  );
});

test("grouping, from direct indexing to a table that outgrows the cache", () => {
  const drawn = {
    specs: fc.record({ a: columns(fc.constantFrom(3, 8000, 8300, 1e6)), b: columns(fc.constantFrom(1, 2, 300)) }),
    length: fc.constantFrom(1000, 1025, 20_000, 65_535, 65_536, 90_000),
    where: fc.constantFrom("true", "id % 3 > 0"),
  };
  const said = check(bySuite({ quick: 5, slow: 14 }), drawn, ({ specs, length, where, seed, form }) => {
    const groups = `SELECT a, b, count(*) AS n, sum(id) AS total, last(id) AS id FROM t WHERE ${where} GROUP BY a, b`;
    const sql = `SELECT count(*), sum(n * total), count(a), min(a), max(b), bit_xor(id) FROM (${groups})`;
    return agree(sql, inputOf(specs, length, seed), form);
  });
  expect(said).toContain("direct index");
  expect(said).toContain("a block of rows at a time");
});

test.each([
  [20_000, "hash table"],
  [40_000, "direct index"],
])("keys that are spread over half a million positions, in %i groups, end in a %s", (groups, strategy) => {
  const id = Int32Array.from({ length: 50_000 }, (_, i) => ((i * 7919) % groups) * Math.floor(500_000 / groups));
  const sql = "SELECT sum(id * n) FROM (SELECT id, count(*) AS n FROM t GROUP BY id)";
  expect(agree(sql, { data: { id }, schema: "id int" }, "columns")).toContain(strategy);
});

test("CASE, as a value and as a key", () => {
  const outcome = fc.constantFrom("-1", "id", "2147483647", "id * 4000000000", "-0D", "id / 3", "double('NaN')");
  const label = fc.constantFrom("'x'", "'y'", "'z'", "NULL");
  const conditions = ["id % 3 = 0", "a IS NULL", "a > b", "id > 70"];
  const choice = (outcomes) =>
    `CASE ${outcomes
      .slice(1)
      .map((value, i) => `WHEN ${conditions[i % 4]} THEN ${value}`)
      .join(" ")} ELSE ${outcomes[0]} END`;
  const lists = (item) => fc.array(item, { minLength: 2, maxLength: 10 });
  const drawn = {
    spec: columns(fc.constant(5)),
    outcomes: lists(outcome),
    labels: lists(label),
    length: fc.constantFrom(1, 100),
  };
  const said = check(bySuite({ quick: 20, slow: 60 }), drawn, ({ spec, outcomes, labels, length, seed, form }) => {
    const sql = `SELECT ${choice(labels)} AS k, collect_list(${choice(outcomes)}) FROM t GROUP BY k ORDER BY k`;
    return agree(sql, inputOf({ a: spec, b: spec }, length, seed), form);
  });
  expect(said).toContain("CASE without branches");
});

test("string keys that are built from parts, with few combinations and with too many to remember", () => {
  const drawn = {
    key: fc.constantFrom(
      "a || '-' || b",
      "upper(a)",
      "concat_ws('', a, b, n)",
      "concat(substr(a, 1, 2), n)",
      "cast(n AS string)",
      "replace(a, b, CASE WHEN n > 0 THEN a END)",
      "substr(a, n, 2)",
    ),
    a: fc.constantFrom(4, 1e6),
    n: fc.constantFrom(3, 1e6),
    nulls: fc.boolean(),
    length: fc.constantFrom(50, 8191, 9000),
  };
  const said = check(bySuite({ quick: 8, slow: 40 }), drawn, ({ key, a, n, nulls, length, seed, form }) => {
    const spec = (type, distinct) => ({ type, distinct, nulls, order: "random" });
    const input = inputOf({ a: spec("string", a), b: spec("string", 5), n: spec("int", n) }, length, seed);
    return agree(`SELECT ${key} AS k, b, count(*), sum(id) FROM t GROUP BY 1, 2 ORDER BY 1, 2`, input, form);
  });
  expect(said).toContain("each combination of its parts");
});

test("a null part of a key is not taken for any value", () => {
  const data = { a: ["", null, "", null], n: [-1, -1, null, null] };
  const sql = "SELECT concat_ws('-', 'x', a, n) AS k, count(*) FROM t GROUP BY k ORDER BY k";
  expect(agree(sql, { data, schema: "a string, n int" }, "columns")).toContain("each combination of its parts");
});

test.each(["<", "<=", ">", ">="])("%s orders strings by code point, with or without a constant", (operator) => {
  const ends = ["", "a", "b", "\ud7ff", "\ue000", "～", "😀"];
  const texts = [...ends, ...ends.map((end) => `a${end}`)];
  const data = { a: texts.flatMap((text) => texts.map(() => text)), b: texts.flatMap(() => texts) };
  const others = ["b", ...texts.map((text) => `'${text}'`)];
  const tests = others.flatMap((b) => [`a ${operator} ${b}`, `${b} ${operator} a`]);
  const sql = `SELECT ${tests.map((condition, i) => `${condition} AS c${i}`)} FROM t`;
  agree(sql, { data, schema: "a string, b string" }, "columns");
});
