/** Whole columns of keys to packed words and back. Generated loops do the same for one row at a time. */

import { type ArrayClass, halvesOf, type TypedValues } from "../../columns/arrays.ts";
import { type Column, type NumberArray, withNulls } from "../../columns/column.ts";
import { canonicalDouble } from "../../columns/hash.ts";
import type { Words } from "../../columns/hash-table.ts";
import { readNumbers } from "../../columns/statistics.ts";
import type { Arena } from "./arena.ts";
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

/**
 * The columns of the keys. With an arena, it consumes the words: it decodes them from the last to the first, and puts later
 * columns where the words that it has finished with were.
 */
export function decodeKeys(keys: readonly PackedKey[], packed: Words, arena?: Arena): Column[] {
  const columns: Column[] = [];
  const { words, length } = packed;
  const wordsUpTo = ({ word, bits }: PackedKey): number => (bits < 0 ? word + 1 : bits + 2);
  const order = [...keys].sort((a, b) => wordsUpTo(b) - wordsUpTo(a) || a.radix - b.radix);
  let { width } = packed;
  for (const [i, key] of order.entries()) {
    const needed = wordsUpTo(key);
    if (arena && needed < width) {
      narrow({ words, width, length }, needed);
      arena.release(words.subarray(needed * length, width * length));
      width = needed;
    }
    const Class = arrayFor(key);
    // The last key can overwrite the words, since it reads each before it writes there.
    const inPlace = arena && i === order.length - 1 && Class.BYTES_PER_ELEMENT <= 4 * width;
    const values = inPlace ? new Class(words.buffer, 0, length) : (arena?.allocate(Class, length) ?? new Class(length));
    columns[keys.indexOf(key)] = decodeKey(key, { words, width, length }, values);
  }
  return columns;
}

/** Keeps the first words of each key, side by side. */
function narrow({ words, width, length }: Words, kept: number): void {
  for (let row = 1; row < length; row++) {
    for (let word = 0; word < kept; word++) words[row * kept + word] = words[row * width + word];
  }
}

function decodeKey(key: PackedKey, source: Words, values: TypedValues): Column {
  const { length } = source;
  const { base } = key;
  const flags = key.nullable ? new Uint8Array(length) : undefined;
  for (let from = 0; key.word >= 0 && from < length; from += DIGITS.length) {
    const count = Math.min(DIGITS.length, length - from);
    readDigits(key, source, from, count);
    if (flags) markNulls(flags, from, count);
    if (!hasBits(key)) writeValues(values as NumberArray, from, count, base);
  }
  if (hasBits(key)) copyBits(key, source, halvesOf(values));
  return { values, nulls: withNulls(flags) };
}

function arrayFor({ encoding, base, radix }: PackedKey): ArrayClass<TypedValues> {
  if (hasBits({ encoding })) return encoding === "int64" ? BigInt64Array : Float64Array;
  const size = Math.max(-base - 1, base + radix - 1);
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

function copyBits({ bits }: PackedKey, { words, width, length }: Words, halves: Int32Array): void {
  for (let row = 0; row < length; row++) {
    halves[2 * row] = words[row * width + bits];
    halves[2 * row + 1] = words[row * width + bits + 1];
  }
}
