/** Mostly unique strings in two shapes, and the queries that run on each. */

import type { Query } from "../suite.ts";

export interface StringShape {
  /** DuckDB's SQL for the string with the number `n`. One in twenty is not ASCII. */
  readonly text: string;
  readonly word: string;
  readonly prefix: string;
  /** Two strings between which a good part of the others lie. */
  readonly range: readonly [string, string];
  /** The start and length of a substring that has some hundreds or thousands of values. */
  readonly part: string;
}

const SHOP = "https://www.example.com/catalogue/products/";

const SHAPES = {
  urls: {
    text: `'${SHOP}' || CASE WHEN hash(n, 1) % 20 = 0 THEN ['café', 'größen', '日本語', '🎁'][(hash(n, 2) % 4)::int + 1]
        ELSE ['books', 'garden', 'kitchen', 'music', 'toys'][(hash(n, 2) % 5)::int + 1] END
      || '/' || left(md5(n::varchar), 16 + (hash(n, 3) % 17)::int)
      || ['', '?source=newsletter', '?source=search&page=2', '/reviews'][(hash(n, 4) % 4)::int + 1]`,
    word: "search",
    prefix: `${SHOP}garden/`,
    range: [`${SHOP}garden/8`, `${SHOP}music/8`],
    part: `${SHOP.length + 1}, 8`,
  },
  ids: {
    text: `left(translate(to_base64(unhex(md5(n::varchar))), '+/', 'xy'), 8 + (hash(n, 3) % 7)::int)
      || CASE WHEN hash(n, 1) % 20 = 0 THEN ['é', 'ß', '語', '🎁'][(hash(n, 2) % 4)::int + 1] ELSE '' END`,
    word: "abc",
    prefix: "ab",
    range: ["G", "d"],
    part: "2, 2",
  },
} satisfies Record<string, StringShape>;

/** A query whose rows must also come in the same order, if it is `ordered`. */
export type StringQuery = Query & { readonly ordered: boolean };

/** The constant `:wanted` stands for a string that the table holds. */
function queriesOf(shape: string, { word, prefix, range, part }: StringShape): StringQuery[] {
  const query = (name: string, keys: number, sql: string): StringQuery => ({
    name: `${shape}_${name}`,
    keys,
    sql,
    ordered: sql.includes("ORDER BY"),
  });
  const where = (name: string, condition: string) => query(name, 0, `SELECT count(*) AS n FROM x WHERE ${condition}`);
  return [
    where("contains", `s LIKE '%${word}%'`),
    where("prefix", `s LIKE '${prefix}%'`),
    where("equal", "s = :wanted"),
    where("range", `s >= '${range[0]}' AND s < '${range[1]}'`),
    query("length", 0, "SELECT sum(length(s)) AS n FROM x"),
    query("by_substring", 1, `SELECT substring(s, ${part}) AS part, count(*) AS n FROM x GROUP BY 1`),
    query("min_max", 0, "SELECT min(s) AS lowest, max(s) AS highest FROM x"),
    query("min_max_grouped", 1, "SELECT k, min(s) AS lowest, max(s) AS highest FROM x GROUP BY k"),
    query("distinct", 0, "SELECT count(DISTINCT s) AS n FROM x"),
    query("top_ten", 1, "SELECT s, count(*) AS n FROM x GROUP BY s ORDER BY n DESC, s NULLS LAST LIMIT 10"),
    query("sort_limit", 1, "SELECT s FROM x ORDER BY s NULLS LAST LIMIT 100"),
    query("sort", 1, "SELECT s FROM x ORDER BY s NULLS LAST"),
  ];
}

export const STRING_TABLES = Object.entries(SHAPES).map(([name, shape]) => ({
  name,
  /** DuckDB's SQL for the rows. Of each hundred, two are null and four repeat one of a thousand popular strings. */
  select: (rows: number): string => `
    SELECT (hash(i, 5) % 100)::int AS k, CASE WHEN hash(i, 6) % 50 > 0 THEN ${shape.text} END AS s
    FROM (
      SELECT i, CASE WHEN hash(i, 7) % 25 = 0 THEN -floor(pow(1e3, (hash(i, 8) % 1000) / 1e3))::bigint ELSE i END AS n
      FROM range(${rows}) t(i))`,
  queries: queriesOf(name, shape),
}));
