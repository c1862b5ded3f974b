/** What a benchmark is made of. Suites and queries are plain data. */

import type { ColumnTable } from "arquero";

/** Strings, as positions in a list. */
export interface Coded {
  readonly codes: Int32Array;
  readonly dictionary: readonly string[];
}

export type DataColumn = Int32Array | Float64Array | Coded;

export interface Dataset {
  readonly rows: number;
  readonly columns: Readonly<Record<string, DataColumn>>;
  /** The integer columns that stand for hundredths, or for days since 1970. */
  readonly types?: Readonly<Record<string, "decimal(15,2)" | "date">>;
}

export interface Query {
  readonly name: string;
  /** Over a table named `x`. */
  readonly sql: string;
  /** How many columns at the start of the result identify a row. */
  readonly keys: number;
  /** DuckDB's spelling where it differs, or false where it has none. */
  readonly duckdb?: string | false;
  readonly arquero?: (table: ColumnTable) => ColumnTable;
  /** The name of a function in the suite's `loops`. */
  readonly loop?: string;
  /** The rows of the official answer, in order, with decimals rounded to two places. */
  readonly published?: readonly string[];
}

export interface Suite {
  readonly name: string;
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
  /** The part that is timed. */
  run(): Result | Promise<Result>;
  answer(result: Result): Answer | Promise<Answer>;
}

export interface Entrant {
  /** Undefined where the contender has no equivalent of the query. */
  prepare(query: Query): Run | undefined | Promise<Run | undefined>;
  close?(): void;
}

export type Contender = (data: Dataset, suite: Suite) => Entrant | Promise<Entrant>;

/** The columns as a user would hold them: typed arrays, and arrays of strings. */
export function plainColumns({ columns, types }: Dataset): Record<string, Int32Array | Float64Array | string[]> {
  const days = new Map<number, string>();
  const dateOf = (day: number): string => {
    if (!days.has(day)) days.set(day, new Date(day * 86_400_000).toISOString().slice(0, 10));
    return days.get(day) as string;
  };
  const plain = (name: string, column: DataColumn) => {
    if ("codes" in column) return Array.from(column.codes, (code) => column.dictionary[code]);
    if (!types?.[name]) return column;
    return types[name] === "date" ? Array.from(column, dateOf) : Float64Array.from(column, (cents) => cents / 100);
  };
  return Object.fromEntries(Object.entries(columns).map(([name, column]) => [name, plain(name, column)]));
}
