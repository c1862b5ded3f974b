/** Generates random expressions and aggregates over the corpus's tables, in SQL that Spark also accepts. */

import { parseExpression } from "../../../src/frontend/sql/parse.ts";
import { parseSchema } from "../../../src/frontend/sql/schema.ts";
import { AGGREGATE_FUNCTIONS } from "../../../src/library/aggregates/index.ts";
import { SCALAR_FUNCTIONS } from "../../../src/library/functions/index.ts";
import { Choices } from "../../differential/choices.ts";
import { Expressions } from "../../differential/expressions.ts";
import { literalOf } from "../../differential/values.ts";
import { bindExpression } from "../../support/bind-expression.ts";
import { TABLES } from "../corpus.ts";

/** Spark coerces a bare literal by its value, and not only by its type. The texts are for casts and patterns to read. */
const LITERALS = [
  ...["NULL", "0", "2", "-1", "-3", "40", "100", "3000000000", "0.5", "1.25", "-0.005", "1e0"],
  ...[
    "'1'",
    "'-.5'",
    "'1.5e2'",
    "'1f'",
    "'-inf'",
    "' y'",
    "'2024-02-29'",
    "'2024-2-9 1:2:3.4 +01:00'",
    "'-0044-03-15'",
  ],
  ...["'yyyy-M-d'", "'D[ HH]'", "'QQQ G'", "'mon'", "'week'", "'%a_'", "'(a|b)*c?'", "'[^1-3]+'", "'$0'", "'ǆİß'"],
];
/** The aggregates that depend on row order. DISTINCT reorders the rows, which leaves their results unspecified. */
const UNSPECIFIED = /^`?(first|last|any_value|m(in|ax)_by|collect_list|array_agg|listagg|string_agg)\w*`?\(DISTINCT/;

/** `count` questions, a fifth of them aggregates. The records take turns as the outermost call. */
export function drawQuestions(count, seed) {
  const choices = Choices.fromSeed(seed);
  const aggregates = Math.floor(count / 5);
  return [
    ...drawCalls(choices, count - aggregates, SCALAR_FUNCTIONS, "edge").map((expr) => ({ table: "edge", expr })),
    ...drawCalls(choices, aggregates, AGGREGATE_FUNCTIONS, "groups").map((aggregate) => ({
      table: "groups",
      aggregate,
    })),
  ];
}

function drawCalls(choices, count, records, table) {
  const fields = parseSchema(TABLES.get(table).schema);
  const leaves = [
    ...fields.flatMap((field) => Array(3).fill({ ...field, sql: field.name })),
    ...LITERALS.map((sql) => ({ sql, type: bindExpression(parseExpression(sql), [], { ansi: false }).type })),
  ];
  const drawn = new Set();
  for (let turn = choices.below(records.length); drawn.size < count; turn++) {
    const context = { choices, ansi: choices.oneIn(2), params: {}, parameters: new Map() };
    const expressions = new PortableExpressions(context, fields, leaves);
    const term = expressions.call(records[turn % records.length], choices.pick([1, 2, 2, 3]));
    if (term && !UNSPECIFIED.test(term.sql)) drawn.add(withSpecifiedResult(withoutParameters(term.sql, context)));
  }
  return [...drawn];
}

const withoutParameters = (sql, { params, parameters }) =>
  sql.replace(/:(\w+_p\d+)/g, (_, name) => literalOf(params[name], parameters.get(name)));

/**
 * Adjusts an aggregate call to avoid results that Spark leaves unspecified, and the products' deliberate differences.
 */
function withSpecifiedResult(sql) {
  const [, name, distinct = ""] = /^`?(\w+)`?\((DISTINCT )?/.exec(sql) ?? [];
  const [x, second = "true"] = argumentsOf(sql.replace("DISTINCT ", ""));
  if (name === "collect_set") return `sort_array(${sql})`;
  if (name === "mode" && x) return `mode(${x}, true)`;
  if (/approx/.test(name)) return `${name}(${distinct}${x}, ${second})`;
  if (name === "product") return `product(${distinct}double(${x}))`;
  return name === "pandas_product" ? `pandas_product(${distinct}double(${x}), ${second})` : sql;
}

/** Uses Spark's syntax for the functions that only Sinter can call by name. */
class PortableExpressions extends Expressions {
  call(record, depth, wanted) {
    const term = super.call(record, depth, wanted);
    const write = term && writerOf(/^`?([^`(]+)/.exec(term.sql)[1]);
    return write ? { ...term, sql: write(argumentsOf(term.sql)) } : term;
  }
}

function writerOf(name) {
  const grouped = (write) => (args) => `(${write(args.map((arg) => (/^\w+$/.test(arg) ? arg : `(${arg})`)))})`;
  if (name === "~" || name === "unary-") return grouped(([x]) => name.at(-1) + x);
  if (/^(\W+|and|or|div)$/.test(name)) return grouped((args) => args.join(` ${name} `));
  if (name === "not") return grouped(([x]) => `NOT ${x}`);
  if (name === "in") return grouped(([x, ...list]) => `${x} IN (${list.join(", ")})`);
  if (name === "between") return grouped(([x, low, high]) => `${x} BETWEEN ${low} AND ${high}`);
  if (!/^timestamp(add|diff)$/.test(name)) return undefined;
  return ([unit, ...args]) => `${name}(${unit.replaceAll("'", "")}, ${args.join(", ")})`;
}

/** The text of each argument of a call. */
function argumentsOf(call) {
  const args = [""];
  let depth = 0;
  for (const [token] of call.slice(call.indexOf("(") + 1).matchAll(/'(?:\\.|[^'\\])*'|./gs)) {
    if (token === "(") depth++;
    if (token === ")" && depth-- === 0) break;
    if (token === "," && depth === 0) args.push("");
    else args[args.length - 1] += token;
  }
  return args.map((arg) => arg.trim());
}
