import { describe, expect, test } from "vitest";
import { typeName } from "../../../src/core/types/types.ts";
import { parseExpression } from "../../../src/frontend/sql/parse.ts";
import { childrenOfSyntax } from "../../../src/frontend/syntax/expression.ts";
import { failure, withoutSpans } from "./trees.ts";

function show(node) {
  if (node.kind === "name") return node.qualifier ? `${node.qualifier}/${node.name}` : node.name;
  if (node.kind === "literal") return String(node.value);
  if (node.kind === "parameter") return `:${node.name}`;
  const head = node.kind === "cast" ? `${node.orNull ? "try:" : ""}${typeName(node.type)}` : (node.name ?? "case");
  return `(${[head, ...childrenOfSyntax(node).map(show)].join(" ")})`;
}

test.each([
  ["a + b * c - d", "(- (+ a (* b c)) d)"],
  ["a / b % c DIV d", "(div (% (/ a b) c) d)"],
  ["-a * +b", "(* (unary- a) (positive b))"],
  ["a -1", "(- a 1)"],
  ["a - -1", "(- a -1)"],
  ["-(1)", "(unary- 1)"],
  ["a < b = c", "(= (< a b) c)"],
  ["a == b != c <=> d", "(<=> (<> (= a b) c) d)"],
  ["a OR b AND NOT c = d OR e", "(or a (and b (not (= c d))) e)"],
  ["a = b IS NOT NULL", "(isnotnull (= a b))"],
  ["NOT a IS NULL", "(not (isnull a))"],
  ["a NOT BETWEEN 1 AND b + 2 AND c", "(and (not (between a 1 (+ b 2))) c)"],
  ["a NOT IN (1, b OR c)", "(not (in a 1 (or b c)))"],
  ["a IS NOT TRUE", "(not (<=> a true))"],
  ["a IS DISTINCT FROM b", "(not (<=> a b))"],
  ["-a::long::string", "(unary- (string (bigint a)))"],
  ["TRY_CAST(:p AS decimal(5, 2))", "(try:decimal(5,2) :p)"],
  ["CASE a WHEN 1 THEN b WHEN 2 THEN c END", "(case (= a 1) b (= a 2) c)"],
  ["case when a then end else -1 end", "(case a end -1)"],
  ["a | b ^ c & d << e + f = g", "(= (| a (^ b (& c (<< d (+ e f))))) g)"],
  ["~a * b || c - d >>> e", "(>>> (- (concat (* (~ a) b) c) d) e)"],
  ["a NOT LIKE b || 'x' ESCAPE '!' AND c", "(and (not (like a (concat b x) !)) c)"],
  ["a NOT ILIKE ANY (b, c)", "(or (not (ilike a b)) (not (ilike a c)))"],
  ["a LIKE ALL (b) OR a REGEXP c", "(or (like a b) (rlike a c))"],
  ["substr(a FROM -1 FOR b)", "(substring a -1 b)"],
  ["position(a || b IN (c))", "(locate (concat a b) c)"],
  ["position(a IN (b), c)", "(position (in a b) c)"],
  ["trim(LEADING a FROM b)", "(ltrim a b)"],
  ["trim(TRAILING FROM both)", "(rtrim both)"],
  ["trim(both) || trim(a FROM b)", "(concat (trim both) (trim a b))"],
  ["COUNT(*)", "(count 1)"],
  ["sum(ALL a)", "(sum a)"],
  ["t.`a``b.c`", "t/a`b.c"],
  ["day + count * last - order / 1st", "(- (+ day (* count last)) (/ order 1st))"],
  ["max(distinct) + min(case) + div", "(+ (+ (max distinct) (min case)) div)"],
  ["1 /* a /* b */ c */ + -- d\n 2 -- e\\\n + 3", "(+ 1 2)"],
])("%j is %s", (text, tree) => {
  expect(show(parseExpression(text))).toBe(tree);
});

