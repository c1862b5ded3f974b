/** Describes how an outcome differs from Spark's. */

import { inspect, isDeepStrictEqual } from "node:util";
import { SinterError } from "../../src/api/sinter.ts";
import { decode } from "./corpus.ts";

const show = (value) => inspect(value, { breakLength: Number.POSITIVE_INFINITY });

/** `run` gives a table or throws. The result is a description of the difference, or undefined if there is none. */
export async function differenceOf(trial, run) {
  let table: Awaited<ReturnType<typeof run>>;
  try {
    table = await run();
  } catch (error) {
    if (!(error instanceof SinterError)) throw error;
    if (trial.error === "ANY" || trial.error === error.code) return undefined;
    return `expected ${trial.error ?? "an answer"}, got ${error.code}: ${error.reason}`;
  }
  const columns = table.schema.map(({ name, type }) => [name, type]);
  const values = columns.map((_, at) => table.column(at).toArray());
  const rows = Array.from({ length: table.numRows }, (_, row) => values.map((column) => column[row]));
  if (trial.error) return `expected ${trial.error}, got ${show(rows)}`;
  if (!isDeepStrictEqual(columns, trial.columns)) return `expected ${show(trial.columns)}, got ${show(columns)}`;
  return differenceOfRows(trial, rows);
}

function differenceOfRows({ columns, expected, ordered, aggregated }, rows) {
  const agree = (row, recorded) => columns.every(([, type], at) => same(row[at], recorded[at], type, aggregated));
  const extra = [...rows];
  const missing = expected.filter((recorded) => {
    const at = extra.findIndex((row) => agree(row, recorded));
    if (at >= 0) extra.splice(at, 1);
    return at < 0;
  });
  if (missing.length + extra.length > 0) return `expected ${show(missing)}, got ${show(extra)}`;
  const sorted = !ordered || rows.every((row, at) => agree(row, expected[at]));
  return sorted ? undefined : `expected the order ${show(expected)}, got ${show(rows)}`;
}

function same(value, recorded, type, aggregated) {
  if (value === null || recorded === null) return value === recorded;
  if (type.startsWith("array<")) {
    const element = type.slice("array<".length, -1);
    return value.length === recorded.length && recorded.every((item, at) => same(value[at], item, element, aggregated));
  }
  if (type.startsWith("decimal")) return sameDecimal(value, recorded, Number(/(\d+)\)/.exec(type)[1]));
  if (type === "timestamp") return value instanceof Date && value.getTime() === Date.parse(recorded);
  if (type === "float" || type === "double") return close(value, decode(recorded, type), aggregated);
  return Object.is(value, decode(recorded, type));
}

/** Spark's recorded decimal may have more trailing zeros than its scale, but Sinter's may not. */
function sameDecimal(text, recorded, scale) {
  const trimmed = (digits) => (digits.includes(".") ? digits.replace(/\.?0*$/, "") : digits);
  return typeof text === "string" && (text.split(".")[1] ?? "").length === scale && trimmed(text) === trimmed(recorded);
}

export function close(value, expected, aggregated) {
  if (typeof value !== "number" || !Number.isFinite(expected)) return Object.is(value, expected);
  const size = Math.abs(expected);
  return Math.abs(value - expected) <= (aggregated ? 1e-9 * size : 1e-12 * size);
}
