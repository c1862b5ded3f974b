import { existsSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { sinter } from "../cli/sinter.ts";
import { loadFunctions, queryFiles } from "../threads/built.ts";
import { FUNCTIONS, isRunning, scratchFolder, startSession } from "./spark.ts";

const require = createRequire(import.meta.url);
const functions = await loadFunctions(FUNCTIONS);
const folder = scratchFolder();
const onSpark = startSession(folder);

const COLUMNS = {
  flag: "id % 3 = 0",
  tiny: "CAST(id % 200 - 100 AS tinyint)",
  small: "CAST(id % 900 AS smallint)",
  n: "CAST(id % 17 AS int)",
  big: "(id % 5 - 2) * 4000000000000000000",
  f: "CAST(id % 9 / 4 AS float)",
  d: "CASE id % 50 WHEN 1 THEN double('NaN') WHEN 2 THEN -0.0D WHEN 3 THEN 0.0D ELSE id % 8 / 2 END",
  money: "CAST(id % 13 + 0.25 AS decimal(9,2))",
  wide: "CAST(id % 6 * 1e20BD + 0.5 AS decimal(38,4))",
  s: "CASE id % 7 WHEN 0 THEN '' WHEN 1 THEN '😀' WHEN 2 THEN '～' ELSE 's' || id % 11 END",
  day: "date_add(DATE '1969-12-25', CAST(id % 12 AS int))",
  instant: "timestamp_micros((id % 10 - 3) * 86400000001)",
};
const NAMES = Object.keys(COLUMNS);

/** Spark packs files by size, so their sizes run against their names. One has no rows. */
const FILES = [0, 100, 100, 700, 3000];
const [data, empty, large] = ["da ta", "empty", "large"].map((name) => join(folder, name));

function writeRows(path, select, from, to) {
  const { stderr } = sinter("query", `SELECT ${select} FROM range(${from}, ${to})`, "--out", path);
  expect(stderr).toBe("");
}

beforeAll(() => {
  for (const path of [data, empty, large]) mkdirSync(path);
  const nullable = NAMES.map((name, i) => `CASE WHEN id % 19 <> ${i} THEN ${COLUMNS[name]} END AS ${name}`);
  const select = `id, 1 + id % 5 / 8 AS g, ${nullable}`;
  for (let i = 1; i < FILES.length; i++) writeRows(join(data, `part${i}.parquet`), select, FILES[i - 1], FILES[i]);
  writeRows(join(empty, "part.parquet"), select, 0, 0);
  for (let i = 0; i < 4; i++) writeRows(join(large, `part${i}.parquet`), "id", i * 200_000, (i + 1) * 200_000);
});

const from = (sql, path) => sql.replace("FROM t", `FROM '${path}/*.parquet'`);
/** Adding one rounds off what is nearly zero too. */
const rounded = (_, value) => (typeof value === "number" ? Number((value + 1).toPrecision(10)) : value);
const lines = (table) => table.toJSON().map((row) => JSON.stringify(row, rounded));
const types = ({ schema }) => schema.map(({ type }) => type);

async function expectSame(sql, options) {
  const { table, shuffled } = await onSpark(sql, options);
  const expected = await queryFiles(sql, { functions, params: options?.params, threads: 1 });
  const inOrder = (rows) => (/ORDER BY [^)]*$|LIMIT \d+$/.test(sql) ? rows : rows.sort());
  expect(inOrder(lines(table))).toEqual(inOrder(lines(expected)));
  expect(types(table)).toEqual(types(expected));
  return shuffled;
}

const FAMILIES = [
  "count(*), count(s), count_if(flag), sum(n), sum(big), sum(money), sum(wide), avg(money), avg(g), try_sum(n)",
  "product(g) FILTER (WHERE id < 900), product(n), pandas_product(g) FILTER (WHERE id < 900), sum(factorial(n))",
  "stddev(g), skewness(g), corr(g, n), regr_slope(g, n), bool_and(flag), bit_xor(small)",
  "first(s), last(instant, true), max_by(id, n), min_by(id, day, 3), median(g), percentile(n, array(0.1, 0.9)), mode(n)",
  "collect_list(instant), sort_array(collect_set(money)), listagg(s, ',')",
  "geomean(g), plain(n)",
  NAMES.map((name) => `min(${name}), max(${name})`),
].join(", ");

