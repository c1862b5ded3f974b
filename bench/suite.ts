/** The benchmark's types, and helpers for its datasets. Suites and queries are plain data. */

import type { ColumnTable } from "arquero";
import type Polars from "nodejs-polars";

/** A dictionary-encoded string column. */
export interface DictionaryColumn {
  readonly codes: Int32Array;
  readonly dictionary: readonly string[];
}

export type DataColumn = Int32Array | Float64Array | BigInt64Array | DictionaryColumn;

export interface Dataset {
  readonly rows: number;
  /** A column may be a getter that makes it on first use. */
  readonly columns: Readonly<Record<string, DataColumn>>;
  /**
   * The logical type of each column whose storage does not imply it. A decimal is stored as hundredths, a date as days
   * since 1970, and a null as a negative number. No contender receives a `varchar` dictionary-encoded.
   */
  readonly types?: Readonly<Record<string, "decimal(15,2)" | "date" | "nullable" | "varchar">>;
}

/** A statement over a range of the rows. */
export interface Job {
  readonly sql: string;
  readonly from: number;
  readonly to: number;
}

export interface Query {
  readonly name: string;
  /** The query, which reads a table named `x`. */
  readonly sql: string;
  /** How many columns at the start of the result identify a row. */
  readonly keys: number;
  /** The query in DuckDB's dialect if that differs, or false if DuckDB has no equivalent. */
  readonly duckdb?: string | false;
  readonly arquero?: (table: ColumnTable) => ColumnTable;
  /** The query for Polars if that differs, as SQL or as expressions, or false if Polars has no equivalent. */
  readonly polars?: string | false | ((table: Polars.LazyDataFrame, pl: typeof Polars) => Polars.LazyDataFrame);
  /** Statements that are timed together in place of `sql`, and read only columns that it reads. */
  readonly jobs?: (rows: number) => Job[];
  /** If set, the input arrives in batches of this many rows, and the timing includes ingesting them. */
  readonly batchRows?: number;
  /** The name of a function in the suite's `loops`. */
  readonly loop?: string;
  /** The rows of the official answer, in order, with decimals rounded to two places. */
  readonly published?: readonly string[];
  /** How far apart two answers may be, beyond the usual relative error. */
  readonly absoluteError?: number;
}

export interface Suite {
  readonly name: string;
  /** The row of the headline table that includes this suite. */
  readonly group: "standard" | "varied";
  readonly dataset: (rows: number, groups?: number) => Dataset | Promise<Dataset>;
  /** The data ignores `rows`, so only speed is measured on it. */
  readonly fixedSize?: boolean;
  /** A module of hand-written loops. */
  readonly loops?: URL;
  readonly queries: readonly Query[];
}

/** A result, column by column. */
export type Answer = readonly ArrayLike<unknown>[];

export interface Run<Result = unknown> {
  /** Untimed work that must come before every call of `run`. */
  setUp?(): void;
  /** The part that is timed. */
  run(): Result | Promise<Result>;
  answer(result: Result): Answer | Promise<Answer>;
  /** Yields the answer in chunks, so that a large result is never converted to JavaScript values all at once. */
  chunks?(result: Result): Iterable<Answer>;
  /** Decimals were computed as doubles. */
  readonly inexact?: boolean;
  /** The run is slow enough to be timed once. */
  readonly once?: boolean;
}

/** A contender that has been given a dataset. */
export interface Runner {
  /** Returns undefined if the contender has no equivalent of the query. */
  prepare(query: Query): Run | undefined | Promise<Run | undefined>;
  close?(): void;
}

export type Contender = (data: Dataset, suite: Suite, baseline?: string) => Runner | Promise<Runner>;

/** The options from the command line. */
export interface Settings {
  readonly rows: number;
  /** Each suite holds only the chosen queries. */
  readonly suites: readonly Suite[];
  readonly queries: readonly string[];
  readonly contenders: readonly string[];
  /** The folder of another build of Sinter to compare with. */
  readonly baseline?: string;
}

/** Keeps only the columns that a statement mentions, so that the others are never generated or loaded. */
export function pruneColumns(data: Dataset, sql: string): Dataset {
  const words = new Set(sql.match(/\w+/g));
  const names = Object.keys(data.columns).filter((name) => words.has(name));
  return { ...data, columns: Object.fromEntries(names.map((name) => [name, data.columns[name]])) };
}

export function sliceRows(data: Dataset, from: number, to: number): Dataset {
  const slice = (column: DataColumn): DataColumn =>
    "codes" in column ? { ...column, codes: column.codes.subarray(from, to) } : column.subarray(from, to);
  const columns = Object.entries(data.columns).map(([name, column]) => [name, slice(column)]);
  return { ...data, rows: to - from, columns: Object.fromEntries(columns) };
}

export function toBatches(data: Dataset, size: number): Dataset[] {
  const batch = (_: unknown, i: number) => sliceRows(data, i * size, Math.min((i + 1) * size, data.rows));
  return Array.from({ length: Math.ceil(data.rows / size) }, batch);
}

/** Concatenates the answers of several jobs, and adds the job's number as the first column. */
export function concatAnswers(answers: readonly Answer[]): Answer {
  const jobs = answers.flatMap(([first], job) => Array.from(first, () => job));
  return [jobs, ...answers[0].map((_, c) => answers.flatMap((answer) => Array.from(answer[c])))];
}

export type PlainColumn = Exclude<DataColumn, DictionaryColumn> | string[] | (number | null)[];

/** The columns as a user would hold them: typed arrays, and plain arrays where there are strings or nulls. */
export function plainColumns({ columns, types }: Dataset): Record<string, PlainColumn> {
  const days: string[] = [];
  const dateOf = (day: number): string => (days[day] ??= new Date(day * 86_400_000).toISOString().slice(0, 10));
  const plain = (name: string, column: DataColumn): PlainColumn => {
    if ("codes" in column) return mapped(column.codes, (code) => column.dictionary[code]);
    if (!types?.[name] || column instanceof BigInt64Array) return column;
    if (types[name] === "nullable") return mapped(column, (value) => (value < 0 ? null : value));
    return types[name] === "date" ? mapped(column, dateOf) : new Float64Array(column).map((cents) => cents / 100);
  };
  return Object.fromEntries(Object.entries(columns).map(([name, column]) => [name, plain(name, column)]));
}

/** Maps an array-like to an array. `Array.from` takes several times as long. */
function mapped<T>(values: ArrayLike<number>, convert: (value: number) => T): T[] {
  const result: T[] = [];
  for (let i = 0; i < values.length; i++) result.push(convert(values[i]));
  return result;
}
