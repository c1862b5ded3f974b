/** A user's words stay data: wherever they go, they neither become code nor reach a prototype. */

import { parse } from "acorn";
import { ts } from "ts-morph";
import { afterAll, describe, expect, test } from "vitest";
import { emit } from "../../codegen/index.ts";
import { fromIPC, toArrow, toIPC } from "../../src/api/arrow.ts";
import {
  col,
  compile,
  defineAggregate,
  defineFunction,
  defineReducer,
  from,
  js,
  max,
  Table,
} from "../../src/api/sinter.ts";
import { AggregatorPropertySet, groupby, MAX } from "../../src/api/xframes/index.ts";
import { readTable } from "../../src/hosts/node/index.ts";
import { writeResult } from "../../src/hosts/node/output/file.ts";
import { parameterTexts, parameterValues } from "../../src/hosts/node/parameters.ts";
import { load } from "../codegen/modules.ts";
import { assertSealed } from "../differential/source.ts";
import { MARK } from "../differential/values.ts";
import * as built from "../hosts/threads/built.ts";
import { failureOf, onBothEngines } from "../support/engines.ts";
import { scratchFiles } from "../support/scratch.ts";

const INHERITED = ["__proto__", "constructor", "toString", "valueOf", "hasOwnProperty", "__defineGetter__"];
const DUCK_TYPED = ["then", "toJSON", "length", "prototype", "schema", "getChildAt", "kind"];
const BREAKING = [`"];${MARK}();["`, `'+${MARK}+'`, `\`\${${MARK}}\\`, `*/${MARK}/*`, `a\n${MARK}\u2028}`, "a.b"];
const NAMES = [...INHERITED, ...DUCK_TYPED, ...BREAKING];

const quoted = (name) => `\`${name.replaceAll("`", "``")}\``;
const literal = (text) => `'${text.replace(/['\\]/g, "\\$&")}'`;
const byName = (value, names = NAMES) => Object.fromEntries(names.map((name) => [name, value(name)]));

const schema = byName(() => "string");
/** Enough for rows to be read by generated code. Each value is its column's name, and the last row has none. */
const ROWS = [...Array(300).fill(byName((name) => name)), {}];
const params = byName((name) => name, [...INHERITED, ...DUCK_TYPED]);
const SQL = `SELECT ${NAMES.map((name) => {
  const same = Object.hasOwn(params, name) ? `:${name}` : literal(name);
  return `max(${quoted(name)}) FILTER (WHERE ${quoted(name)} IN (${same}, '')) AS ${quoted(name)}`;
})} FROM t WHERE __proto__ LIKE '%' GROUP BY constructor`;

/** The object has each name as its own, and nothing else has happened to it. */
function expectNamed(object, value = (name) => name) {
  expect(Object.getPrototypeOf(object)).toBe(Object.prototype);
  expect(Object.entries(object)).toEqual(NAMES.map((name) => [name, value(name)]));
}

function expectAnswer(table) {
  for (const [row] of [table.toRows(), table.toRows({ bigint: "number" }), table, JSON.parse(JSON.stringify(table))])
    expectNamed(row);
  expectNamed(table.toColumns(), (name) => [name]);
}

const builtIns = () =>
  [Object, Array, Function, String].map(({ prototype }) => Object.getOwnPropertyDescriptors(prototype));
const keysOf = (all) =>
  all.map((descriptors) => Reflect.ownKeys(descriptors).map((key) => [key, descriptors[key].value]));
const before = keysOf(builtIns());
afterAll(() => expect(keysOf(builtIns())).toEqual(before));

const file = scratchFiles();
const TABLE = Table.from(ROWS, schema);

