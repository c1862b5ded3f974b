/** Operations on the bits of integers, in two's complement. */

import { type Code, code } from "../../core/code/code.ts";
import { INT32, minus, type Range, range, times, within } from "../../core/types/range.ts";
import { BIGINT, type DataType, INT, isLong, TINYINT } from "../../core/types/types.ts";
import { countOnes, countOnesNarrow, noSuchBit } from "../../core/values/bits.ts";
import type { Emit, Form, Operation } from "../expr/operation.ts";
import { type Details, infix, type ScalarFunction } from "./record.ts";
import { bitsOf, fromBigint, toBigint } from "./shared/exact.ts";
import { type Condition, nullWhen, orFail } from "./shared/null-or-fail.ts";
import { widest } from "./shared/operands.ts";

/** The range of the integers that need no more bits than the values in `a` and `b`. */
function sameWidth(a: Range, b: Range): Range {
  let limit = 1;
  while (limit <= Math.max(a.max, b.max, -a.min - 1, -b.min - 1)) limit *= 2;
  return range(Math.min(a.min, b.min) < 0 ? -limit : 0, limit - 1);
}

/** AND with a value that is not negative can only clear bits of that value. */
function masked(a: Range, b: Range): Range {
  const masks = [a, b].filter(({ min }) => min >= 0);
  return masks.length > 0 ? range(0, Math.min(...masks.map(({ max }) => max))) : sameWidth(a, b);
}

type Combine = (a: bigint, b: bigint) => bigint;

function bitwise(name: string, operator: Code, combine: Combine, details: Details): ScalarFunction {
  const bounds = name === "&" ? masked : sameWidth;
  const emit: Emit = (a, b) => code`${a} ${operator} ${b}`;
  const operationIn = (type: DataType): Operation => ({
    returns: type,
    evaluate: (a, b) => fromBigint(combine(toBigint(a), toBigint(b)), type),
    emit,
    // On numbers the operators give the low 32 bits, which is right wherever those are the whole result.
    bounded: (a, b) => (a && b && within(bounds(a, b), INT32) ? { emit, range: bounds(a, b) } : undefined),
  });
  return {
    name,
    params: ["a", "b"],
    ...details,
    columnName: infix(name),
    overloads: [{ args: ["integral", "integral"], coerce: widest, specialise: ({ types }) => operationIn(types[0]) }],
  };
}

/** A shift by a count that is already less than the width of the type. */
interface Shift {
  evaluate(x: bigint, count: bigint, bits: number): bigint;
  readonly int: Emit;
  readonly wide: Emit;
  /** The shift as arithmetic on numbers, by a power of two in the range `factor`. */
  narrow(x: Range, factor: Range): Form | undefined;
}

const LEFT: Shift = {
  evaluate: (x, count) => x << count,
  int: (x, count) => code`${x} << ${count}`,
  wide: (x, count) => code`BigInt.asIntN(64, ${x} << ${count})`,
  narrow: (x, factor) => ({ emit: (value, by) => code`${value} * ${by}`, range: times(x, factor) }),
};

const RIGHT: Shift = {
  evaluate: (x, count) => x >> count,
  int: (x, count) => code`${x} >> ${count}`,
  wide: (x, count) => code`${x} >> ${count}`,
  narrow(x, factor) {
    const corners = [x.min, x.max].flatMap((end) => [factor.min, factor.max].map((by) => Math.floor(end / by)));
    const bounds = range(Math.min(...corners), Math.max(...corners));
    return { emit: (value, by) => code`Math.floor(${value} / ${by})`, range: bounds };
  },
};

const UNSIGNED_RIGHT: Shift = {
  evaluate: (x, count, bits) => BigInt.asUintN(bits, x) >> count,
  int: (x, count) => code`(${x} >>> ${count}) | 0`,
  wide: (x, count) => code`BigInt.asIntN(64, BigInt.asUintN(64, ${x}) >> ${count})`,
  narrow: (x, factor) => (x.min >= 0 ? RIGHT.narrow(x, factor) : undefined),
};

function shiftIn(type: DataType, shift: Shift): Operation {
  const bits = bitsOf(type);
  return {
    returns: type,
    evaluate: (x, count: number) =>
      fromBigint(BigInt.asIntN(bits, shift.evaluate(toBigint(x), BigInt(count & (bits - 1)), bits)), type),
    emit: isLong(type) ? (x, count) => shift.wide(x, code`BigInt(${count} & 63)`) : shift.int,
    bounded(x, given) {
      const counts = given && within(given, range(0, bits - 1)) ? given : range(0, bits - 1);
      const form = x && shift.narrow(x, range(2 ** counts.min, 2 ** counts.max));
      if (!x || !form?.range) return undefined;
      if (counts.max < 32 && within(x, INT32) && within(form.range, INT32)) return { ...form, emit: shift.int };
      const factor: Emit = (count) =>
        counts.min === counts.max ? code`${2 ** counts.min}` : code`2 ** (${count} & 63)`;
      return { ...form, emit: (value, count) => form.emit(value, factor(count)) };
    },
  };
}

