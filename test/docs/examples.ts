/** Finds the examples in a page, and turns the results that their comments show into assertions. */

import { parse } from "acorn";

const CLAIM = /^ (=>|throws) /;

/** The fenced blocks that are tagged `js`. */
export function examplesIn(page) {
  return [...page.matchAll(/^( *)```js\n(.*?)^\1```/gms)].map((match) => ({
    line: page.slice(0, match.index).split("\n").length,
    code: match[2],
  }));
}

/**
 * Turns comments into assertions. After a statement, `// => value` asserts its value or what it logs, and `// throws
 * CODE` asserts that it fails. The value is JavaScript, and may continue in the comments below it.
 */
export function withAssertions(code) {
  const comments = [];
  const { body } = parse(code, { ecmaVersion: "latest", sourceType: "module", onComment: comments });
  const text = ({ start, end }) => code.slice(start, end);
  let checked = 0;
  const statements = body.map((statement) => {
    const [first, ...others] = commentsAfter(statement.end, comments, code);
    const claim = statement.type === "ExpressionStatement" && CLAIM.exec(first ?? "");
    if (!claim) return text(statement);
    checked++;
    const { expression } = statement;
    const logs = text(expression).startsWith("console.log(") && expression.arguments?.length === 1;
    const actual = text(logs ? expression.arguments[0] : expression);
    const shown = first.slice(claim[0].length);
    return claim[1] === "throws"
      ? `await $assert.rejects(async () => (${actual}), { name: "SinterError", code: ${JSON.stringify(shown)} });`
      : `$assert.deepEqual((${actual}), (${[shown, ...others].join("\n")}));`;
  });
  if (checked !== comments.filter(({ value }) => CLAIM.test(value)).length) {
    throw new Error("A result is shown where no top-level expression comes just before it.");
  }
  return ['import $assert from "node:assert/strict";', ...statements].join("\n");
}

/** The run of comments from `position` on, with no code and no empty line in it. */
function commentsAfter(position, comments, code) {
  const next = comments.find(({ start }) => start >= position);
  if (!next || !/^ *\n? *$/.test(code.slice(position, next.start))) return [];
  return [next.value, ...commentsAfter(next.end, comments, code)];
}
