import fc from "fast-check";
import { expect, test } from "vitest";
import { SinterError } from "../../../src/core/errors.ts";
import { parseExpression, parseQuery } from "../../../src/frontend/sql/parse.ts";
import { parseSchema } from "../../../src/frontend/sql/schema.ts";
import { failure, withoutSpans } from "./trees.ts";

const parsed = (text) => withoutSpans(parseQuery(text));
const expr = (text) => withoutSpans(parseExpression(text));

test("every clause", () => {
  expect(
    parsed(`select *, s.*, a b, c AS \`d e\` from sales s where f group by a, 2 having g
            order by a desc, b asc nulls last limit 5 offset :skip;`),
  ).toEqual({
    select: [
      { kind: "star" },
      { kind: "star", qualifier: "s" },
      { kind: "expression", expr: expr("a"), alias: "b" },
      { kind: "expression", expr: expr("c"), alias: "d e" },
    ],
    from: { kind: "input", name: "sales", alias: "s" },
    where: expr("f"),
    groupBy: [expr("a"), expr("2")],
    having: expr("g"),
    orderBy: [
      { expr: expr("a"), descending: true },
      { expr: expr("b"), nullsFirst: false },
    ],
    limit: expr("5"),
    offset: expr(":skip"),
  });
});

test.each([
  ["", undefined],
  ["FROM 'logs/*.csv'", { kind: "input", name: "logs/*.csv" }],
  ["FROM db.sales", { kind: "input", name: "db.sales", alias: "sales" }],
  ["FROM order LIMIT ALL", { kind: "input", name: "order" }],
  ["FROM ((SELECT 2)) AS t", { kind: "subquery", query: parsed("SELECT 2"), alias: "t" }],
])("the source of SELECT 1 %s", (text, source) => {
  expect(parsed(`SELECT 1 ${text}`).from).toEqual(source);
});

test("a clause after a query in parentheses applies to its result", () => {
  expect(parsed("(SELECT a FROM t LIMIT 2) ORDER BY a")).toEqual(
    parsed("SELECT * FROM (SELECT a FROM t LIMIT 2) ORDER BY a"),
  );
});

test.each([
  ["WITH a AS (SELECT 1), b (SELECT * FROM A) SELECT * FROM b c", "SELECT * FROM (SELECT * FROM (SELECT 1) A) c"],
  ["WITH t AS (SELECT * FROM t) SELECT * FROM t", "SELECT * FROM (SELECT * FROM t) t"],
  ["WITH t AS (SELECT 1) (WITH t AS (SELECT 2) SELECT * FROM t)", "SELECT * FROM (SELECT 2) t"],
  ["VALUES 1, (2) t(a) LIMIT 1", "SELECT * FROM VALUES (1), (2) AS t(a) LIMIT 1"],
  ["SELECT ALL /*+ COALESCE(1) */ a FROM (t) u", "SELECT a FROM t AS u"],
  ["SELECT first(a IGNORE NULLS)", "SELECT first(a) IGNORE NULLS"],
  [
    "SELECT 1 FROM values GROUP BY all, a ORDER BY all + 1",
    "SELECT 1 FROM `values` GROUP BY `all`, a ORDER BY `all` + 1",
  ],
])("%s is %s", (text, meaning) => {
  expect(parsed(text)).toEqual(parsed(meaning));
});

test("DISTINCT, EXCEPT, range and ALL", () => {
  expect(parsed("SELECT DISTINCT r.* EXCEPT (r.a) FROM range(1, 3) r(a) GROUP BY ALL ORDER BY all DESC")).toEqual({
    select: [{ kind: "star", qualifier: "r", except: [expr("r.a")] }],
    distinct: true,
    from: { kind: "range", args: [expr("1"), expr("3")], alias: "r", columns: ["a"] },
    groupByAll: true,
    orderByAll: { descending: true },
  });
});

const KEYWORDS =
  "day count last order group limit offset end left date interval filter over div in is like values window";

test.each(KEYWORDS.split(" "))("%s can be a column and an alias", (word) => {
  const text = (name) =>
    `SELECT ${name}, 1 ${name}, max(${name}) ${name} FROM t WHERE ${name} > 1 GROUP BY ${name} ORDER BY ${name} DESC`;
  expect(parsed(text(word))).toEqual(parsed(text(`\`${word}\``)));
});

test.each([
  ["", "SELECT", ""],
  ["SELEC 1", "SELECT", "SELEC"],
  ["SELECT a, FROM t", "an expression", "FROM"],
  ["SELECT a FROM", "a name", ""],
  ["SELECT a FROM t WHERE", "an expression", ""],
  ["SELECT a FROM t WHERE GROUP BY a", "an expression", "GROUP"],
  ["SELECT a FROM t WHERE (a > 1", '")"', ""],
  ["SELECT a FROM t GROUP a", "BY", "a"],
  ["SELECT a FROM t LIMIT 1 WHERE b", "the end of the query", "WHERE"],
  ["SELECT CASE WHEN a THEN b FROM t", "WHEN, ELSE or END", "FROM"],
  ["SELECT 1; SELECT 2", "one query only", "SELECT"],
])("%j lacks %s", (text, expected, fragment) => {
  expect(failure(() => parseQuery(text))).toMatchObject({
    code: "PARSE_SYNTAX_ERROR",
    reason: expect.stringContaining(expected),
    fragment,
  });
});