test.each([
  ["2147483647", "int", 2147483647],
  ["-2147483648", "int", -2147483648],
  ["-0", "int", 0],
  ["2147483648", "bigint", 2147483648n],
  ["-9223372036854775808", "bigint", -(2n ** 63n)],
  ["9223372036854775808", "decimal(19,0)", 2n ** 63n],
  ["-128y", "tinyint", -128],
  ["7S", "smallint", 7],
  ["7L", "bigint", 7n],
  ["0.1F", "float", Math.fround(0.1)],
  ["-0.0D", "double", -0],
  ["1e3", "double", 1000],
  ["-12.50", "decimal(4,2)", -1250n],
  ["0.05", "decimal(2,2)", 5n],
  [".5", "decimal(1,1)", 5n],
  ["1.", "decimal(1,0)", 1n],
  ["1e2BD", "decimal(3,0)", 100n],
  ["0e5BD", "decimal(6,0)", 0n],
  ["1.5e-3BD", "decimal(4,4)", 15n],
  ["null", "void", null],
  ["False", "boolean", false],
  [`'a''b' "c""d"`, "string", `a'bc"d`],
  [String.raw`'\101\u0042\U0001F600\n\q\'\%'`, "string", "AB😀\nq'\\%"],
  [String.raw`r'\d'`, "string", "\\d"],
])("the literal %s is a %s", (text, type, value) => {
  const node = parseExpression(text);
  expect([typeName(node.type), node.value]).toEqual([type, value]);
});

test("a call keeps DISTINCT and FILTER", () => {
  expect(withoutSpans(parseExpression("Sum(DISTINCT a) FILTER (WHERE b)"))).toEqual({
    kind: "call",
    name: "sum",
    args: [{ kind: "name", name: "a" }],
    distinct: true,
    filter: { kind: "name", name: "b" },
  });
});

test("every node has the span of its own text", () => {
  const fragments = (node) => [
    node.span.text.slice(node.span.start, node.span.end),
    ...childrenOfSyntax(node).flatMap(fragments),
  ];
  expect(fragments(parseExpression(" (a + 1) * f(:p) "))).toEqual([
    "(a + 1) * f(:p)",
    "a + 1",
    "a",
    "1",
    "f(:p)",
    ":p",
  ]);
});

test.each([
  ["128Y", "INVALID_NUMERIC_LITERAL_RANGE", "128Y"],
  ["1 + 1e400", "INVALID_NUMERIC_LITERAL_RANGE", "1e400"],
  ["1e999999999BD", "DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION", "1e999999999BD"],
  ["a::decimal(2,3)", "DECIMAL_SCALE_EXCEEDS_PRECISION", "decimal(2,3)"],
  ["1 /* a", "UNCLOSED_BRACKETED_COMMENT", "/*"],
  ["1.5a", "PARSE_SYNTAX_ERROR", "1.5a"],
  ["a + 'open", "PARSE_SYNTAX_ERROR", "'open"],
  ["a # b", "PARSE_SYNTAX_ERROR", "#"],
  ["a IS NULL = b", "PARSE_SYNTAX_ERROR", "="],
  ["a NOT NULL", "PARSE_SYNTAX_ERROR", "NULL"],
  ["f(a b)", "PARSE_SYNTAX_ERROR", "b"],
])("%s fails with %s", (text, code, fragment) => {
  expect(failure(() => parseExpression(text))).toMatchObject({ code, fragment });
});

describe("size", () => {
  const repeated = (count, term, joint) => Array(count).fill(term).join(joint);

  test("long lists are flat", () => {
    expect(parseExpression(repeated(20_000, "a = 1", " OR ")).args).toHaveLength(20_000);
    expect(parseExpression(`a IN (${repeated(50_000, "1", ",")})`).args).toHaveLength(50_001);
    expect(parseExpression(`CASE ${repeated(1000, "WHEN a THEN 1", " ")} END`).branches).toHaveLength(1000);
  });

  test.each(["(", "f(", "NOT ", "- ", "CASE WHEN ", "CAST("])("a long run of %j is refused", (opening) => {
    expect(failure(() => parseExpression(`${opening.repeat(20_000)}a`)).code).toBe("NESTING_TOO_DEEP");
  });
});
