/** Reads the corpus, and turns each line into a query and the outcome that Spark gave it. */

import { readdirSync, readFileSync } from "node:fs";

const FOLDER = new URL("corpus/", import.meta.url);
const read = (name) => readFileSync(new URL(name, FOLDER), "utf8");

export const FILES = readdirSync(FOLDER).filter((name) => name.endsWith(".jsonl"));

/** JSON has no bigint, NaN or infinity, so the corpus spells them as text. */
export function decode(value, type) {
  if (value === null) return null;
  if (type === "bigint") return BigInt(value);
  if (type === "float") return Math.fround(Number(value));
  return type === "double" ? Number(value) : value;
}

export const TABLES = new Map(
  Object.entries(JSON.parse(read("tables.json"))).map(([name, { schema, rows }]) => {
    const columns = Object.entries(schema);
    const objectOf = (row) => Object.fromEntries(columns.map(([key, type], at) => [key, decode(row[at], type)]));
    return [name, { schema, rows: rows.map(objectOf) }];
  }),
);

export function casesOf(file) {
  const lines = read(file).split("\n").filter(Boolean);
  return lines.map((line) => JSON.parse(line));
}

export const questionOf = ({ sql, expr, aggregate }) => sql ?? expr ?? aggregate;

/**
 * Returns the runs that check a case in one ANSI mode. Each has a query, its input `rows`, and either the `error` that
 * it must raise or its `columns` and `expected` rows. Each id that fails runs alone, and the others run together.
 */
export function trialsOf(recorded, ansi) {
  const answer = (ansi && recorded.ansi) || recorded;
  const { schema, rows } = TABLES.get(recorded.table) ?? {};
  const grouping = recorded.aggregate ? " GROUP BY id" : "";
  const sql = recorded.sql ?? `SELECT id, ${questionOf(recorded)} AS v FROM ${recorded.table}${grouping}`;
  const trial = { sql, schema, rows, ordered: isOrdered(sql), aggregated: !recorded.expr };
  if (answer.error) return [{ ...trial, error: answer.error }];
  if (recorded.sql) return [{ ...trial, columns: answer.columns, expected: answer.rows }];

  const ids = [...new Set(rows.map(({ id }) => id))].sort((a, b) => a - b);
  const outcomes = ids.map((id, at) => [id, answer.values[at]]);
  const failing = outcomes.filter(([, value]) => value?.error);
  const expected = outcomes.filter(([, value]) => !value?.error);
  const rowsOf = (chosen) => rows.filter((row) => chosen.some(([id]) => id === row.id));
  const failures = failing.map(([id, { error }]) => ({ ...trial, rows: rowsOf([[id]]), error, id }));
  if (expected.length === 0) return failures;
  const columns = Object.entries({ id: schema.id, v: answer.type });
  return [{ ...trial, rows: rowsOf(expected), columns, expected }, ...failures];
}

/** Whether ORDER BY stands outside all parentheses. */
function isOrdered(sql) {
  const outer = sql.replace(/\([^()]*\)/g, "");
  return outer === sql ? /\bORDER\s+BY\b/i.test(sql) : isOrdered(outer);
}
