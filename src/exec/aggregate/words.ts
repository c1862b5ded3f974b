/** Whole columns of keys to packed words and back. Generated loops do the same for one row at a time. */

import { halvesOf } from "../../columns/arrays.ts";
import type { Column, NumberArray } from "../../columns/column.ts";
import { canonicalDouble } from "../../columns/hash.ts";
import type { Words } from "../../columns/hash-table.ts";
import type { Interner } from "../../columns/interner.ts";
import { readNumbers } from "../../columns/statistics.ts";
import type { DataType } from "../../core/types/types.ts";
import { hasBits, type PackedKey } from "./packing.ts";

/** Adds one key to the words. For an interned key, the column holds the values' numbers. */
export function encodeKey(key: PackedKey, { values, nulls }: Column, { words, width, length }: Words): void {
  const { word, bits, base, scale } = key;
  for (let from = 0; from < length; from += NUMBERS.length) {
    const count = Math.min(NUMBERS.length, length - from);
    const absent = nulls?.subarray(from);
    if (key.encoding === "int64") readInt64(values, absent, from, count);
    else readNumbers(values, from, count, NUMBERS);
    if (key.encoding === "double") for (let i = 0; i < count; i++) NUMBERS[i] = canonicalDouble(NUMBERS[i]);
    for (let i = 0, at = from * width; i < count; i++, at += width) {
      if (absent?.[i]) continue;
      if (word >= 0) words[at + word] += Math.imul(bits < 0 ? NUMBERS[i] - base : 1, scale);
      if (bits < 0) continue;
      words[at + bits] = HALVES[2 * i];
      words[at + bits + 1] = HALVES[2 * i + 1];
    }
  }
}

/** One block of a key's values, seen in two ways. */
const NUMBERS = /* @__PURE__ */ new Float64Array(1024);
const HALVES = /* @__PURE__ */ halvesOf(NUMBERS);

function readInt64(values: Column["values"], nulls: Column["nulls"], from: number, count: number): void {
  const longs = new BigInt64Array(NUMBERS.buffer);
  if (values instanceof BigInt64Array) longs.set(values.subarray(from, from + count));
  else for (let i = 0; i < count; i++) if (!nulls?.[i]) longs[i] = BigInt(values[from + i] as number);
}

export function decodeKey(key: PackedKey, type: DataType, interner: Interner<string | bigint>, source: Words): Column {
  const { length } = source;
  const { base, radix } = key;
  const values = hasBits(key) ? bitsOf(key, source) : new (arrayFor(base, base + radix - 1))(length);
  const flags = key.nullable ? new Uint8Array(length) : undefined;
  for (let from = 0; key.word >= 0 && from < length; from += DIGITS.length) {
    const count = Math.min(DIGITS.length, length - from);
    readDigits(key, source, from, count);
    if (flags) markNulls(flags, from, count);
    if (!hasBits(key)) writeValues(values as NumberArray, from, count, base);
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

const DIGITS = /* @__PURE__ */ new Int32Array(1024);

/**
 * Fills `DIGITS` with a run of one key's digits. It divides by multiplying, which is several times as fast. Adding a half
 * first keeps the product further from a whole number than rounding can move it.
 */
function readDigits({ word, scale, radix }: PackedKey, { words, width }: Words, from: number, count: number): void {
  const start = (from * width + word) | 0;
  const perScale = 1 / scale;
  const perCarry = 1 / (scale * radix);
  const modulus = radix | 0;
  for (let i = 0; i < count; i++) {
    const packed = (words[start + i * width] >>> 0) + 0.5;
    DIGITS[i] = ((packed * perScale) | 0) - Math.imul((packed * perCarry) | 0, modulus);
  }
}

function markNulls(flags: Uint8Array, from: number, count: number): void {
  for (let i = 0; i < count; i++) flags[from + i] = +(DIGITS[i] === 0);
}

/** A loop for each class of array. One loop that met them all would be deoptimised by each in turn. */
function writeValues(values: NumberArray, from: number, count: number, base: number): void {
  if (values instanceof Int8Array) for (let i = 0; i < count; i++) values[from + i] = DIGITS[i] + (base | 0);
  else if (values instanceof Int16Array) for (let i = 0; i < count; i++) values[from + i] = DIGITS[i] + (base | 0);
  else if (values instanceof Int32Array) for (let i = 0; i < count; i++) values[from + i] = DIGITS[i] + (base | 0);
  else for (let i = 0; i < count; i++) values[from + i] = (DIGITS[i] >>> 0) + base;
}

function bitsOf({ encoding, bits }: PackedKey, { words, width, length }: Words): Float64Array | BigInt64Array {
  const halves = new Int32Array(2 * length);
  for (let row = 0; row < length; row++) {
    halves[2 * row] = words[row * width + bits];
    halves[2 * row + 1] = words[row * width + bits + 1];
  }
  return encoding === "int64" ? new BigInt64Array(halves.buffer) : new Float64Array(halves.buffer);
}
