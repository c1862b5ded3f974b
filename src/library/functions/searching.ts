/** Looking for one string in another. */

import { containsNeedle, endsWithNeedle, startsWithNeedle } from "../../columns/utf8/needle.ts";
import { type Code, code } from "../../core/code/code.ts";
import { BOOLEAN, INT, STRING } from "../../core/types/types.ts";
import { replaceText } from "../../core/values/editing.ts";
import { findOccurrence, locateText } from "../../core/values/searching.ts";
import { caseOf, isNull, literal } from "../expr/nodes.ts";
import { type Emit, type OnBytes, viaHelper } from "../expr/operation.ts";
import type { Details, Overload, ScalarFunction } from "./record.ts";
import { withDefaults, withShownDefault } from "./shared/defaults.ts";

type Test = (text: string, part: string) => boolean;

/** `method` is the method of strings that does the same test, and `value` does it on bytes. */
function containment(
  name: string,
  method: Code,
  value: OnBytes<boolean>,
  evaluate: Test,
  details: Details,
): ScalarFunction {
  const emit: Emit = (text, part) => code`${text}.${method}(${part})`;
  const overloads: Overload[] = [{ args: ["string", "string"], returns: BOOLEAN, evaluate, emit, onBytes: { value } }];
  return { name, params: ["text", "part"], ...details, overloads };
}

/** A null start gives 0, whatever the strings are. */
const LOCATE: Overload = {
  args: ["string", "string", "int"],
  expand: ({ args, apply }) =>
    caseOf([[isNull(args[2]), literal(0, INT)]], apply("locate", viaHelper(INT, locateText), ...args)),
};

export const SEARCHING: readonly ScalarFunction[] = [
  containment("contains", code`includes`, containsNeedle, (text, part) => text.indexOf(part) >= 0, {
    summary: "Whether `part` occurs in `text`.",
    examples: [["contains('abc', 'b')", "true"]],
  }),
  containment("startswith", code`startsWith`, startsWithNeedle, (text, part) => text.slice(0, part.length) === part, {
    summary: "Whether `text` starts with `part`.",
    examples: [["startswith('abc', 'b')", "false"]],
  }),
  containment(
    "endswith",
    code`endsWith`,
    endsWithNeedle,
    (text, part) => text.slice(text.length - part.length) === part,
    {
      summary: "Whether `text` ends with `part`.",
      examples: [["endswith('abc', 'bc')", "true"]],
    },
  ),
  {
    name: "instr",
    summary:
      "Where `part` occurs in `text` for the `occurrence`th time from `start`, backwards if that is negative, or 0.",
    params: ["text", "part", "start", "occurrence"],
    examples: [
      ["instr('😀bcb', 'b')", "2"],
      ["instr('abcb', 'b', -1, 2)", "2"],
    ],
    columnName: (args) => `instr(${(args.length === 3 ? [...args, 1] : args).join(", ")})`,
    overloads: withDefaults(
      "instr",
      { args: ["string", "string", "int", "int"], ...viaHelper(INT, findOccurrence), fails: true },
      1,
      1,
    ),
  },
  {
    ...withShownDefault("locate", LOCATE, 1),
    aliases: ["position"],
    summary: "The position, from 1, of the first `part` in `text` at or after `start`, or 0.",
    params: ["part", "text", "start"],
    examples: [["locate('a', 'banana', 3)", "4"]],
  },
  {
    ...withShownDefault(
      "replace",
      { args: ["string", "string", "string"], ...viaHelper(STRING, replaceText), fails: true },
      "",
    ),
    summary: "`text` with each `part` changed to `replacement`, or dropped.",
    params: ["text", "part", "replacement"],
    examples: [["replace('banana', 'an', 'o')", "booa"]],
  },
];