function shifting(name: string, operator: string, shift: Shift, { summary, examples }: Details): ScalarFunction {
  return {
    name,
    aliases: [operator],
    summary: `${summary} The count is taken modulo 64 for a bigint, and otherwise modulo 32.`,
    params: ["x", "count"],
    examples,
    columnName: (args, called) => (called === name ? `${name}(${args.join(", ")})` : infix(operator)(args, called)),
    overloads: [
      { args: ["int", "int"], ...shiftIn(INT, shift) },
      { args: ["bigint", "int"], ...shiftIn(BIGINT, shift) },
    ],
  };
}

function complement(type: DataType): Operation {
  return {
    returns: type,
    evaluate: (x) => fromBigint(-1n - toBigint(x), type),
    emit: (x) => code`~${x}`,
    bounded: (x) => x && { emit: (value) => code`-1 - ${value}`, range: minus(range(-1, -1), x) },
  };
}

const BIT_COUNT: Operation = {
  returns: INT,
  evaluate: (x: bigint) => BigInt.asUintN(64, x).toString(2).replaceAll("0", "").length,
  emit: (x) => code`${countOnes}(${x})`,
  range: range(0, 64),
  bounded: () => ({ emit: (x) => code`${countOnesNarrow}(${x})`, range: range(0, 64) }),
};

function bitAt(type: DataType): Operation {
  const bits = bitsOf(type);
  const outside: Condition = {
    evaluate: (_, position: number) => position < 0 || position >= bits,
    emit: (_, position) => code`${position} >>> 0 >= ${bits}`,
    bounded: (_, position) => (position && within(position, range(0, bits - 1)) ? undefined : outside.emit),
  };
  const small: Form = { emit: (x, position) => code`(${x} >> Math.min(${position}, 31)) & 1`, range: range(0, 1) };
  const bit: Operation = {
    ...small,
    ...(isLong(type) && { emit: (x, position) => code`Number((${x} >> BigInt(${position} & 63)) & 1n)` }),
    returns: TINYINT,
    evaluate: (x, position: number) => Number((toBigint(x) >> BigInt(position)) & 1n),
    bounded: (x) => (x && within(x, INT32) ? small : undefined),
  };
  return orFail(nullWhen(outside, bit), noSuchBit, bits);
}

export const BITWISE: readonly ScalarFunction[] = [
  bitwise("&", code`&`, (a, b) => a & b, {
    summary: "The bits that are set in both `a` and `b`.",
    examples: [["6 & 3", "2"]],
  }),
  bitwise("|", code`|`, (a, b) => a | b, {
    summary: "The bits that are set in `a` or `b`.",
    examples: [["6 | 3", "7"]],
  }),
  bitwise("^", code`^`, (a, b) => a ^ b, {
    summary: "The bits that are set in just one of `a` and `b`.",
    examples: [["6 ^ 3", "5"]],
  }),
  {
    name: "~",
    summary: "`x` with every bit flipped.",
    params: ["x"],
    examples: [["~0", "-1"]],
    columnName: ([x]) => `~${x}`,
    overloads: [{ args: ["integral"], specialise: ({ types }) => complement(types[0]) }],
  },
  shifting("shiftleft", "<<", LEFT, {
    summary: "`x` shifted left by `count` bits.",
    examples: [["shiftleft(-8, 1)", "-16"]],
  }),
  shifting("shiftright", ">>", RIGHT, {
    summary: "`x` shifted right by `count` bits, keeping its sign.",
    examples: [["shiftright(-8, 1)", "-4"]],
  }),
  shifting("shiftrightunsigned", ">>>", UNSIGNED_RIGHT, {
    summary: "`x` shifted right by `count` bits, filling with zeros.",
    examples: [["shiftrightunsigned(-8, 1)", "2147483644"]],
  }),
  {
    name: "bit_count",
    summary: "How many bits of `x` are set, when it is widened to 64.",
    params: ["x"],
    examples: [
      ["bit_count(7)", "3"],
      ["bit_count(-1)", "64"],
    ],
    overloads: [
      {
        args: ["integral"],
        coerce: ([{ type }]) => [type.kind === "boolean" ? TINYINT : type],
        expand: (site) => site.apply("bit_count", BIT_COUNT, site.cast(site.args[0], BIGINT)),
      },
    ],
  },
  {
    name: "bit_get",
    aliases: ["getbit"],
    summary: "The bit of `x` at `position`, counting from 0 at the right. It fails if the type has no such bit.",
    params: ["x", "position"],
    examples: [["bit_get(4, 2)", "1"]],
    overloads: [{ args: ["integral", "int"], specialise: ({ types }) => bitAt(types[0]) }],
  },
];
