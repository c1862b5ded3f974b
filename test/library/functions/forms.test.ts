/** Every form of an operation, run as code, must give what its `evaluate` gives, and must keep within its range. */

import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { code, join } from "../../../src/core/code/code.ts";
import { SinterError } from "../../../src/core/errors.ts";
import { includes, range, rangeOfType, SAFE, within } from "../../../src/core/types/range.ts";
import { INT, isFloating, isLong, typeName } from "../../../src/core/types/types.ts";
import { parseType } from "../../../src/frontend/sql/schema.ts";
import { childrenOf, column, literal } from "../../../src/library/expr/nodes.ts";
import { callsAt } from "../../../src/library/functions/calls.ts";
import { limitsOf } from "../../../src/library/functions/shared/exact.ts";
import { bySuite } from "../../support/slow.ts";

const TYPES = ["boolean", "tinyint", "smallint", "int", "bigint", "float", "double", "string"]
  .concat(["decimal(2,2)", "decimal(5,0)", "decimal(15,2)", "decimal(18,6)", "decimal(38,25)"])
  .map(parseType);

const BINARY = ["+", "-", "*", "/", "%", "div", "pmod", "try_add", "try_multiply", "try_divide", "pow", "log"]
  .concat(["=", "<>", "<", "<=", ">", ">=", "greatest", "least"])
  .concat(["&", "|", "^", "shiftleft", "shiftright", "shiftrightunsigned", "bit_get"]);
const UNARY = ["negative", "abs", "not", "sqrt", "cbrt", "exp", "ln", "log2", "factorial", "signum", "degrees"].concat([
  "ceil",
  "floor",
  "rint",
  "isnan",
  "~",
  "bit_count",
]);

function valuesOf(type) {
  if (type.kind === "boolean") return fc.boolean();
  if (type.kind === "string") return fc.constantFrom("", "1", " -7.5 ", "1e3", "true", "NaN", "300", "😀", "～");
  if (isFloating(type)) {
    const edges = fc.constantFrom(0, -0, 0.995, 1.005, 127.5, 99999.5, 2 ** 31, 2 ** 63, NaN, Infinity, -Infinity);
    const thousandths = fc.integer({ min: -200_000, max: 200_000 }).map((n) => n / 1000);
    return fc.oneof(edges, thousandths, fc.double()).map((x) => (type.kind === "float" ? Math.fround(x) : x));
  }
  const [min, max] = limitsOf(type);
  const smaller = [2n, 25n, 2n ** 16n, 2n ** 32n, 2n ** 53n - 1n].filter((limit) => limit < max);
  const sizes = [...smaller, max].map((limit) => fc.bigInt(-limit, limit));
  return fc.oneof(fc.constantFrom(min, max), ...sizes).map((x) => (isLong(type) ? x : Number(x)));
}

/** A range that holds `value`, stretched to `other`, if the type can have one. */
function rangeAround(value, other, type) {
  if (type.kind === "string") return undefined;
  const bounds = range(Math.min(Number(value), Number(other)), Math.max(Number(value), Number(other)));
  return within(bounds, SAFE) ? bounds : undefined;
}

function run(form, args) {
  const references = [];
  const print = (part) => {
    if (typeof part === "string") return part;
    if (part.kind === "code") return part.parts.map(print).join("");
    return part.kind === "hoisted" ? `(${print(part.code)})` : `references[${references.push(part.value) - 1}]`;
  };
  const names = [code`a`, code`b`].slice(0, args.length);
  const body = code`(${join(names)}) => (${form.emitNull?.(...names) ?? false}) ? null : (${form.emit(...names)})`;
  return outcome(() => new Function("references", `return ${print(body)}`)(references)(...args));
}

function outcome(action) {
  try {
    return action();
  } catch (error) {
    if (error instanceof SinterError) return error.message;
    throw error;
  }
}

function checkForms({ name, operation, args, type }) {
  const types = args.map((arg) => arg.type);
  const samples = fc.sample(fc.tuple(...types.map((t) => fc.tuple(valuesOf(t), valuesOf(t)))), {
    seed: 1,
    numRuns: bySuite({ quick: 20, slow: 80 }),
  });
  for (const pairs of samples) {
    const values = pairs.map(([value]) => value);
    const label = `${name}(${types.map(typeName)}) as ${typeName(type)} on ${values}`;
    const expected = outcome(() => operation.evaluate(...values));
    expect(run(operation, values), label).toBe(expected);

    const ranges = pairs.map(([value, other], i) => rangeAround(value, other, types[i]));
    const form = types.every((t, i) => ranges[i] || !isLong(t)) && operation.bounded?.(...widened(ranges, types));
    if (!form || (form.range && !within(form.range, rangeOfType(type) ?? SAFE))) continue;
    const narrow = (value) => (typeof value === "bigint" ? Number(value) : value);
    const actual = run(form, values.map(narrow));
    expect(actual, label).toBe(form.range ? narrow(expected) : expected);
    if (form.range && actual !== null && typeof actual !== "string") {
      expect(includes(form.range, Number(actual)), label).toBe(true);
    }
  }
}

const widened = (ranges, types) => ranges.map((bounds, i) => bounds ?? rangeOfType(types[i]));

/** Checks each distinct call that `build` makes, unless the types are refused. */
function checker(ansi) {
  const calls = callsAt(undefined, { ansi });
  const seen = new Set();
  const visit = (expr) => {
    childrenOf(expr).forEach(visit);
    if (expr.kind !== "call") return;
    const key = [expr.name, ...[expr, ...expr.args].map(({ type }) => typeName(type))].join(" ");
    if (!seen.has(key)) checkForms(expr);
    seen.add(key);
  };
  const check = (build) => {
    const expr = outcome(() => build(calls));
    if (typeof expr !== "string") visit(expr);
  };
  return { check, seen };
}

describe.each([false, true])("with ansi %s", (ansi) => {
  const columns = TYPES.map((type, index) => column(index, type));

  it("casts agree with evaluate in every form", () => {
    const { check, seen } = checker(ansi);
    for (const operand of columns) {
      for (const type of TYPES) {
        check((calls) => calls.cast(operand, type));
        if (ansi) check((calls) => calls.cast(operand, type, true));
      }
    }
    expect(seen.size).toBe(TYPES.length * (TYPES.length - 1) * (ansi ? 2 : 1));
  });

  it.each(BINARY)("%s agrees too", (name) => {
    const { check, seen } = checker(ansi);
    columns.forEach((left, index) => {
      for (const right of new Set([left, columns.at(index - 1), columns[3]]))
        check((calls) => calls.call(name, left, right));
    });
    expect(seen.size).toBeGreaterThan(0);
  });

  it.each(["round", "bround", "ceil", "floor"])("%s agrees at any scale", (name) => {
    const { check, seen } = checker(ansi);
    for (const scale of [-40, -9, -1, 0, 2, 14]) {
      for (const operand of columns) check((calls) => calls.call(name, operand, literal(scale, INT)));
    }
    expect(seen.size).toBeGreaterThan(0);
  });

  it.each(UNARY)("%s agrees too", (name) => {
    const { check, seen } = checker(ansi);
    for (const operand of columns) check((calls) => calls.call(name, operand));
    expect(seen.size).toBeGreaterThan(0);
  });
});