test.each([
  ["SELECT * FROM a JOIN b ON x = y", "joins"],
  ["SELECT * FROM a x LEFT OUTER JOIN b USING (k)", "joins"],
  ["SELECT * FROM a, b", "joins"],
  ["SELECT sum(x) OVER (PARTITION BY k) FROM t", "window"],
  ["SELECT (SELECT 1)", "subquery"],
  ["SELECT * FROM t WHERE x NOT IN (SELECT 1)", "subquery"],
  ["SELECT * FROM t WHERE NOT EXISTS (SELECT 1)", "subquery"],
  ["SELECT 1 UNION ALL SELECT 2", "UNION"],
  ["SELECT * FROM t EXCEPT (SELECT * FROM t)", "EXCEPT"],
  ["SELECT k FROM t GROUP BY ROLLUP(k)", "ROLLUP"],
  ["SELECT k FROM t GROUP BY k WITH CUBE", "CUBE"],
  ["SELECT * FROM t SORT BY k", "SORT BY"],
  ["SELECT * FROM t LATERAL VIEW explode(a) AS b", "LATERAL VIEW"],
  ["INSERT INTO t SELECT 1", "change data"],
  ["CREATE TABLE t (a int)", "define objects"],
  ["SELECT transform(a, x -> x + 1)", "lambda"],
  ["SELECT aggregate(a, 0, (x, y) -> x + y)", "lambda"],
  ["SELECT a[0]", "subscripts"],
  ["SELECT f(a).b", "fields"],
  ["SELECT a:b.c", "fields"],
  ["SELECT a.b.c", "three or more"],
  ["SELECT struct(a AS b)", "names for"],
  ["SELECT f(a => 1)", "named arguments"],
  ["SELECT count(t.*) FROM t", "*"],
  ["SELECT count(DISTINCT *) FROM t", "*"],
  ["SELECT hash(*, 1) FROM t", "*"],
  ["SELECT * FROM t WHERE (a, b) IN ((1, 2))", "row values"],
  ["SELECT * FROM t WHERE a IN (VALUES (1))", "subquery"],
  ["SELECT * FROM t WHERE a IN ((SELECT 1))", "subquery"],
  ["SELECT explode(m) AS (k, v) FROM t", "several aliases"],
  ["SELECT TRANSFORM(a) USING 'cat' FROM t", "script"],
  ["SELECT a COLLATE UTF8_LCASE", "collations"],
  ["SELECT first(a) IGNORE NULLS OVER w FROM t WINDOW w AS ()", "window"],
  ["SELECT * FROM t QUALIFY rank() OVER (ORDER BY a) = 1", "window"],
  ["SELECT * FROM t TABLESAMPLE (10 PERCENT)", "TABLESAMPLE"],
  ["SELECT * FROM t PIVOT (sum(a) FOR k IN (1))", "PIVOT"],
  ["SELECT * FROM t UNPIVOT (v FOR k IN (a))", "UNPIVOT"],
  ["SELECT * FROM t WITH ('a' = 1)", "options"],
  ["SELECT * FROM t VERSION AS OF 1", "time travel"],
  ["SELECT * FROM (a JOIN b)", "joins"],
  ["SELECT * FROM ((SELECT 1) a JOIN b)", "joins"],
  ["SELECT * FROM VALUES (1) a, VALUES (2) b", "joins"],
  ["SELECT * FROM explode(array(1))", "table functions"],
  ["SELECT 1 FROM t GROUP BY ()", "GROUPING SETS"],
  ["SELECT * FROM t CLUSTER BY k", "CLUSTER BY"],
  ["SELECT * FROM t |> WHERE a", "pipe"],
  ["FROM t |> SELECT a", "do not start with SELECT"],
  ["VALUES (1) UNION VALUES (2)", "UNION"],
  ["WITH RECURSIVE r(n) AS (SELECT 1) SELECT * FROM r", "recursive"],
  ["WITH a AS (SELECT 1) INSERT INTO t SELECT * FROM a", "change data"],
])("%s is out of scope", (text, feature) => {
  expect(failure(() => parseQuery(text))).toMatchObject({
    code: "UNSUPPORTED_FEATURE",
    reason: expect.stringContaining(feature),
  });
});

test("queries nest far, but not without limit", () => {
  const nested = (depth) => `${"SELECT * FROM (".repeat(depth)}SELECT 1${")".repeat(depth)}`;
  expect(parseQuery(nested(100)).from.kind).toBe("subquery");
  expect(failure(() => parseQuery(nested(10_000))).code).toBe("NESTING_TOO_DEEP");
  const steps = Array.from({ length: 1000 }, (_, step) => `t${step + 1} AS (SELECT * FROM t${step})`);
  expect(failure(() => parseQuery(`WITH ${steps.join()} SELECT * FROM t1000`)).code).toBe("NESTING_TOO_DEEP");
});

test("any text gives a tree or a SinterError with a place", () => {
  const pieces =
    `FROM WHERE GROUP ORDER BY AS CASE WHEN THEN END NOT IN IS NULL AND CAST SELECT DISTINCT int decimal array
    VALUES range WITH EXCEPT ALL LIKE ANY ESCAPE trim position BOTH WITHIN IGNORE NULLS || ~
    a t ( ( ) ) , . * - + :: : < >> = 1 .5 1e 9Y ' 's' \` \\ /* */ -- ; constructor`.split(/\s+/);
  const texts = fc.array(
    fc.oneof({ weight: 9, arbitrary: fc.constantFrom(...pieces) }, fc.string({ unit: "binary", maxLength: 2 })),
  );
  fc.assert(
    fc.property(texts, fc.constantFrom("", " "), (parts, joint) => {
      for (const parse of [(text) => parseQuery(`SELECT ${text}`), parseExpression, parseSchema]) {
        try {
          parse(parts.join(joint));
        } catch (error) {
          expect(error).toBeInstanceOf(SinterError);
          expect(error.span).toBeDefined();
        }
      }
    }),
    { seed: 1, numRuns: 3000 },
  );
});