test.each([
  `SELECT ${FAMILIES} FROM t`,
  `SELECT s, ${FAMILIES} FROM t GROUP BY s`,
  `SELECT ${NAMES.slice(0, 6)}, count(*) FROM t GROUP BY ALL`,
  `SELECT ${NAMES.slice(6)}, count(*) FROM t GROUP BY ALL`,
  "SELECT n, count(DISTINCT s), collect_list(DISTINCT day), sum(g) FROM t GROUP BY n",
  "SELECT count(DISTINCT small) FROM t",
  "SELECT s, drawdown(2 - g * g / 1.5), stubborn(n), sum(n) FROM t WHERE id % 4 > 0 GROUP BY s",
  "SELECT stubborn(n) FROM t",
  "SELECT small, sum(n) AS total FROM t GROUP BY small HAVING count(*) > 3 ORDER BY total DESC, small LIMIT 20 OFFSET 3",
  "SELECT size, count(*) AS size FROM (SELECT count(*) AS size FROM t GROUP BY small) GROUP BY 1 ORDER BY 1",
  "SELECT * FROM t ORDER BY d DESC NULLS FIRST, s",
  "SELECT n, collect_list(id) FROM (SELECT * FROM t ORDER BY s) GROUP BY n",
  "SELECT id, NULL AS nothing FROM t WHERE n > 3 LIMIT 150",
])("%s", (sql) => expectSame(from(sql, data)));

test.each([`SELECT ${FAMILIES} FROM t`, "SELECT s, stubborn(n) FROM t GROUP BY s ORDER BY s"])(
  "with no rows, %s",
  (sql) => expectSame(from(sql, empty)),
);

test("a query with no aggregate has no shuffle, and its functions may print", async () => {
  const sql = from("SELECT *, chatty(id) AS `a.``b` FROM t WHERE s <> :s", data);
  expect(await expectSame(sql, { params: { s: "'\"$(x)" } })).toEqual({ records: 0, bytes: 0 });
});

test("the shuffle grows with the groups and not with the rows", async () => {
  const bytes = async (key, rows) =>
    (await expectSame(from(`SELECT ${key}, avg(id) FROM t WHERE id % 200000 < ${rows} GROUP BY 1`, large))).bytes;
  const usual = await bytes("id % 1000", 20_000);
  expect(await bytes("id % 1000", 200_000)).toBeLessThan(1.5 * usual);
  expect(await bytes("id % 20000", 20_000)).toBeGreaterThan(5 * usual);
  expect((await expectSame(from("SELECT avg(id) FROM t", large))).bytes).toBeLessThan(2000);
});

const SMALL_STATES = { "spark.sinter.stateBytes": "1000000", "spark.sql.execution.arrow.maxRecordsPerBatch": "20000" };
const TOTALS = "SELECT count(*), sum(n), sum(total), min(n), max(n)";

test("a large state is sent on early", async () => {
  const sql = from(`${TOTALS} FROM (SELECT count(*) AS n, sum(id) AS total FROM t GROUP BY id * 7919 % 300007)`, large);
  const { records } = await expectSame(sql);
  expect((await expectSame(sql, { conf: SMALL_STATES })).records).toBeGreaterThan(2 * records);
});

test.each([
  ["a Node child", "sum(end_child(id, 190000, :marker))"],
  ["an executor, while it aggregates", "sum(end_executor(id, 190000, :marker))"],
  ["an executor, after the shuffle", "end_executor(sum(id), 700005, :marker)"],
])("when %s is ended, nothing is lost or counted twice", async (name, total) => {
  const marker = join(folder, name);
  const sql = from(`${TOTALS} FROM (SELECT count(*) AS n, ${total} AS total FROM t GROUP BY id div 2)`, large);
  const { table } = await onSpark(sql, { params: { marker }, conf: SMALL_STATES });
  expect(Object.values(table.toRows()[0])).toEqual([400_000n, 800_000n, 400_000n * 799_999n, 2n, 2n]);
  expect(existsSync(marker)).toBe(true);
  await expect.poll(() => isRunning(readFileSync(marker, "utf8")), { timeout: 20_000 }).toBe(false);
});

test("XFrames aggregators see each group's rows in the order of the input", async () => {
  const sql = from("SELECT s AS fund, 2 - g * g / 1.5 AS growth FROM t", data);
  const { keys, operations } = require("../../../examples/groupby.mjs");
  const expected = require("sinter/xframes").groupby(await queryFiles(sql), keys, operations);
  const { table } = await onSpark(sql, { groupby: "examples/groupby.mjs" });
  expect(lines(table).sort()).toEqual(lines(expected).sort());
});

