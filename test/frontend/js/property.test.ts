/** Random expressions, judged by JavaScript itself. */

import fc from "fast-check";
import { expect, test } from "vitest";
import { from, js, SinterError, Table } from "../../../src/api/sinter.ts";
import { onBothEngines } from "../../support/engines.ts";
import { bySuite } from "../../support/slow.ts";

const schema = {
  t: "tinyint",
  i: "int",
  f: "float",
  x: "double",
  n: "bigint",
  m: "bigint",
  s: "string",
  b: "boolean",
  d: "date",
  p: "decimal(20,8)",
  at: "timestamp",
} as const;

const SMALL = {
  t: [0, 1, -3, 7],
  i: [0, 1, -1, 2, 5, 12],
  f: [0, 0.5, -2.5, Math.fround(0.1)],
  x: [0, -0, 0.5, -0.5, 1.5, -2.5, 3, 0.1],
  n: [0n, 1n, -7n, 12n],
  m: [3n, 5n, 2n],
  s: ["", "a", " Ab ", "12", "0x1f", "$&", "1.5"],
  b: [true, false],
  d: ["2024-02-29", "1969-12-31", "2024-01-01"],
  p: ["0.00000000", "12.50000000", "-0.00000001"],
  at: [new Date(0), new Date(-1), new Date(1_700_000_000_123)],
};
const EXTREME = {
  ...SMALL,
  t: [-128, 127, 0],
  i: [2 ** 31 - 1, -(2 ** 31), 0, -1],
  x: [Number.NaN, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY, 1e21, 1e-7, 2 ** 53, 0.49999999999999994, -0],
  n: [2n ** 63n - 1n, -(2n ** 63n), 2n ** 53n + 1n, -1n, 0n],
  m: [2n ** 40n + 1n, -(2n ** 33n), -1n],
  s: ["😀", "\uffff", "ß", "İ", "\u00a0x\n", "a😀b"],
  d: ["0001-01-01", "9999-12-31", "2024-01-01"],
  p: ["123456789012.12345678", "0.10000000"],
};

const oneOf = (words: string) => fc.constantFrom(...words.split(" "));
const form = (texts, ...parts) => fc.tuple(...parts).map((values) => `(${String.raw({ raw: texts }, ...values)})`);
const MATH = Object.getOwnPropertyNames(Math).filter(
  (name) => Math[name].length === 1 && name !== "f16round" && name !== "sumPrecise",
);