onBothEngines("odd names", ({ engine, compile, query }) => {
  test("as columns, aliases, literals and parameters, from every input", async () => {
    const kernel = compile(SQL, { schema });
    for (const input of [ROWS, TABLE, TABLE.toColumns(), toArrow(TABLE)]) {
      expectAnswer(kernel.run(input, { params }));
      expectAnswer(query(SQL, input, { params }));
      assertSealed(kernel.sourceFor(input, { params }));
    }
    for await (const table of kernel.stream(ROWS, { params })) expectAnswer(table);
    expectNamed(TABLE.toRows().at(-1), () => null);
  });

  test("are not found on a prototype", () => {
    for (const name of INHERITED) {
      const codes = [`SELECT ${name} FROM t`, `SELECT ${name}(1)`, `SELECT :${name}`, `SELECT CAST(1 AS ${name})`].map(
        (sql) => failureOf(() => query(sql, [{ a: 1 }], { params: {} })).code.split(".")[0],
      );
      expect(codes).toEqual([
        "UNRESOLVED_COLUMN",
        "UNRESOLVED_ROUTINE",
        "UNBOUND_SQL_PARAMETER",
        "UNSUPPORTED_DATATYPE",
      ]);
      const absent = () => query(`SELECT ${name} FROM t`, { a: [1] }, { schema });
      expect(failureOf(absent).code).toBe("MISSING_INPUT_COLUMN");
      for (const text of [`a.${name}`, `Math.${name}`, `Math.${name}()`])
        expect(failureOf(() => js(text)).code).toBe("UNSUPPORTED_FEATURE");
    }
  });

  test("in the builder, a saved plan and a stored state", () => {
    const source = from(schema).select(byName((name) => js(`col(${JSON.stringify(name)})`)));
    expectAnswer(query(source.agg(byName((name) => max(col(name)))), ROWS));
    const kernel = compile(JSON.parse(JSON.stringify(compile(SQL, { schema }))));
    const typed = parameterValues(parameterTexts(Object.keys(params).map((name) => `${name}=${name}`)), kernel);
    expectAnswer(kernel.restore(kernel.start({ params: typed }).update(ROWS).serialize()).finish());
    assertSealed(kernel.source);
  });

  test("for a caller's functions, arguments and slots", () => {
    const latest = (name, arg, slot) =>
      defineAggregate({
        name,
        args: { [arg]: "string" },
        slots: { [slot]: { type: "string", initial: "''", update: quoted(arg), merge: `right.${quoted(slot)}` } },
        result: quoted(slot),
      });
    const closures = { args: ["string"], returns: "string" };
    const functions = [
      ...NAMES.map((name, i) => latest(i === 0 ? "constructor" : `f${i}`, name, NAMES.at(i - 1))),
      defineFunction({ ...closures, name: "__proto__", evaluate: (s) => s }),
      defineReducer({ ...closures, name: "toString", initial: () => "", update: (_, s) => s }),
    ];
    const calls = NAMES.map((name, i) => `${functions[i].name}(__proto__(${quoted(name)})) AS ${quoted(name)}`);
    const saved = JSON.stringify(
      compile(`SELECT ${calls} FROM t HAVING toString(kind) = 'kind'`, { schema, functions }),
    );
    const kernel = compile(JSON.parse(saved), { functions: functions.slice(-2) });
    expectAnswer(kernel.restore(kernel.start().update(ROWS).serialize()).finish());
    assertSealed(kernel.source);
  });

  test("in XFrames, and in the rows that its custom aggregators see", () => {
    const first = new AggregatorPropertySet(([row], [name]) => expectNamed(row) ?? row[name], 0, "first", 1);
    for (const input of [ROWS, TABLE, TABLE.toColumns()]) {
      for (const aggregator of [MAX, (name) => [first, [name]]])
        expectAnswer(groupby.with({ engine, schema })(input, [], byName(aggregator)));
    }
  });
});

test("odd names cross to a pool's threads and back", async () => {
  const pool = built.createPool({ threads: 2 });
  try {
    expectAnswer(
      await pool.run(built.compile(SQL, { schema }), pool.share(built.Table.from(ROWS, schema)), { params }),
    );
  } finally {
    await pool.close();
  }
});

test("an emitted module and its declarations hold odd names only as strings", async () => {
  const { code, declarations } = await emit(JSON.parse(JSON.stringify(compile(SQL, { schema }))));
  expectAnswer(load(code).run(ROWS, { params }));

  const tokens = [];
  parse(code, { ecmaVersion: 2022, sourceType: "module", onToken: tokens });
  const marked = tokens.filter(({ value }) => String(value).includes(MARK)).map(({ type }) => type.label);
  expect(marked.length).toBeGreaterThan(0);
  expect(marked.filter((label) => label !== "string" && label !== "template")).toEqual([]);

  const tree = ts.createSourceFile("kernel.d.ts", declarations, ts.ScriptTarget.Latest);
  const row = tree.statements.find(({ name }) => name?.text === "Row");
  expect(tree.parseDiagnostics).toEqual([]);
  expect(row.type.members.map(({ name }) => name.text)).toEqual(NAMES);
});

describe("odd names are written and read back", () => {
  const answer = Table.from(ROWS.slice(0, 1), schema);

  test.each(["csv", "tsv", "json", "jsonl", "arrow", "parquet"])("as %s", async (format) => {
    const path = file("", `odd.${format}`);
    await writeResult([answer], path, { format, gzip: false, raw: true });
    expectAnswer(await readTable(path));
  });

  test("as Arrow in memory", () => expectAnswer(fromIPC(toIPC(answer))));
});
