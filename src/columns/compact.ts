/** The smallest form of a column, with the statistics that let kernels specialise. */

import { type Range, range, SAFE, within } from "../core/types/range.ts";
import { type DataType, isLong, type Value } from "../core/types/types.ts";
import { allocate, type Column, type NumberArray, withoutHeap } from "./column.ts";
import { Interner } from "./interner.ts";
import { boundsOf, doublesOf } from "./statistics.ts";
import { gatherStrings, withPrefix } from "./utf8/gather.ts";

/** Past this many distinct strings, a dictionary saves nothing. */
const LARGEST_DICTIONARY = 2 ** 24;
/** Strings are interned this many at a time, until it is clear that too many differ. */
const TRIAL_ROWS = 1 << 16;

type NumberArrayClass = (new (source: ArrayLike<number>) => NumberArray) & (new (length: number) => NumberArray);

const INTEGER_ARRAYS: readonly (readonly [Range, NumberArrayClass])[] = [
  [range(0, 2 ** 8 - 1), Uint8Array],
  [range(-(2 ** 7), 2 ** 7 - 1), Int8Array],
  [range(0, 2 ** 16 - 1), Uint16Array],
  [range(-(2 ** 15), 2 ** 15 - 1), Int16Array],
  [range(-(2 ** 31), 2 ** 31 - 1), Int32Array],
  [range(0, 2 ** 32 - 1), Uint32Array],
];

/**
 * A copy that shares no array with `column`, a dictionary aside. Integers of any type go in the narrowest array that
 * holds them, and numbers get a tight range if all are finite. Strings are dictionary-encoded, unless more than half of
 * them and more than `smallDictionary` differ. Then they are held as UTF-8.
 */
export function compact(column: Column, type: DataType, smallDictionary: number): Column {
  const nulls = column.nulls?.includes(1) ? new Uint8Array(column.nulls) : undefined;
  const compacted = compactValues({ ...column, nulls }, type, smallDictionary);
  return nulls ? { ...compacted, nulls } : compacted;
}

function compactValues(column: Column, type: DataType, smallDictionary: number): Column {
  const { values, nulls, dictionary } = column;
  switch (type.kind) {
    case "string":
      if (dictionary) return encoded(values as NumberArray, dictionary);
      return encode(column, smallDictionary) ?? unencoded(column);
    case "float":
    case "double": {
      const copy = new (type.kind === "float" ? Float32Array : Float64Array)(values as NumberArray);
      return { values: copy, range: boundsOf(copy, nulls) };
    }
    case "array":
    case "map":
    case "opaque":
    case "void":
      return { values: values.slice() };
    default: {
      const numbers = isLong(type) ? asNumbers(values) : (values as NumberArray);
      const bounds = boundsOf(numbers, nulls);
      if (bounds && within(bounds, SAFE)) return { values: narrowest(numbers, bounds), range: bounds };
      const wide = allocate(type, values.length) as Value[];
      for (let row = 0; row < values.length; row++) if (!nulls?.[row]) wide[row] = values[row];
      return { values: wide };
    }
  }
}

/** Long values as numbers. One that is rounded lands outside the safe range, which shows that it does not fit. */
function asNumbers(values: Column["values"]): NumberArray {
  if (ArrayBuffer.isView(values) && typeof values[0] === "number") return values as NumberArray;
  return doublesOf(values, values.length);
}

/** The narrowest class of array that holds every integer within the bounds. */
export const narrowestFor = (bounds: Range): NumberArrayClass =>
  INTEGER_ARRAYS.find(([capacity]) => within(bounds, capacity))?.[1] ?? Float64Array;

const narrowest = (values: NumberArray, bounds: Range): NumberArray => new (narrowestFor(bounds))(values);

function encode({ values, nulls, heap }: Column, smallDictionary: number): Column | undefined {
  const largest = Math.min(Math.max(smallDictionary, values.length / 2), LARGEST_DICTIONARY);
  const interner = new Interner<string>();
  const codes = new Int32Array(values.length);
  for (let from = 0; from < values.length; from += TRIAL_ROWS) {
    const piece = { values: values.slice(from, from + TRIAL_ROWS), nulls: nulls?.subarray(from), heap };
    codes.set(interner.idsOf(piece, piece.values.length), from);
    if (interner.size > largest) return undefined;
  }
  return encoded(codes, interner.snapshot());
}

function unencoded(column: Column): Column {
  const strings = gatherStrings([column]);
  return strings ? withPrefix(strings, column.nulls) : { values: withoutHeap(column).values.slice() };
}

function encoded(codes: NumberArray, dictionary: readonly string[]): Column {
  return { values: narrowest(codes, range(0, dictionary.length - 1)), dictionary };
}