const { any: expressions } = fc.letrec((tie) => {
  const [number, bigint, string, boolean, any] = ["number", "bigint", "string", "boolean", "any"].map(tie);
  const kind = (self, leaves, ...forms) =>
    fc.oneof(
      { maxDepth: 3, depthIdentifier: "js" },
      { arbitrary: oneOf(leaves), weight: 5 },
      form`${any} ? ${self} : ${self}`,
      form`${self} ${oneOf("&& || ??")} ${self}`,
      ...forms,
    );
  const comparison = oneOf("< <= > >= == !=");
  const equality = oneOf("=== !==");
  return {
    any: fc.oneof(number, bigint, string, boolean),
    number: kind(
      number,
      "t i f x x i 0 1 2 (-1) (-0) (0.5) 3e9 NaN Infinity Math.PI Number(p) Number(at)",
      { arbitrary: form`${number} ${oneOf("+ - * / % **")} ${number}`, weight: 4 },
      form`${number} ${oneOf("& | ^ << >> >>>")} ${number}`,
      form`${any} ${oneOf("+ - *")} ${any}`,
      form`${oneOf("- + ~")} ${number}`,
      form`Math.${fc.constantFrom(...MATH)}(${number})`,
      form`Math.${oneOf("round floor ceil trunc sign abs")}(${number})`,
      form`Math.${oneOf("min max pow atan2 hypot imul")}(${number}, ${number})`,
      form`${oneOf("Number parseFloat parseInt")}(${any})`,
      form`${string}.length`,
      form`${string}.${oneOf("indexOf lastIndexOf")}(${string})`,
      form`${string}.charCodeAt(${number})`,
    ),
    bigint: kind(
      bigint,
      "n m n m 0n 2n (-3n)",
      { arbitrary: form`${bigint} ${oneOf("+ - * / % & | ^")} ${bigint}`, weight: 5 },
      form`${oneOf("- ~")} ${bigint}`,
      form`BigInt(${any})`,
    ),
    string: kind(
      string,
      "s s s d '' 'a' '2024-01-01' '\\ud83d' String(p)",
      form`${string} + ${any}`,
      form`\`<\${${any}}\${${any}}>\``,
      form`(${any}).toString()`,
      form`${string}.${oneOf("toUpperCase toLowerCase trim trimStart trimEnd")}()`,
      form`${string}.${oneOf("slice substring")}(${number}, ${number})`,
      form`${string}.${oneOf("slice charAt")}(${number})`,
      form`${string}.at(${number}) ?? 'none'`,
      form`${string}.${oneOf("padStart padEnd")}(${number} % 9, ${string})`,
      form`${string}.repeat(${number} % 4)`,
      form`${string}.${oneOf("replace replaceAll concat")}(${string}, ${string})`,
      form`(${number}).toFixed(t)`,
    ),
    boolean: kind(
      boolean,
      "b b true false (p>0.1) (at>0) (d<'2024-02-01') (x===null) (s!=undefined)",
      { arbitrary: form`${any} ${comparison} ${any}`, weight: 3 },
      ...[
        [number, oneOf("x i NaN 0")],
        [bigint, oneOf("n 2n")],
        [string, oneOf("s d 'a'")],
      ].flatMap(([type, leaf]) => [
        form`${type} ${fc.oneof(comparison, equality)} ${type}`,
        form`[${type}, null, ${leaf}].includes(${type})`,
      ]),
      form`!(${any} ${oneOf("&& ||")} ${any})`,
      form`${oneOf("isNaN isFinite Number.isNaN Number.isInteger Boolean")}(${number})`,
      form`${string}.${oneOf("includes startsWith endsWith")}(${string})`,
    ),
  };
});

const rowsOf = (values) => {
  const columns = Object.entries(values).map(([name, list]) => [name, fc.constantFrom(...(list as unknown[]))]);
  return fc.sample(fc.record(Object.fromEntries(columns)), { seed: 5, numRuns: 12 });
};
const BATCHES = [rowsOf(SMALL), rowsOf(EXTREME)];
const TEXTS = fc.sample(expressions, { seed: 11, numRuns: bySuite({ quick: 250, slow: 700 }) });

function attempt(action) {
  try {
    return { value: action() };
  } catch (error) {
    return { error };
  }
}

onBothEngines("js against JavaScript", ({ compile }) => {
  test("gives JavaScript's answer, or refuses", { timeout: 60_000 }, () => {
    let [accepted, compared] = [0, 0];
    for (const [index, text] of TEXTS.entries()) {
      const query = from(schema).select({ v: js(text) });
      const { value: kernel, error: refusal } = attempt(() => compile(query, { ansi: index % 2 === 0 }));
      if (refusal) {
        expect(refusal, text).toMatchObject({ code: "DATATYPE_MISMATCH", span: { text }, hint: expect.any(String) });
        continue;
      }
      accepted++;
      const oracle = new Function(`{ ${Object.keys(schema)} }`, `return ${text};`);
      const check = (rows) => {
        const expected = attempt(() => rows.map((row) => oracle(row)));
        const { value, error } = attempt(() => kernel.run(Table.from(rows, schema)).column(0).toArray());
        if (!error) {
          expect({ value: [...value] }, text).toEqual(expected);
          compared += rows.length;
        } else if (rows.length > 1) for (const row of rows) check([row]);
        else {
          expect(error, text).toBeInstanceOf(SinterError);
          if (!expected.error) expect((error as SinterError).code, text).toBe("ARITHMETIC_OVERFLOW");
        }
      };
      BATCHES.forEach(check);
    }
    expect(accepted / TEXTS.length).toBeGreaterThan(0.8);
    expect(compared / (accepted * BATCHES.flat().length)).toBeGreaterThan(0.8);
  });
});
