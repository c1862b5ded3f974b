/**
 * Turns a group's keys into 32-bit words. A key with few possible values is a digit, and several digits share a word as
 * the digits of a number do. Any other key takes two words of its own. When all the keys come to one small number,
 * that number is the group's position and nothing is hashed.
 */

import { fitsInt64 } from "../../columns/column.ts";
import { type Range, range, union, within } from "../../core/types/range.ts";
import { type DataType, isFloating, isLong } from "../../core/types/types.ts";
import type { Facts } from "../loops/shape.ts";

/** `integer`: the value is the digit. `interned`: its number in an `Interner` is. Otherwise, the bits of that type. */
export type Encoding = "integer" | "interned" | "double" | "int64";

export interface PackedKey extends Facts {
  readonly encoding: Encoding;
  /** The digit is 0 for a null, and otherwise the value less `base`. With bits, it only tells null from not null. */
  readonly base: number;
  readonly radix: number;
  /** The word that holds the digit, and what the digit is multiplied by there. */
  readonly word: number;
  readonly scale: number;
  /** The first of the two words of bits. */
  readonly bits: number;
}

export interface Packing {
  readonly keys: readonly PackedKey[];
  readonly words: number;
  /** How many positions direct indexing would need, which is infinite if it cannot be had. */
  readonly domain: number;
  /** The same if the groups are indexed directly, and undefined if they are hashed. */
  readonly positions: number | undefined;
  /** All of it that shows in generated code. Bases and scales do not: the code reads them when it is bound. */
  readonly form: string;
}

export const isInterned = (type: DataType): boolean => type.kind === "string" || (isLong(type) && !fitsInt64(type));
export const hasBits = ({ encoding }: Pick<PackedKey, "encoding">): boolean =>
  encoding === "double" || encoding === "int64";

const WORD = 2 ** 32;
const MOST_POSITIONS = 2 ** 28;

/**
 * `demands` hold each key's range: of its values, or for an interned key of their numbers. The groups are indexed
 * directly if that takes no more than `room` positions.
 */
export function pack(types: readonly DataType[], demands: readonly Facts[], room: number): Packing {
  const filled: number[] = [];
  const digits = demands.map(({ nullable, range }, i) => {
    const encoding = encodingOf(types[i], range);
    const span = range && !hasBits({ encoding }) ? range : { min: 0, max: 0 };
    const radix = span.max - span.min + (nullable ? 2 : 1);
    const hasDigit = nullable || !hasBits({ encoding });
    let word = hasDigit ? filled.findIndex((product) => product * radix <= WORD) : -1;
    if (word < 0 && hasDigit) word = filled.push(1) - 1;
    const scale = filled[word] ?? 1;
    if (word >= 0) filled[word] *= radix;
    return { nullable, range, encoding, base: span.min - (nullable ? 1 : 0), radix, word, scale };
  });
  let words = filled.length;
  const keys = digits.map((key): PackedKey => {
    const bits = hasBits(key) ? words : -1;
    words += hasBits(key) ? 2 : 0;
    return { ...key, bits };
  });
  const product = words === filled.length && words <= 1 ? (filled[0] ?? 1) : Infinity;
  const domain = product <= MOST_POSITIONS ? product : Infinity;
  const positions = words === 0 || domain <= room ? domain : undefined;
  const parts = keys.map((key) => `${key.encoding}${key.nullable ? "?" : "!"}${key.word}${key.scale > 1 ? "*" : ""}`);
  return { keys, words, domain, positions, form: `${positions === undefined ? "hash" : "direct"} ${parts}` };
}

function encodingOf(type: DataType, bounds: Range | undefined): Encoding {
  if (isInterned(type)) return "interned";
  if (isFloating(type)) return "double";
  if (!bounds) return "int64";
  return bounds.max - bounds.min + 2 <= WORD ? "integer" : "double";
}

export function covers(key: PackedKey, { nullable, range }: Facts): boolean {
  if (nullable && !key.nullable) return false;
  if (!key.range) return true;
  return range !== undefined && (hasBits(key) || within(range, key.range));
}

/** Leaves room for the strings that a later batch may add to a key's dictionary. */
export const withRoom = (type: DataType, { nullable, range: bounds }: Facts): Facts => ({
  nullable,
  range: bounds && isInterned(type) ? range(0, Math.ceil(1.25 * bounds.max)) : bounds,
});

/**
 * Facts that cover both. A range that must grow at least doubles, or for interned keys quadruples, so that keys are packed
 * again only a few times.
 */
export function widen(key: PackedKey, demand: Facts): Facts {
  const nullable = key.nullable || demand.nullable;
  if (!key.range || !demand.range) return { nullable };
  const { min, max } = union(key.range, demand.range);
  const room = (key.range.max - key.range.min + 1) * (key.encoding === "interned" ? 3 : 1);
  const low = min < key.range.min ? Math.max(Math.min(min, key.range.min - room), Number.MIN_SAFE_INTEGER + 1) : min;
  const high = max > key.range.max ? Math.min(Math.max(max, key.range.max + room), Number.MAX_SAFE_INTEGER) : max;
  return { nullable, range: range(Math.min(low, min), high) };
}
