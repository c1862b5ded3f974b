import { readdirSync, readFileSync } from "node:fs";
import { crc32 } from "node:zlib";
import { expect, test } from "vitest";
import {
  call,
  col,
  compile as compileAnywhere,
  defineReducer,
  from,
  js,
  lit,
  SinterError,
} from "../../src/api/sinter.ts";
import { ENGINES, failureOf, onBothEngines } from "../support/engines.ts";
import { CASES, functions, rows, schema } from "./cases.ts";

const json = (value) => JSON.parse(JSON.stringify(value));
const FIXTURES = readdirSync("test/persist/fixtures", { recursive: true }).filter((path) => path.endsWith(".json"));

test("every case, and so every built-in aggregate, has a fixture", () => {
  expect(Object.keys(CASES).filter((name) => !FIXTURES.some((path) => path.endsWith(`/${name}.json`)))).toEqual([]);
});

onBothEngines("stored states and plans", ({ compile }) => {
  test.each(FIXTURES)("the fixture %s opens whole", (path) => {
    const { sql, ansi, params, plan, state, answer } = JSON.parse(
      readFileSync(`test/persist/fixtures/${path}`, "utf8"),
    );
    const saved = compile(plan, { functions });
    expect(json(saved.run(rows, { params }))).toEqual(answer);
    for (const kernel of [saved, compile(sql, { schema, functions, ansi })]) {
      expect(json(kernel.restore(Buffer.from(state, "base64")).update(rows.slice(7)).finish())).toEqual(answer);
    }
  });

  test.each(Object.entries(CASES))("either engine goes on from a state of %s", (_, { sql, params, ansi }) => {
    const kernel = compile(sql, { schema, functions, ansi });
    const expected = json(kernel.run(rows, { params }));
    for (const engine of ENGINES) {
      const other = compileAnywhere(json(kernel), { functions, engine });
      for (const cut of [0, 6, 12]) {
        const bytes = kernel.start({ params }).update(rows.slice(0, cut)).serialize();
        expect(json(other.restore(bytes).update(rows.slice(cut)).finish())).toEqual(expected);
      }
    }
  });

  test("a state is refused by another query, and taken by the same one however it is laid out", () => {
    const bytes = compile("SELECT sum(i) FROM a", { schema }).start().update(rows).serialize();
    expect(
      compile("select SUM(i)\nfrom b -- note", { schema: "i int, z int" }).restore(bytes).finish().column(0).get(0),
    ).toBe(22n);
    for (const [sql, options] of [
      ["SELECT sum(i) FROM a WHERE b", { schema }],
      ["SELECT sum(i) FROM a", { schema: "i bigint" }],
      ["SELECT sum(i) FROM a", { schema, ansi: true }],
    ]) {
      expect(failureOf(() => compile(sql, options).restore(bytes)).code).toBe("STATE_MISMATCH");
    }
  });

  test("a reducer's state keeps its shared parts and odd keys, or is refused by name", () => {
    const reducer = (initial, result) =>
      defineReducer({ name: "r", args: [], returns: "boolean", initial, update: (state) => state, result });
    const stored = (definition) => {
      const kernel = compile("SELECT r() FROM t", { schema, functions: [definition] });
      return kernel.restore(kernel.start().update(rows).serialize()).finish().column(0).get(0);
    };
    const knotted = () => {
      const state = JSON.parse('{ "__proto__": 1 }');
      return Object.assign(state, { self: state, at: new Map([[new Date(5), -0]]) });
    };
    const intact = (state) =>
      state.self === state && Object.hasOwn(state, "__proto__") && Object.is([...state.at.values()][0], -0);
    expect(stored(reducer(knotted, intact))).toBe(true);
    expect(
      failureOf(() =>
        stored(
          reducer(
            () => [/x/],
            () => true,
          ),
        ),
      ).reason,
    ).toBe("The state of r holds an instance of RegExp, so it cannot be stored.");
  });
});

test("any damage to a state is refused, and a later version is named", () => {
  const kernel = compileAnywhere(CASES.distinct.sql, { schema });
  const bytes = kernel.start().update(rows).serialize();
  for (let at = 0; at < bytes.length; at++) {
    expect(failureOf(() => kernel.restore(bytes.with(at, bytes[at] ^ 4))).code).toBe("STATE_DAMAGED");
    expect(failureOf(() => kernel.restore(bytes.subarray(0, at))).code).toBe("STATE_DAMAGED");
  }
  const later = Buffer.from(bytes.with(4, 99));
  later.writeUInt32LE(crc32(later.subarray(0, -4)), later.length - 4);
  expect(failureOf(() => kernel.restore(later)).code).toBe("UNSUPPORTED_FORMAT_VERSION");
});

test("a plan from the builder keeps its constants, its aggregates and its places", () => {
  const plan = from(schema)
    .where(js("d < 100"))
    .agg({
      w: call(functions[0], "d", "i"),
      nan: lit(Number.NaN),
      zero: lit(-0),
      big: lit(2n ** 60n),
      at: lit(new Date(7)),
    })
    .select(col("w"), "nan", "zero", "big", "at");
  const kernel = compileAnywhere(plan);
  expect(compileAnywhere(json(kernel)).run(rows).toRows()).toEqual(kernel.run(rows).toRows());
  const failing = compileAnywhere(json(compileAnywhere("SELECT 1 / i FROM t", { schema, ansi: true })));
  expect(failureOf(() => failing.run(rows)).message).toContain("1 / i");
});

test("a damaged plan is refused, and one whose keys were reordered is not", () => {
  const saved = json(compileAnywhere(CASES.own.sql, { schema, functions }));
  const reordered = JSON.parse(JSON.stringify(saved), (_, value) =>
    value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value,
  );
  expect(compileAnywhere(reordered, { functions }).run(rows).numRows).toBe(3);
  expect(failureOf(() => compileAnywhere(saved)).code).toBe("UNRESOLVED_ROUTINE");
  expect(failureOf(() => compileAnywhere({ ...saved, version: 2 })).code).toBe("UNSUPPORTED_FORMAT_VERSION");
  expect(failureOf(() => compileAnywhere({ ...saved, ansi: true }, { functions })).code).toBe("PLAN_DAMAGED");
  for (const key of ["query", "expressions", "schema", "aggregates", "checksum"]) {
    for (const value of [null, 7, [], [{}], { select: [] }]) {
      expect(() => compileAnywhere({ ...saved, [key]: value }, { functions })).toThrow(SinterError);
    }
  }
});
