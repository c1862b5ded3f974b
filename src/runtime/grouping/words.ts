/** Whole columns of keys to packed words and back. Generated loops do the same for one row at a time. */

import type { DataType } from "../../types/types.ts";
import type { Column, NumberArray } from "../column.ts";
import { halvesOf } from "../gather.ts";
import type { Interner } from "../interner.ts";
import { readNumbers } from "../statistics.ts";
import { hasBits, type PackedKey } from "./packing.ts";

/** The words of many groups, `width` to each. */
export interface Words {
  readonly words: Int32Array;
  readonly width: number;
  readonly length: number;
}

/** Equal keys must have equal bits: -0 joins 0, and the many NaNs become one. */
export const canonicalDouble = (value: number): number => (Number.isNaN(value) ? Number.NaN : value + 0);

/** Adds one key to the words. For an interned key, the column holds the values' numbers. */
export function encodeKey(key: PackedKey, { values, nulls }: Column, { words, width, length }: Words): void {
  const numbers = new Float64Array(length);
  if (key.encoding !== "int64") readNumbers(values, 0, length, numbers);
  if (key.encoding === "double") for (let row = 0; row < length; row++) numbers[row] = canonicalDouble(numbers[row]);
  const halves = halvesOf(key.encoding === "int64" ? toInt64(values, nulls, length) : numbers);
  for (let row = 0, at = 0; row < length; row++, at += width) {
    if (nulls?.[row]) continue;
    if (hasBits(key)) {
      words[at + key.bits] = halves[2 * row];
      words[at + key.bits + 1] = halves[2 * row + 1];
      if (key.nullable) words[at + key.word] += key.scale;
    } else {
      words[at + key.word] += (numbers[row] - key.base) * key.scale;
    }
  }
}

function toInt64(values: Column["values"], nulls: Column["nulls"], length: number): BigInt64Array {
  if (values instanceof BigInt64Array) return values;
  return BigInt64Array.from({ length }, (_, row) => (nulls?.[row] ? 0n : BigInt(values[row] as number)));
}

export function decodeKey(key: PackedKey, type: DataType, interner: Interner<string | bigint>, source: Words): Column {
  const { length } = source;
  const { base, radix } = key;
  const values = hasBits(key) ? bitsOf(key, source) : new (arrayFor(base, base + radix - 1))(length);
  const flags = key.nullable ? new Uint8Array(length) : undefined;
  for (let from = 0; key.word >= 0 && from < length; from += DIGITS.length) {
    const count = Math.min(DIGITS.length, length - from);
    readDigits(key, source, from, count);
    if (flags) for (let i = 0; i < count; i++) flags[from + i] = +(DIGITS[i] === base);
    if (!hasBits(key)) (values as NumberArray).set(DIGITS.subarray(0, count), from);
  }
  const nulls = flags?.includes(1) ? flags : undefined;
  if (key.encoding !== "interned") return { values, nulls };
  const known = interner.snapshot();
  if (type.kind === "string") return { values, nulls, dictionary: known as readonly string[] };
  return { values: Array.from(values as NumberArray, (id) => known[id] ?? null), nulls };
}

function arrayFor(min: number, max: number): new (length: number) => NumberArray {
  const size = Math.max(-min - 1, max);
  return size < 2 ** 7 ? Int8Array : size < 2 ** 15 ? Int16Array : size < 2 ** 31 ? Int32Array : Float64Array;
}

const DIGITS = /* @__PURE__ */ new Float64Array(1024);

/** Fills `DIGITS` with a run of one key's digits, each plus the key's base. */
function readDigits(
  { word, scale, radix, base }: PackedKey,
  { words, width }: Words,
  from: number,
  count: number,
): void {
  for (let i = 0, at = from * width + word; i < count; i++, at += width) {
    const upper = Math.floor((words[at] >>> 0) / scale);
    DIGITS[i] = base + (upper < radix ? upper : upper - Math.floor(upper / radix) * radix);
  }
}

function bitsOf({ encoding, bits }: PackedKey, { words, width, length }: Words): Float64Array | BigInt64Array {
  const halves = new Int32Array(2 * length);
  for (let row = 0; row < length; row++) {
    halves[2 * row] = words[row * width + bits];
    halves[2 * row + 1] = words[row * width + bits + 1];
  }
  return encoding === "int64" ? new BigInt64Array(halves.buffer) : new Float64Array(halves.buffer);
}
