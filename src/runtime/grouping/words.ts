/** Whole columns of keys to packed words and back. Generated loops do the same for one row at a time. */

import type { DataType } from "../../types/types.ts";
import type { Column } from "../column.ts";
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
  const digits = key.word < 0 ? undefined : digitsOf(key, source);
  const nulls =
    key.nullable && digits?.includes(0) ? Uint8Array.from(digits, (digit) => (digit === 0 ? 1 : 0)) : undefined;
  if (!digits || hasBits(key)) return { values: bitsOf(key, source), nulls };

  const { base } = key;
  const small = base >= -(2 ** 31) && base + key.radix <= 2 ** 31;
  const values = small ? new Int32Array(digits.buffer) : new Float64Array(length);
  if (base !== 0 || !small) for (let row = 0; row < length; row++) values[row] = digits[row] + base;
  if (key.encoding === "integer") return { values, nulls };
  const known = interner.snapshot();
  if (type.kind === "string") return { values, nulls, dictionary: known as readonly string[] };
  return { values: Array.from(values, (id) => known[id] ?? null), nulls };
}

function digitsOf({ word, scale, radix }: PackedKey, { words, width, length }: Words): Uint32Array {
  const digits = new Uint32Array(length);
  for (let row = 0; row < length; row++) {
    const upper = Math.floor((words[row * width + word] >>> 0) / scale);
    digits[row] = upper - Math.floor(upper / radix) * radix;
  }
  return digits;
}

function bitsOf({ encoding, bits }: PackedKey, { words, width, length }: Words): Float64Array | BigInt64Array {
  const halves = new Int32Array(2 * length);
  for (let row = 0; row < length; row++) {
    halves[2 * row] = words[row * width + bits];
    halves[2 * row + 1] = words[row * width + bits + 1];
  }
  return encoding === "int64" ? new BigInt64Array(halves.buffer) : new Float64Array(halves.buffer);
}
