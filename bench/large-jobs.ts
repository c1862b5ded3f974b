/** Jobs that each scale along one dimension, with expected answers that are computed in plain JavaScript. */

export interface Job {
  readonly sql: string;
  readonly columns: Record<string, Int32Array | Float64Array | string[]>;
  /** The sum of every value in the result. */
  readonly total: number;
}

export interface Kind {
  /** The base size, which is measured together with ten times that size. */
  readonly size: number;
  /** Whether the size is a row count. One run is then long enough to time. */
  readonly byRows?: boolean;
  job(size: number): Job;
}

const ROWS = 2048;
const x = Int32Array.from({ length: ROWS }, (_, row) => (row * 7919) % 100_003);

const list = (size: number, item: (k: number) => string, separator = ", "): string =>
  Array.from({ length: size }, (_, k) => item(k)).join(separator);

function sumOf(size: number, term: (k: number) => number | boolean): number {
  let sum = 0;
  for (let k = 0; k < size; k++) sum += Number(term(k));
  return sum;
}

/** A job over `x`. `perRow` is what a row adds to the total. */
const overX = (sql: string, perRow: (value: number) => number | boolean): Job => ({
  sql,
  columns: { x },
  total: sumOf(ROWS, (row) => perRow(x[row])),
});

/** A job over columns `c0`, `c1` and so on, whose result has the same sum as those columns. */
function overWide(size: number, sql: string): Job {
  const cell = (k: number, row: number): number => (row + k) % 97;
  const columns = Array.from({ length: size }, (_, k) => [`c${k}`, x.map((_, row) => cell(k, row))]);
  return { sql, columns: Object.fromEntries(columns), total: sumOf(size, (k) => sumOf(ROWS, (row) => cell(k, row))) };
}

/** The total is the number of different keys. */
const overKeys = (sql: string, k: Job["columns"][string], total = k.length): Job => ({ sql, columns: { k }, total });

const GROUPS = "SELECT sum(n * n) FROM (SELECT count(*) AS n FROM t GROUP BY k)";
const DISTINCT = "SELECT count(DISTINCT k) FROM t";
/** Ten times this is more than the 2^24 entries of a `Map`. */
const MANY = 1_700_000;

const scattered = (length: number): Int32Array => new Int32Array(length).map((_, i) => Math.imul(i, 0x9e3779b1));

export const KINDS: Record<string, Kind> = {
  aggregates: {
    size: 1000,
    job: (size) => overWide(size, `SELECT ${list(size, (k) => `sum(c${k})`)} FROM t GROUP BY c0 % 8`),
  },
  columns: { size: 1000, job: (size) => overWide(size, `SELECT ${list(size, (k) => `abs(-c${k})`)} FROM t`) },
  "terms of OR": {
    size: 1000,
    job: (size) =>
      overX(
        `SELECT count(*) FROM t WHERE ${list(size, (k) => `x = ${3 * k}`, " OR ")}`,
        (x) => x % 3 === 0 && x < 3 * size,
      ),
  },
  "terms of AND": {
    size: 1000,
    job: (size) =>
      overX(
        `SELECT count(*) FROM t WHERE ${list(size, (k) => `x <> ${3 * k}`, " AND ")}`,
        (x) => x % 3 > 0 || x >= 3 * size,
      ),
  },
  "terms of WHEN": {
    size: 1000,
    job: (size) =>
      overX(`SELECT sum(CASE ${list(size, (k) => `WHEN x = ${k} THEN ${2 * k}`, " ")} ELSE 1 END) FROM t`, (x) =>
        x < size ? 2 * x : 1,
      ),
  },
  "terms of +": {
    size: 1000,
    job: (size) =>
      overX(`SELECT sum(${list(size, (k) => `(x & ${k})`, " + ")}) FROM t`, (x) => sumOf(size, (k) => x & k)),
  },
  "items of IN": {
    size: 50_000,
    job: (size) =>
      overX(`SELECT count(*) FROM t WHERE x IN (${list(size, (k) => `${2 * k}`)})`, (x) => x % 2 === 0 && x < 2 * size),
  },
  "steps that use the last twice": {
    size: 40,
    job(size) {
      const steps = list(size, (k) => `if(x % 2 = 0, x${k} + 3, x${k} - 1) AS x${k + 1}`);
      const sql = `SELECT sum(x${size}) FROM (SELECT x AS x0, ${steps} FROM t)`;
      return overX(sql, (x) => (x % 2 === 0 ? x + 3 * size : x - size));
    },
  },
  "integer groups": { size: MANY, byRows: true, job: (size) => overKeys(GROUPS, scattered(size)) },
  "distinct strings": {
    size: MANY,
    byRows: true,
    job: (size) =>
      overKeys(
        DISTINCT,
        Array.from({ length: size + 1000 }, (_, i) => `k${(i % size).toString(36)}`),
        size,
      ),
  },
  "crafted integers": {
    size: 100_000,
    byRows: true,
    job: (size) =>
      overKeys(
        GROUPS,
        new Int32Array(size).map((_, i) => i << 12),
      ),
  },
  "crafted doubles": {
    size: 100_000,
    byRows: true,
    // The high and low 32 bits of each key are equal.
    job: (size) => overKeys(GROUPS, new Float64Array(new Int32Array(2 * size).map((_, i) => (i >> 1) << 10).buffer)),
  },
  "crafted strings": {
    size: 1000,
    byRows: true,
    // V8 hashes a string this long by its length alone.
    job: (size) =>
      overKeys(
        GROUPS,
        Array.from({ length: size }, (_, i) => `${i}`.padStart(2 ** 14, "a")),
      ),
  },
};
