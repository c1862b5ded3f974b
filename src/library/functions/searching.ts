/** Looking for one string in another. */

import { code } from "../../core/code/code.ts";
import { BOOLEAN, INT, STRING } from "../../core/types/types.ts";
import { replaceText } from "../../core/values/editing.ts";
import { findOccurrence, locateText } from "../../core/values/searching.ts";
import { caseOf, isNull, literal } from "../expr/nodes.ts";
import { type Emit, viaHelper } from "../expr/operation.ts";
import type { Overload, ScalarFunction } from "./record.ts";
import { withDefaults, withShownDefault } from "./shared/defaults.ts";

const containment = (evaluate: (text: string, part: string) => boolean, emit: Emit): Overload[] => [
  { args: ["string", "string"], returns: BOOLEAN, evaluate, emit },
];

/** A null start gives 0, whatever the strings are. */
const LOCATE: Overload = {
  args: ["string", "string", "int"],
  expand: ({ args, apply }) =>
    caseOf([[isNull(args[2]), literal(0, INT)]], apply("locate", viaHelper(INT, locateText), ...args)),
};

export const SEARCHING: readonly ScalarFunction[] = [
  {
    name: "contains",
    summary: "Whether `part` occurs in `text`.",
    params: ["text", "part"],
    examples: [["contains('abc', 'b')", "true"]],
    overloads: containment(
      (text, part) => text.indexOf(part) >= 0,
      (text, part) => code`${text}.includes(${part})`,
    ),
  },
  {
    name: "startswith",
    summary: "Whether `text` starts with `part`.",
    params: ["text", "part"],
    examples: [["startswith('abc', 'b')", "false"]],
    overloads: containment(
      (text, part) => text.slice(0, part.length) === part,
      (text, part) => code`${text}.startsWith(${part})`,
    ),
  },
  {
    name: "endswith",
    summary: "Whether `text` ends with `part`.",
    params: ["text", "part"],
    examples: [["endswith('abc', 'bc')", "true"]],
    overloads: containment(
      (text, part) => text.slice(text.length - part.length) === part,
      (text, part) => code`${text}.endsWith(${part})`,
    ),
  },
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
