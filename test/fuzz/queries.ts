/** Fuzz targets that take text. Each draws a case, with the `input` to print on failure and a `run` function. */

import { compile, from, js, query } from "../../src/api/sinter.ts";
import { casesOf, FILES, TABLES, trialsOf } from "../conformance/corpus.ts";
import { mutateText } from "./mutations.ts";

export const engineOf = (choices) => choices.pick(["compiled", "interpreted"]);
const optionsOf = (choices) => ({ engine: engineOf(choices), ansi: choices.oneIn(2) });

/** Reads a result in every way, because an invalid value may only fail when it is converted. */
export function readOut(table) {
  JSON.stringify(table);
  table.toRows();
}

export const QUERIES = FILES.flatMap(casesOf).map((recorded) => {
  const [{ sql, schema }] = trialsOf(recorded, false);
  return { sql, schema, rows: TABLES.get(recorded.table)?.rows, isRefused: recorded.error !== undefined };
});
const TEXTS = QUERIES.map(({ sql }) => sql);

function queryCase(choices, sql, { schema, rows }) {
  const options = optionsOf(choices);
  return {
    input: { sql, ...options },
    run() {
      const kernel = compile(sql, { schema, ...options });
      kernel.explain();
      // A long range is legitimately slow.
      if (!/range/i.test(sql)) readOut(kernel.run(rows));
    },
  };
}

function sql(choices) {
  const seed = choices.pick(QUERIES);
  return queryCase(choices, mutateText(choices, seed.sql, TEXTS), seed);
}

const LITERAL = /(?<=')(?:[^'\\]|\\.)*(?='(?:[ ,)]|$))(?<![(,] ?)/g;
const WITH_LITERALS = QUERIES.filter(
  ({ sql }) => /cast|regexp|like|date|time|interval/i.test(sql) && sql.match(LITERAL),
);
const LITERALS = WITH_LITERALS.flatMap(({ sql }) => sql.match(LITERAL));

/** Mutates one string literal of a query: a date, LIKE or regular expression pattern, or the text that it matches. */
function patterns(choices) {
  const seed = choices.pick(WITH_LITERALS);
  const { 0: text, index } = choices.pick([...seed.sql.matchAll(LITERAL)]);
  const mutated = mutateText(choices, text, LITERALS).replace(/\\.|['\\]/gs, (s) => (s.length > 1 ? s : `\\${s}`));
  return queryCase(choices, seed.sql.slice(0, index) + mutated + seed.sql.slice(index + text.length), seed);
}

const SPELLINGS = {
  boolean: ["true", " F ", "yes"],
  tinyint: ["-128", "+1.5"],
  int: ["2147483647", " 12 "],
  bigint: ["-9223372036854775808", "1.0"],
  float: ["3.4e38", "0x1p3", "1.5f"],
  double: ["-Infinity", "nan", "1.7976931348623157E308", ".5d"],
  "decimal(38,10)": ["1234567890.0123456789", "-1e-5"],
  "decimal(5,2)": ["999.995", "1E+2"],
  date: ["2024-02-29", "+12345-1-1T", "2024"],
  timestamp: ["2024-02-29 12:34:56.789012+01:00", "2024-03-31T02:30:00 Europe/Paris", "-0001-01-01 0:0:0Z"],
};
const casters = new Map();

/** Converts mutated text to a type, either by a cast or as an input value. */
function casts(choices) {
  const [type, seeds] = choices.pick(Object.entries(SPELLINGS));
  const texts = choices.list(1, 4, () => mutateText(choices, choices.pick(seeds), Object.values(SPELLINGS).flat()));
  const options = optionsOf(choices);
  const [sql, schema] = choices.oneIn(4)
    ? ["SELECT s FROM t", { s: type }]
    : [`SELECT CAST(s AS ${type}) FROM t`, "s string"];
  const key = JSON.stringify([sql, schema, options]);
  if (!casters.has(key)) casters.set(key, compile(sql, { schema, ...options }));
  return { input: { key, texts }, run: () => readOut(casters.get(key).run({ s: texts })) };
}

const SCHEMAS = [
  "a int not null, `b c` decimal(38, 10), d: timestamp",
  "a array<map<string, array<double>>>, b void, c numeric(5)",
  "a boolean, /* note */ b long, c date -- note",
];

function schemas(choices) {
  const text = mutateText(choices, choices.pick(SCHEMAS), SCHEMAS);
  const schema = choices.oneIn(4) ? { a: text.replace(/^a /, "").split(", ")[0] } : text;
  const options = { schema, engine: engineOf(choices) };
  return { input: options, run: () => readOut(query("SELECT * FROM t", [{}], options)) };
}

const SCRIPTS = [
  "price * qty > 100 && name !== 'EU' || !(qty ?? 0)",
  "qty % 2 ? Math.max(price, -1e3, Number.EPSILON) ** 2 : Math.round(qty >>> 1 | 0x1f)",
  // biome-ignore lint/suspicious/noTemplateCurlyInString: it is the text of a template
  "`${name.toUpperCase().slice(1, -1)}: ${price}`.length + Number(name)",
  "['a', 'b\\u0063'].includes(col('name')) === name.startsWith($prefix)",
  "sum(BigInt(qty) * 10n) / count() != null",
  "coalesce(name.padStart(5, '.').repeat(qty).charAt(2), String(parseFloat(name)))",
];
const SALES = from({ price: "double", qty: "int", name: "string" });

function scripts(choices) {
  const text = mutateText(choices, choices.pick(SCRIPTS), SCRIPTS);
  const options = { ...optionsOf(choices), params: { prefix: "a" } };
  const rows = [{ price: 1.5, qty: 3, name: "ab" }, {}];
  return { input: { text, ...options }, run: () => readOut(query(SALES.select(js(text)), rows, options)) };
}

export const TARGETS = { sql, patterns, casts, schemas, scripts };
