import { expect, test } from "vitest";
import {
  abs,
  coalesce,
  col,
  collect_list,
  count,
  dateLit,
  factorial,
  first,
  from,
  interval,
  listagg,
  lit,
  max,
  pandas_product,
  param,
  percentile_cont,
  product,
  sum,
  timestampLit,
  try_add,
  var_pop,
  varPop,
  when,
} from "../../../src/frontend/builder/index.ts";
import { parseExpression, parseQuery } from "../../../src/frontend/sql/parse.ts";
import { parseSchema } from "../../../src/frontend/sql/schema.ts";
import { failure, withoutSpans } from "../sql/trees.ts";

const schema = { region: "string", price: "double", qty: "int" };
const sales = from(schema);
const [price, qty] = [col("price"), col("qty")];

/** The parsed query, reading the builder's input. */
function planOf(sql) {
  const attach = (query) => ({
    ...query,
    from:
      query.from.kind === "input"
        ? { kind: "input", schema: parseSchema(schema) }
        : { kind: "subquery", query: attach(query.from.query) },
  });
  return attach(withoutSpans(parseQuery(sql)));
}

test.each([
  ["(qty + 1 - 2) * price / 3 % -qty", qty.add(1).sub(2).mul(price).div(3).mod(qty.neg())],
  ["qty = 1 AND qty <> 2 AND qty < 3 OR NOT qty <= 4", qty.eq(1).and(qty.ne(2)).and(qty.lt(3)).or(qty.lte(4).not())],
  ["qty > :min AND (qty >= 0 AND true)", qty.gt(param("min")).and(qty.gte(0).and(true))],
  ["region = 'qty'", col("region").eq("qty")],
  ["qty BETWEEN -1 AND 3000000000", qty.between(-1, 3e9)],
  ["qty IN (1L, 0.5D, -0D, 1e300, NULL)", qty.isIn(1n, 0.5, -0, 1e300, null)],
  ["qty IN (1, 2)", qty.isIn([1, 2])],
  ["false", qty.isIn([])],
  ["qty IS NULL OR price IS NOT NULL", qty.isNull().or(price.isNotNull())],
  ["TRY_CAST(CAST(qty AS string) AS long)", qty.cast("string").tryCast("bigint")],
  ["CASE WHEN qty > 1 THEN 'many' END", when(qty.gt(1), "many")],
  ["CASE WHEN qty > 1 THEN 1 WHEN false THEN qty ELSE 0 END", when(qty.gt(1), 1).when(false, qty).otherwise(0)],
  ["coalesce(abs(qty), price, 0, 'none')", coalesce(abs("qty"), "price", 0, lit("none"))],
  ["~qty & 1 | 2 ^ qty", qty.bitNot().bitAnd(1).bitOr(lit(2).bitXor(qty))],
  ["qty << 1 >> 2 >>> 3 <=> NULL", qty.shiftLeft(1).shiftRight(2).shiftRightUnsigned(3).eqNullSafe(null)],
  [
    "qty LIKE 'a' OR qty ILIKE 'b' ESCAPE '!' OR qty RLIKE 'c'",
    qty.like("a").or(qty.ilike("b", "!")).or(qty.rlike("c")),
  ],
  ["DATE '2024-02-29' + INTERVAL 1 DAY 2 HOURS", dateLit("2024-02-29").add(interval("1 day 2 hours"))],
  ["TIMESTAMP '2024-02-29 01:02:03.000004'", timestampLit("2024-02-29 01:02:03.000004")],
  ["try_add(qty, price)", try_add("qty", "price")],
  ["first(qty) IGNORE NULLS", first("qty").ignoreNulls()],
  ["collect_list(qty) RESPECT NULLS", collect_list("qty").respectNulls()],
  ["percentile_cont(0.5D) WITHIN GROUP (ORDER BY qty)", percentile_cont(0.5).withinGroup("qty")],
  [
    "listagg(region, '-') WITHIN GROUP (ORDER BY qty NULLS LAST, price DESC)",
    listagg("region", "-").withinGroup(qty.asc().nullsLast(), price.desc()),
  ],
  ["factorial(5)", factorial(5)],
  ["pandas_product(price, false)", pandas_product("price", false)],
  ["pandas_product(price, 'true')", pandas_product("price", "true")],
  ["count(*) + count(*) + count(qty)", count().add(count("*")).add(count("qty"))],
  [
    "sum(DISTINCT qty) FILTER (WHERE qty > 0 AND price > 0)",
    sum("qty").filter(qty.gt(0)).distinct().filter(price.gt(0)),
  ],
])("%s", (sql, built) => {
  expect(built.syntax).toStrictEqual(withoutSpans(parseExpression(sql)));
});

