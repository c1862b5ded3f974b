/** Measuring strings, changing their case, and putting them together. */

import { countPoints } from "../../columns/utf8/code-points.ts";
import { type Code, code, constant, join } from "../../core/code/code.ts";
import { concatArrays } from "../../core/collections/arrays.ts";
import { range } from "../../core/types/range.ts";
import { arrayOf, type DataType, INT, STRING, type Value } from "../../core/types/types.ts";
import { countBytes, countCodePoints } from "../../core/values/code-points.ts";
import { joinPieces, repeatText, reverseText, translateText, translationOf } from "../../core/values/editing.ts";
import { capitalise, toLower, toUpper } from "../../core/values/letter-case.ts";
import { append, MAX_STRING_LENGTH, stringTooLong } from "../../core/values/string-limit.ts";
import { literal } from "../expr/nodes.ts";
import { type Emit, type OnBytes, type Operation, viaHelper } from "../expr/operation.ts";
import type { Overload, ScalarFunction } from "./record.ts";
import { widest } from "./shared/operands.ts";
import { prepared } from "./shared/prepared.ts";

const EMPTY = constant("");

/** An int from 0 to `max` that a string determines. */
function measure(evaluate: (text: string) => number, emit: Emit, value?: OnBytes<number>, max = 2 ** 31 - 1): Overload {
  return {
    args: ["string"],
    returns: INT,
    evaluate,
    emit,
    onBytes: value && { value },
    bounded: () => ({ emit, range: range(0, max) }),
  };
}

const caseOverload = (helper: (text: string) => string): Overload => ({
  args: ["string"],
  ...viaHelper(STRING, helper),
  fails: true,
});

const emitIsNull = (arg: Code): Code => code`${arg} === null`;

/** Spark also evaluates the arguments after a null, which is observable if one of them fails. */
function concatenation(returns: DataType, evaluate: Operation["evaluate"], emit: Emit, ansi: boolean): Operation {
  const operation = { returns, evaluate, emit, fails: true };
  if (!ansi) return operation;
  return {
    ...operation,
    acceptsNulls: true,
    evaluate: (...args) => (args.includes(null) ? null : evaluate(...args)),
    emitNull: (...args) => join(args.map(emitIsNull), code` || `),
  };
}

const emitJoined: Emit = (...texts) => {
  const lengths = texts.map((text) => code`${text}.length`);
  return code`${join(lengths, code` + `)} > ${MAX_STRING_LENGTH} ? ${stringTooLong}() : ${join(texts, code` + `)}`;
};

