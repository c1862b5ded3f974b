/** The types that are drawn, and their values in the form that callers pass. */

import { toExternal } from "../../src/core/external/values.ts";
import { INTEGRAL_BITS, isFloating, isNumeric, typeName } from "../../src/core/types/types.ts";
import { parseSchema } from "../../src/frontend/sql/schema.ts";

/** Every column name and some strings contain this marker, so that user text is easy to find in generated code. */
export const MARK = "zq";

export const TYPES = [
  ...["int", "double", "bigint", "string", "boolean", "tinyint", "smallint", "float"],
  ...["decimal(5,2)", "decimal(15,2)", "decimal(18,0)", "decimal(38,10)", "date", "timestamp"],
].map((x) => parseSchema({ x })[0].type);

const FLOATS = [0, 1, -1, -0, 0.5, 0.1, -2.5, 20, 2 ** 31, 2 ** 53, -(2 ** 63), 3e38, 1e-40, NaN, Infinity, -Infinity];
const DOUBLES = [...FLOATS, 1e200, -1e200, 1e-200, Number.MAX_VALUE, Number.MIN_VALUE];
const STRINGS = [
  ...["a", "", "A", "ab", "1", " -7 ", "2.5", "1e3", "NaN", "true", "2024-02-29", "9223372036854775808", "%a_"],
  ...["é", "\uffff", "😀", "__proto__", `${MARK}'"\`\\\n*/`],
];

const POWERS = [1, 7, 8, 15, 16, 26, 31, 32, 52];

/** The distributions of a column's values. Each returns a value of the type for one row. */
export const SPREADS = {
  wellConditioned,
  edges: (type, choices) => choices.pick(EDGES.get(type) ?? edgesOf(type)),
  small: (type, choices) => near(type, choices.below(25) - 3),
  many: (type, choices) => near(type, choices.below(3000) - 100),
  sparse: (type, choices) => near(type, (choices.below(2000) - 1000) * 1_000_003),
  /** Almost all values are distinct. */
  unique: (type, choices) => near(type, choices.below(400_000) - 1000),
  rising: (type, choices, row = 0) => near(type, row + choices.below(3)),
  /** Values at the bounds of the compiler's integer ranges, where the storage type changes. */
  powers: (type, choices) => near(type, choices.pick([1, -1]) * (2 ** choices.pick(POWERS) - choices.below(2))),
  /** Values just below 2^53, where sums in doubles stop being exact. */
  large: (type, choices) => near(type, 2 ** 53 - 1 - choices.below(5)),
};

/** A well-conditioned value, read as a number, is a multiple of the step and is no larger than the maximum. */
export const WELL_CONDITIONED_MAX = 8;
export const WELL_CONDITIONED_STEP = 1 / 4;

/** In a longer column of well-conditioned floats, at most this many are other than 1 or -1, and none is zero. */
const MOST_FACTORS = 100;

/**
 * Draws a well-conditioned value: a small one, so that sums are exact and products round little, in any order and at
 * any length.
 */
function wellConditioned(type, choices, row = 0, length = 1) {
  if (type.kind === "timestamp") return new Date(choices.below(3) * 1250);
  if (!isNumeric(type)) return near(type, choices.below(3));
  const value = choices.below(13) - 4;
  if (!isFloating(type))
    return type.kind === "bigint" ? BigInt(value) : type.kind === "decimal" ? String(value) : value;
  const isUnit = length > MOST_FACTORS && (value === 0 || row % Math.ceil(length / MOST_FACTORS) > 0);
  return isUnit ? (value < 0 ? -1 : 1) : value * WELL_CONDITIONED_STEP;
}

/** A value that is `n` steps from zero, wrapped around where the type is too small for that. */
function near(type, n) {
  switch (type.kind) {
    case "boolean":
      return n % 2 !== 0;
    case "string":
      return n % 2 === 0 ? String(n) : `s${n}`;
    case "float":
      return Math.fround(n / 10);
    case "double":
      return n / 10;
    case "bigint":
      return BigInt(n);
    case "decimal":
      return toExternal(BigInt(n) % 10n ** BigInt(type.precision), type);
    case "date":
      return toExternal(n % 700_000, type);
    case "timestamp":
      return new Date((n % 2e9) * 30_001);
    default:
      return Number(BigInt.asIntN(INTEGRAL_BITS[type.kind], BigInt(n)));
  }
}

function edgesOf(type) {
  switch (type.kind) {
    case "boolean":
      return [false, true];
    case "string":
      return STRINGS;
    case "float":
      return FLOATS.map(Math.fround);
    case "double":
      return DOUBLES;
    case "date":
      return ["1970-01-01", "1969-12-31", "2000-02-29", "2023-01-31", "1582-10-10", "0001-01-01", "9999-12-31"];
    case "timestamp":
      return ["1970-01-01", "1969-12-31T23:59:59.999999Z", "2024-02-29T12:30:00.5Z", "0001-01-01", "9999-12-31T23:59Z"];
    case "decimal": {
      const largest = 10n ** BigInt(type.precision) - 1n;
      return integersIn(-largest, largest).map((unscaled) => toExternal(unscaled, type));
    }
    default: {
      const bound = 1n << BigInt(INTEGRAL_BITS[type.kind] - 1);
      return integersIn(-bound, bound - 1n).map(type.kind === "bigint" ? BigInt : Number);
    }
  }
}

function integersIn(min, max) {
  const edges = [0n, 1n, -1n, 2n, 20n, 21n, 50n, 46_341n, 2n ** 31n, -(2n ** 32n), 2n ** 53n - 1n, 2n ** 53n + 1n];
  return [...edges.filter((n) => n >= min && n <= max), max, min, max - 1n];
}

const EDGES = new Map(TYPES.map((type) => [type, edgesOf(type)]));

const SUFFIXES = { tinyint: "Y", smallint: "S", bigint: "L", double: "D" };

/** SQL for a constant of the type. An int is never bare, because GROUP BY would take it for a position. */
export function literalOf(value, type) {
  const cast = (sql) => `CAST(${sql} AS ${typeName(type)})`;
  if (value === null) return cast("NULL");
  if (type.kind === "boolean") return String(value);
  if (type.kind === "string") return `'${value.replace(/['\\]/g, "\\$&")}'`;
  if (value instanceof Date) return cast(`'${value.toISOString()}'`);
  if (type.kind === "decimal") return cast(`${value}BD`);
  if (typeof value === "string" || !Number.isFinite(Number(value))) return cast(`'${value}'`);
  const digits = Object.is(value, -0) ? "-0" : String(value);
  if (type.kind === "float") return cast(`${digits}D`);
  return type.kind in SUFFIXES ? digits + SUFFIXES[type.kind] : cast(digits);
}
