/** Queries that reach each way of reading UTF-8, and data for them. Each query gives its rows in a fixed order. */

import { Choices } from "../differential/choices.ts";
import { drawText, PIECES } from "./utf8.ts";

/** `s` has nulls and `u` has none. `d` is for a dictionary, and `p` for plain strings. */
export const SCHEMA = "id int, s string, u string, d string, p string, n int";
export const storageFor = (name) => ({ d: "dictionary", p: "objects" })[name] ?? "utf8";

export function drawRows(seed, length, pieces = PIECES) {
  const choices = Choices.fromSeed(seed);
  const common = ["", "a", "ab", "1", "10", "9", pieces.at(-2), `a${pieces.at(-2)}`];
  const text = () => (choices.oneIn(3) ? choices.pick(common) : drawText(choices, pieces));
  const orNull = (value) => (choices.oneIn(7) ? null : value);
  return Array.from({ length }, (_, i) => ({
    id: seed * length + i,
    s: orNull(text()),
    u: text(),
    d: orNull(choices.pick(common)),
    p: orNull(text()),
    n: orNull(choices.pick([-(2 ** 31), -30, -2, -1, 0, 1, 2, 3, 23, 2 ** 31 - 1])),
  }));
}

export const PARAMS = { text: "ab", wide: "😀", half: "\ud83d", nothing: null, pattern: "%a%b" };

const select = (items) => `SELECT ${items.map((item, i) => `${item} AS c${i}`).join(", ")} FROM t`;

function grouped(keys, calls, where = "true") {
  const positions = keys.map((_, i) => i + 1);
  return `SELECT ${keys}, ${calls} FROM t WHERE ${where} GROUP BY ${positions} ORDER BY ${positions}`;
}

const OTHERS = [
  "''",
  "'ab'",
  "'\uffff'",
  "'\ud83d'",
  ":text",
  ":half",
  ":nothing",
  "u",
  "d",
  "p",
  "left(u, 1)",
  "upper(u)",
];
const PARTS = ["''", "'a'", "'abab'", "'😀'", "'\ude00'", ":wide", ":half", ":nothing", "d", "left(u, 1)"];
const PATTERNS = [
  "",
  "%",
  "%%",
  "ab",
  "a%",
  "%b",
  "%é%",
  "a%a",
  "%a%b%",
  "%ab%ab",
  "a%😀%",
  "_",
  "a_%",
  "%\ud83d%a",
  "%\\\\%%a",
];

export const PROJECTIONS = {
  ...Object.fromEntries(
    ["=", "<>", "<", "<=", ">", ">=", "<=>"].map((operator) => [
      operator,
      select(OTHERS.flatMap((other) => [`s ${operator} ${other}`, `${other} ${operator} s`])),
    ]),
  ),
  "IN and BETWEEN": select([
    "s IN ('a', '😀', '')",
    "s NOT IN ('a', NULL)",
    "s IN (u, d, :text)",
    `u IN (${Array.from({ length: 40 }, (_, i) => `'${i}'`)})`,
    "s BETWEEN 'a' AND u",
  ]),
  LIKE: select([
    ...PATTERNS.map((pattern) => `s LIKE '${pattern}'`),
    ...["s LIKE :pattern", "s NOT LIKE d", "s ILIKE 'A%B'", "s LIKE 'a%bb%'", "s LIKE 'a%bb%' ESCAPE 'b'"],
  ]),
  searching: select(
    ["contains", "startswith", "endswith"].flatMap((name) => PARTS.map((part) => `${name}(s, ${part})`)),
  ),
  measuring: select(["length(s)", "octet_length(s)", "bit_length(u)", "ascii(s)", "s IS NULL", "left(u, n) IS NULL"]),
  cutting: select([
    ...["n", "-2", "0", "2", "2147483647", "-2147483648", "NULL"].flatMap((n) => [
      `left(s, ${n})`,
      `right(s, ${n})`,
      `substring(u, ${n})`,
      `substring(s, ${n}, 2)`,
      `substring(s, -3, ${n})`,
    ]),
    "substring(u, n, n)",
  ]),
  nesting: select([
    "right(left(substring(s, 2), 22), n)",
    "length(substring(s, n, 3))",
    "left(s, length(u)) = right(u, n)",
    "substring(s, 2, 4) LIKE 'a%b'",
    "contains(right(s, 3), 'a')",
    "CASE WHEN n > 0 THEN left(s, n) ELSE u END",
    "coalesce(s, left(u, 1)) || s",
    "nullif(s, u)",
    "greatest(s, u, d)",
    "CASE s WHEN 'a' THEN 1 WHEN u THEN 2 END",
  ]),
  filtering: "SELECT s, u, left(s, 2), id FROM t WHERE n > 0 AND (s > u OR contains(u, 'b'))",
  "a window": "SELECT s, u FROM t LIMIT 20 OFFSET 7",
};

export const SORTS = {
  "a full sort": "SELECT s, id FROM t ORDER BY s, id",
  "a sort by several keys": "SELECT u, id FROM t WHERE n <> 0 ORDER BY left(s, 1) DESC, d, u DESC, id",
  "the first rows": "SELECT u, s FROM t ORDER BY u, id LIMIT 30",
  "the last rows": "SELECT id FROM t ORDER BY s DESC NULLS FIRST, id LIMIT 9 OFFSET 30",
  "the first parts": "SELECT id FROM t ORDER BY right(s, 2) NULLS LAST, id LIMIT 5",
};

const SELECTORS = "min(s), max(u), max(left(s, 2)), max_by(s, id), min_by(id, u || id), first(s), last(u), count(s)";

export const AGGREGATIONS = {
  "no key": `SELECT ${SELECTORS}, sum(length(s)), count_if(s < u), max_by(u, s), min_by(s, u) FROM t`,
  "strings in slots": grouped(["n"], `${SELECTORS}, collect_list(s), sort_array(collect_set(left(u, 1)))`),
  "one key": grouped(["u"], "count(*), min(u), max(s)"),
  "a key with nulls": grouped(["s"], "count(*), sum(id)"),
  "a key after a cheap filter": grouped(["s"], "sum(id)", "n > 0"),
  "a key after a costly filter": grouped(["s"], "sum(id)", "id % 4 > 0 AND u LIKE '%a%'"),
  "several keys": grouped(["s", "n", "d", "u"], "sum(id)"),
  "parts as keys": grouped(["left(s, n)", "right(u, 1)", "length(s)"], "sum(id)", "id > 5"),
  "computed keys": grouped(
    ["upper(s)", "CASE WHEN n > 0 THEN s WHEN n < 0 THEN 'a' END", "d || left(u, 1)"],
    "sum(id)",
  ),
  "distinct rows": "SELECT DISTINCT s, left(u, 1) AS l FROM t ORDER BY s, l",
  "one DISTINCT": "SELECT count(DISTINCT s) FROM t",
  "several DISTINCTs": grouped(
    ["left(u, 1)"],
    "count(DISTINCT s), count(DISTINCT u), max(DISTINCT right(s, 1)), min(s)",
  ),
  "groups of groups":
    "SELECT left(s, 1) AS l, max(s), sum(c) FROM (SELECT s, count(*) AS c FROM t GROUP BY s HAVING s <> 'a') GROUP BY l ORDER BY l",
};

export const QUERIES = { ...PROJECTIONS, ...SORTS, ...AGGREGATIONS };