export const STRINGS: readonly ScalarFunction[] = [
  {
    name: "length",
    aliases: ["len", "char_length", "character_length"],
    summary: "The number of code points in `text`.",
    params: ["text"],
    examples: [["length('a😀')", "2"]],
    overloads: [
      measure(
        (text) => {
          let count = 0;
          for (const _ of text) count++;
          return count;
        },
        (text) => code`${countCodePoints}(${text})`,
        countPoints,
      ),
    ],
  },
  {
    name: "octet_length",
    summary: "The number of bytes in `text` as UTF-8.",
    params: ["text"],
    examples: [["octet_length('a😀')", "5"]],
    overloads: [
      measure(
        countBytes,
        (text) => code`${countBytes}(${text})`,
        (_, start, end) => end - start,
      ),
    ],
  },
  {
    name: "bit_length",
    summary: "The number of bits in `text` as UTF-8.",
    params: ["text"],
    examples: [["bit_length('é')", "16"]],
    overloads: [
      { args: ["string"], expand: ({ args, call }) => call("*", call("octet_length", args[0]), literal(8, INT)) },
    ],
  },
  {
    name: "ascii",
    summary: "The first code point of `text`, or 0 if it is empty.",
    params: ["text"],
    examples: [["ascii('é')", "233"]],
    overloads: [
      measure(
        (text) => (text === "" ? 0 : (text.codePointAt(0) as number)),
        (text) => code`${text}.codePointAt(0) ?? 0`,
        undefined,
        0x10ffff,
      ),
    ],
  },
  {
    name: "chr",
    aliases: ["char"],
    summary: "The character whose code is `n` modulo 256, or the empty string if `n` is negative.",
    params: ["n"],
    examples: [["chr(321)", "A"]],
    overloads: [
      {
        args: ["bigint"],
        returns: STRING,
        evaluate: (n: bigint) => (n < 0n ? "" : String.fromCodePoint(Number(n % 256n))),
        emit: (n) => code`${n} < 0n ? ${EMPTY} : String.fromCharCode(Number(${n} & 255n))`,
        bounded: () => ({ emit: (n) => code`${n} < 0 ? ${EMPTY} : String.fromCharCode(${n} & 255)` }),
      },
    ],
  },
  {
    name: "lower",
    aliases: ["lcase"],
    summary: "`text` in lower case.",
    params: ["text"],
    examples: [["lower('ÉA')", "éa"]],
    overloads: [caseOverload(toLower)],
  },
  {
    name: "upper",
    aliases: ["ucase"],
    summary: "`text` in upper case.",
    params: ["text"],
    examples: [["upper('Straße')", "STRASSE"]],
    overloads: [caseOverload(toUpper)],
  },
  {
    name: "initcap",
    summary: "`text` in lower case, with a capital at its start and after each space.",
    params: ["text"],
    examples: [["initcap('sPARK sql-api')", "Spark Sql-api"]],
    overloads: [caseOverload(capitalise)],
  },
  {
    name: "reverse",
    summary: "The code points of a string, or the elements of an array, in reverse order.",
    params: ["value"],
    examples: [["reverse('a😀b')", "b😀a"]],
    overloads: [
      { args: ["string"], ...viaHelper(STRING, reverseText) },
      {
        args: ["array"],
        specialise: ({ types }) => ({
          returns: types[0],
          evaluate: (items: Value[]) => items.toReversed(),
          emit: (items) => code`${items}.slice().reverse()`,
        }),
      },
    ],
  },
  {
    name: "concat",
    summary: "The strings or the arrays in `values`, one after another, or null if any is null. `a || b` is the same.",
    params: ["values"],
    examples: [
      ["concat('a', 1, true)", "a1true"],
      ["concat('a', NULL)", "NULL"],
    ],
    overloads: [
      { args: [], expand: () => literal("", STRING) },
      {
        args: ["string"],
        rest: "string",
        specialise: ({ ansi }) =>
          concatenation(STRING, (...texts: string[]) => texts.reduce(append, ""), emitJoined, ansi),
      },
      {
        args: ["array"],
        rest: "array",
        coerce: (args, ansi) => (args.every(({ type }) => type.kind === "array") ? widest(args, ansi) : undefined),
        specialise: ({ types, ansi }) =>
          concatenation(types[0], concatArrays, (...arrays) => code`${concatArrays}(${join(arrays)})`, ansi),
      },
    ],
  },
  {
    name: "concat_ws",
    summary: "`values`, which are strings or arrays of them, joined by `separator`. Nulls among them are skipped.",
    params: ["separator", "values"],
    examples: [["concat_ws('-', 'a', NULL, 1)", "a-1"]],
    overloads: [
      {
        args: ["string"],
        rest: "any",
        coerce: (args) =>
          args.map(({ type }, i) => (i > 0 && type.kind === "array" ? arrayOf(STRING) : i > 0 ? STRING : type)),
        ...viaHelper(STRING, joinPieces),
        acceptsNulls: true,
        emitNull: (separator) => code`${separator} === null`,
        fails: true,
      },
    ],
  },
  {
    name: "repeat",
    summary: "`text`, `times` times over.",
    params: ["text", "times"],
    examples: [["repeat('ab', 2)", "abab"]],
    overloads: [{ args: ["string", "int"], ...viaHelper(STRING, repeatText), fails: true }],
  },
  {
    name: "translate",
    summary:
      "`text` with each character of `from` changed to the one at its place in `to`, or dropped if there is none.",
    params: ["text", "from", "to"],
    examples: [["translate('cabbage', 'abc', 'xy')", "xyyxge"]],
    overloads: [
      {
        args: ["string", "string", "string"],
        specialise: (site) =>
          prepared(site, { returns: STRING, prepare: translationOf, run: translateText, fails: true }),
      },
    ],
  },
];