test.each([
  ["SELECT * FROM t", sales],
  ["SELECT * FROM t WHERE qty > 0 AND price > 0", sales.where(qty.gt(0)).where(price.gt(0))],
  [
    "SELECT *, region, qty AS n, abs(qty), price AS p, 1 AS one FROM t",
    sales.select("*", "region", qty.as("n"), abs("qty"), { p: "price", one: 1 }),
  ],
  [
    `SELECT region, product(price) AS p, count(*) AS n FROM t WHERE qty > 0 GROUP BY region
     HAVING n > 1 AND max(qty) > 2 ORDER BY p DESC NULLS FIRST, region LIMIT :top OFFSET 1`,
    sales
      .where(qty.gt(0))
      .groupBy("region")
      .agg({ p: product("price"), n: count() })
      .having(col("n").gt(1))
      .having(max("qty").gt(2))
      .orderBy(col("p").desc().nullsFirst(), col("region").asc())
      .offset(1)
      .limit(param("top")),
  ],
  ["SELECT qty % 2 AS odd FROM t GROUP BY qty % 2", sales.groupBy({ odd: qty.mod(2) }).agg()],
  ["SELECT DISTINCT qty FROM t ORDER BY qty", sales.select("qty").distinct().orderBy("qty")],
  ["SELECT qty FROM (SELECT DISTINCT * FROM t)", sales.distinct().select("qty")],
  ["SELECT DISTINCT * FROM (SELECT * FROM t LIMIT 3)", sales.limit(3).distinct()],
  ["SELECT * EXCEPT (price) FROM (SELECT * EXCEPT (qty) FROM t)", sales.drop("qty").drop("price")],
  ["SELECT sum(qty) AS s FROM t", sales.agg({ s: sum("qty") })],
  ["SELECT region FROM t ORDER BY qty", sales.select("region").orderBy("qty")],
  [
    "SELECT 2 AS k FROM t GROUP BY CAST(2 AS int) ORDER BY CAST(7 AS int)",
    sales.groupBy({ k: 2 }).agg().orderBy(lit(7)),
  ],
  ["SELECT * FROM (SELECT price AS qty FROM t) WHERE qty > 0", sales.select({ qty: "price" }).where(qty.gt(0))],
  ["SELECT price AS qty FROM (SELECT * FROM t ORDER BY qty)", sales.orderBy("qty").select({ qty: "price" })],
  ["SELECT * FROM (SELECT * FROM t LIMIT 3) WHERE qty > 0", sales.limit(3).where(qty.gt(0))],
  ["SELECT count(*) AS n FROM (SELECT * FROM t OFFSET 3)", sales.offset(3).agg({ n: count() })],
  ["SELECT * FROM (SELECT * FROM t LIMIT 3) ORDER BY qty", sales.limit(3).orderBy("qty")],
  ["SELECT * FROM (SELECT * FROM t LIMIT 3) OFFSET 1", sales.limit(3).offset(1)],
  ["SELECT * FROM (SELECT * FROM t LIMIT 0) LIMIT 5", sales.limit(0).limit(5)],
  [
    "SELECT max(s) AS m FROM (SELECT region, sum(qty) AS s FROM t GROUP BY region)",
    sales
      .groupBy("region")
      .agg({ s: sum("qty") })
      .agg({ m: max("s") }),
  ],
])("%s", (sql, built) => {
  expect(built.plan).toStrictEqual(planOf(sql));
});

test("a Date is a timestamp", () => {
  expect(lit(new Date(-5)).syntax).toEqual({ kind: "literal", type: { kind: "timestamp" }, value: -5000n });
});

test("the text of a literal cannot end it", () => {
  expect(failure(() => dateLit("2024-01-01' + '1\\")).code).toBe("INVALID_TYPED_LITERAL");
});

test("a wrapper has a camelCase name too", () => {
  expect(varPop).toBe(var_pop);
});

test("no step changes what it was given", () => {
  const [condition, choice] = [qty.gt(0).and(true), when(true, 1)];
  const base = sales.where(condition);
  const before = structuredClone([base.plan, choice.syntax]);
  base
    .where(condition.and(false))
    .select({ c: choice.when(false, 2).otherwise(3) })
    .orderBy("c")
    .limit(1);
  expect([base.plan, choice.syntax]).toEqual(before);
});

test.each([
  () => qty.eq(undefined),
  () => qty.add(price.as("p")),
  () => lit(new Date(Number.NaN)),
  () => col(1),
  () => first("qty").withinGroup(),
  () => interval(3),
  () => sales.drop(1),
  () => sales.where((row) => row.qty > 0),
  () => sales.select(),
  () => sales.select(["qty"]),
  () => sales.agg({ n: count }),
  () => sales.groupBy("*").agg(),
  () => sales.orderBy(1),
  () => sales.limit(-1),
  () => sales.offset(0.5),
])("%s is refused", (action) => {
  expect(failure(action).code).toBe("INVALID_ARGUMENT");
});

test("nesting has SQL's limits, and a chain of ORs does not nest", () => {
  const repeat = (start, step) => Array.from({ length: 2000 }).reduce(step, start);
  expect(sales.where(repeat(lit(false), (sofar) => sofar.or(true))).plan.where.args).toHaveLength(2001);
  expect(failure(() => repeat(sales, (sofar) => sofar.select("qty"))).code).toBe("NESTING_TOO_DEEP");
});
