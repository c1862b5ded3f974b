import { createRequire } from "node:module";
import { afterAll, expect, test } from "vitest";
import { serve } from "../../playground/server.ts";
import { bundle } from "../support/bundle.ts";
import { launch, violationsOf, visit } from "./browser.ts";

const { emit } = createRequire(import.meta.url)("sinter/codegen");

const SQL = "SELECT k, product(x) AS p FROM t WHERE x > :min GROUP BY k ORDER BY k";
const SCHEMA = "k string, x double";
const INPUT = { k: ["a", "b", "a", "a"], x: [2, 5, 3, 0] };
const ANSWER = [
  { k: "a", p: 6 },
  { k: "b", p: 5 },
];

const STRICT = "default-src 'none'; script-src 'self'; img-src data:";
const LENIENT = "default-src 'none'; script-src 'self' 'unsafe-eval'; img-src data:";

const browser = await launch();
afterAll(() => browser.close());

/** Runs `script` as the page's own module, since a policy does not bind what a debugger evaluates. */
async function outcomeOf(policy, library, script) {
  const server = await serve({
    "/": { type: "text/html", policy, body: '<link rel=icon href="data:,"><script type=module src=main.js></script>' },
    "/library.js": { type: "text/javascript", body: library },
    "/main.js": {
      type: "text/javascript",
      body: `import * as library from "./library.js";
        const [sql, schema, input, params] = ${JSON.stringify([SQL, SCHEMA, INPUT, { min: 1 }])};
        ${script}`,
    },
  });
  try {
    const { page, errors } = await visit(browser, server.url);
    expect(errors).toEqual([]);
    return { ...(await page.evaluate(() => outcome)), violations: await violationsOf(page) };
  } finally {
    server.close();
  }
}

const USE_LIBRARY = `
  const kernel = library.compile(sql, { schema });
  globalThis.outcome = { engine: kernel.engine, why: kernel.fallbackReason, rows: kernel.run(input, { params }).toRows() };
  library.query("SELECT max(x) FROM t", [{ x: 1 }]);
  try {
    library.compile(sql, { schema, engine: "compiled" });
  } catch (error) {
    outcome.refusal = error.message;
  }`;
const REFUSAL = expect.stringMatching(/CODE_GENERATION_FORBIDDEN.*sinter emit/s);

test("the main entry compiles", async () => {
  const outcome = await outcomeOf(LENIENT, await bundle('export * from "sinter"'), USE_LIBRARY);
  expect(outcome).toEqual({ engine: "compiled", rows: ANSWER, violations: [] });
});

test("under a strict policy the main entry falls back, having asked once", async () => {
  const outcome = await outcomeOf(STRICT, await bundle('export * from "sinter"'), USE_LIBRARY);
  const why = expect.stringContaining("unsafe-eval");
  expect(outcome).toEqual({ engine: "interpreted", why, rows: ANSWER, refusal: REFUSAL, violations: ["eval"] });
});

test("the main entry does not ask when told to interpret", async () => {
  const script = `globalThis.outcome = { rows: library.query(sql, input, { params, engine: "interpreted" }).toRows() };`;
  const outcome = await outcomeOf(STRICT, await bundle('export * from "sinter"'), script);
  expect(outcome).toEqual({ rows: ANSWER, violations: [] });
});

test("sinter/interpreter files no violation", async () => {
  const outcome = await outcomeOf(STRICT, await bundle('export * from "sinter/interpreter"'), USE_LIBRARY);
  const why = expect.stringContaining("no compiler");
  expect(outcome).toEqual({ engine: "interpreted", why, rows: ANSWER, refusal: REFUSAL, violations: [] });
});

test("an emitted module files no violation", async () => {
  const { code } = await emit(SQL, { schema: SCHEMA });
  const script = `globalThis.outcome = {
    rows: library.run(input, { params }).toRows(),
    restored: library.restore(library.start({ params }).update(input).serialize()).finish().toRows(),
  };`;
  expect(await outcomeOf(STRICT, code, script)).toEqual({ rows: ANSWER, restored: ANSWER, violations: [] });
});