test("a file that is split keeps its order", async () => {
  const path = join(folder, "rows.jsonl");
  writeRows(path, "id, id % 3 AS k", 0, 5000);
  const conf = { "spark.sql.files.maxPartitionBytes": "9000" };
  await expectSame(`SELECT k, collect_list(id) FROM '${path}' GROUP BY k`, { conf });
});

function files(contents) {
  const root = mkdtempSync(join(folder, "files"));
  for (const [name, content] of Object.entries(contents)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
  return root;
}

const CELLS = `,k,n,zip,unit,time,x,ok,day,at,none
0,"two\nlines, ""quoted""",2000000000,01234,12F,12:30,1.5,true,2024-02-29,2024-01-01T10:00:00Z,
1,b, 9007199254740993,99999,12D,13:00,2,,2024-03-01,2024-01-02T10:00:00.000001Z,
`;

test.each([
  ["SELECT k, n + n, zip, unit, time, x, ok, day, at", "a.csv", { "a.csv": CELLS }],
  ["SELECT k", "r[1].jsonl", { "r[1].jsonl": '{"k": 2}\n', "r1.jsonl": '{"k": 1}\n' }],
  ["SELECT k, n", "a.json", { "a.json": '[\n {"k": "a", "n": 1},\n {"k": "b", "n": 2}\n]' }],
  ["SELECT collect_list(x)", "**/*.csv", { "a.csv": "x\n1\n", "s/b.csv": "x\n10\n11\n", "s/t/c.csv": "x\n100\n" }],
])("%s reads %s as one machine does", (select, path, contents) =>
  expectSame(`${select} FROM '${files(contents)}/${path}'`),
);

test.each([
  ["MALFORMED", "/a.csv", { "a.csv": "k,n\na,1\nb,2,3\n" }],
  ["INVALID_ENCODING", "/a.csv", { "a.csv": Buffer.from("k\nMüller\n", "latin1") }],
  ["MALFORMED", "", { "a.json": '[\n{"k": 1},\n{"k": 2},\n{"k": 3}\n]', "b.json": '{"k": 1}\n{"k": 2}\n' }],
  ["would skip", "", { "a.csv": "k\n1\n", "s/b.csv": "k\n2\n" }],
])("%s is an error", (message, path, contents) =>
  expect(onSpark(`SELECT max(k) FROM '${files(contents)}${path}'`)).rejects.toThrow(message),
);

test("a partitioned folder is read with the options and types that are given", async () => {
  const root = files({ "y=1/a.csv": "x;_metadata\n1;a\n", "y=2/a.csv": "x;_metadata\n2;b\n3;c\n" });
  const sql = `SELECT collect_list(x || _metadata || y) AS all, sum(x) AS total FROM '${root}'`;
  const { table } = await onSpark(sql, { options: { delimiter: ";" }, schema: { X: "decimal(3,1)" } });
  expect(table.toRows()).toEqual([{ all: ["1.0a1", "2.0b2", "3.0c2"], total: "6.0" }]);
});

test("Parquet files may differ in their columns, and in what their names hold", () => {
  const root = files({});
  writeRows(join(root, "a.csv.parquet"), "id", 0, 2);
  writeRows(join(root, "b.parquet"), "id, id AS y", 2, 4);
  return expectSame(`SELECT * FROM '${root}/*'`);
});

test("transform takes a DataFrame, and only the columns that it uses", async () => {
  const frame = "SELECT id % 2 AS k, TIMESTAMP_NTZ '2024-01-01 00:00:00' AS at, struct(id) AS other FROM range(10)";
  const sql = "SELECT k, count(*) AS n, max(at) AS at FROM t WHERE k >= :least GROUP BY k";
  const { table } = await onSpark(sql, { frame, params: { least: "0" }, values: { least: 1 } });
  expect(table.toRows()).toEqual([{ k: 1n, n: 5n, at: new Date("2024-01-01T00:00Z") }]);
  await expect(onSpark("SELECT other FROM t", { frame })).rejects.toThrow("[UNSUPPORTED_DATATYPE]");
  const none = await onSpark("SELECT count(*) AS n FROM t", { frame: `${frame} WHERE false` });
  expect(none.table.toRows()).toEqual([{ n: 0n }]);
});
