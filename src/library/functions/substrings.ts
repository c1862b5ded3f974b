/** Cutting, trimming and padding strings. Positions and lengths are in code points. */

import { afterPoints, beforePoints, substringBound } from "../../columns/utf8/code-points.ts";
import { INT32 } from "../../core/types/range.ts";
import { STRING } from "../../core/types/types.ts";
import { leftmost, pad, rightmost, substring, trimEnds } from "../../core/values/editing.ts";
import { splitPart, substringIndex } from "../../core/values/searching.ts";
import { literal } from "../expr/nodes.ts";
import { type ByteForm, viaHelper } from "../expr/operation.ts";
import type { ScalarFunction } from "./record.ts";
import { withDefaults, withShownDefault } from "./shared/defaults.ts";

type Side = "BOTH" | "LEADING" | "TRAILING";

/** Spark's `trim`, `ltrim` and `rtrim` take the characters first. */
function trimming(name: string, side: Side, where: string, result: string): ScalarFunction {
  const operation = viaHelper(STRING, trimEnds, side !== "TRAILING", side !== "LEADING");
  return {
    name,
    summary: `\`text\` without any of \`characters\` at ${where}. Given only \`text\`, it drops spaces.`,
    params: ["characters", "text"],
    examples: [[`${name}('xy', 'xyaxy')`, result]],
    columnName: (args) => (args.length === 1 ? `${name}(${args[0]})` : `TRIM(${side} ${args[0]} FROM ${args[1]})`),
    overloads: [
      { args: ["string"], expand: ({ args, apply }) => apply(name, operation, args[0], literal(" ", STRING)) },
      { args: ["string", "string"], expand: ({ args, apply }) => apply(name, operation, args[1], args[0]) },
    ],
  };
}

function padding(name: string, side: "start" | "end", result: string): ScalarFunction {
  const operation = { ...viaHelper(STRING, pad, side === "start"), fails: true };
  return {
    ...withShownDefault(name, { args: ["string", "int", "string"], ...operation }, " "),
    summary: `\`text\` cut to \`width\`, or filled out to it at its ${side} with \`filler\`, a space by default.`,
    params: ["text", "width", "filler"],
    examples: [[`${name}('a', 4, 'xy')`, result]],
  };
}

const SUBSTRING: ByteForm = {
  start: (heap, start, end, position: number) => substringBound(heap, start, end, position, 0),
  end: substringBound,
};
const LEFT: ByteForm = { start: (_, start) => start, end: afterPoints };
const RIGHT: ByteForm = { start: beforePoints, end: (_, _start, end) => end };

export const SUBSTRINGS: readonly ScalarFunction[] = [
  {
    ...withShownDefault(
      "substring",
      { args: ["string", "int", "int"], ...viaHelper(STRING, substring), onBytes: SUBSTRING },
      INT32.max,
    ),
    aliases: ["substr"],
    summary: "`text` from `position`, which counts from 1 or back from -1, for `length` code points or to its end.",
    params: ["text", "position", "length"],
    examples: [
      ["substring('a😀bc', 2, 2)", "😀b"],
      ["substring('abc', -2)", "bc"],
    ],
  },
  {
    name: "left",
    summary: "The first `length` code points of `text`.",
    params: ["text", "length"],
    examples: [["left('abc', 2)", "ab"]],
    overloads: [{ args: ["string", "int"], ...viaHelper(STRING, leftmost), onBytes: LEFT }],
  },
  {
    name: "right",
    summary: "The last `length` code points of `text`.",
    params: ["text", "length"],
    examples: [["right('abc', 2)", "bc"]],
    overloads: [{ args: ["string", "int"], ...viaHelper(STRING, rightmost), onBytes: RIGHT }],
  },
  {
    name: "substring_index",
    summary: "`text` before its `count`th `delimiter`, or after that delimiter from the end if `count` is negative.",
    params: ["text", "delimiter", "count"],
    examples: [["substring_index('a.b.c', '.', -2)", "b.c"]],
    overloads: [{ args: ["string", "string", "int"], ...viaHelper(STRING, substringIndex) }],
  },
  {
    name: "split_part",
    summary: "The `part`th piece of `text` between `delimiter`s, from 1 or back from -1, or the empty string.",
    params: ["text", "delimiter", "part"],
    examples: [["split_part('a,b,c', ',', 2)", "b"]],
    overloads: [{ args: ["string", "string", "int"], ...viaHelper(STRING, splitPart), fails: true }],
  },
  trimming("trim", "BOTH", "either end", "a"),
  trimming("ltrim", "LEADING", "its start", "axy"),
  trimming("rtrim", "TRAILING", "its end", "xya"),
  {
    name: "btrim",
    summary: "`text` without any of `characters`, by default a space, at either end.",
    params: ["text", "characters"],
    examples: [["btrim('xyaxy', 'xy')", "a"]],
    overloads: withDefaults("btrim", { args: ["string", "string"], ...viaHelper(STRING, trimEnds, true, true) }, " "),
  },
  padding("lpad", "start", "xyxa"),
  padding("rpad", "end", "axyx"),
];
