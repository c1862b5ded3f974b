/** What a Parquet leaf's annotations mean: its SQL type, and how its stored values become a column's. */

import type { SchemaElement } from "hyparquet";
import { unfit } from "../../data/arrow/flaw.ts";
import { decimals, halfFloat, microseconds, tooFine } from "../../data/arrow/numbers.ts";
import { decimalType, integerType } from "../../data/arrow/types.ts";
import { boundsOf } from "../../data/bounds.ts";
import type { Column } from "../../runtime/column.ts";
import { halvesOf } from "../../runtime/gather.ts";
import { rangeOfType, within } from "../../types/range.ts";
import {
  BOOLEAN,
  DATE,
  type DataType,
  type DecimalType,
  DOUBLE,
  FLOAT,
  STRING,
  TIMESTAMP,
  VOID,
} from "../../types/types.ts";

/** Values as hyparquet decodes each physical type. An INT96 is a bigint. */
export type Stored = Int32Array | BigInt64Array | Float32Array | Float64Array | boolean[] | bigint[] | Uint8Array[];

export interface Reading {
  readonly type: DataType;
  /** Left out for text, which is dictionary-encoded from its bytes. */
  readonly convert?: (stored: Stored) => Column["values"];
}

const asStored = (stored: Stored): Column["values"] => stored;
const TIME_UNITS = { MILLIS: "milliseconds", MICROS: "microseconds", NANOS: "nanoseconds" } as const;

/** A file may have a logical type, the older converted type, both, or neither. */
export const annotationOf = (element: SchemaElement): string | undefined =>
  element.logical_type?.type ?? element.converted_type;

export function readingOf(element: SchemaElement): Reading | undefined {
  const { logical_type: logical, converted_type: converted } = element;
  const annotation = annotationOf(element);
  if (logical?.type === "INTEGER") return integers(logical.bitWidth, logical.isSigned);
  if (logical?.type === "TIMESTAMP") return timestamps(logical.unit);
  const [, unsigned, bits] = /^(U?)INT_(\d+)$/.exec(converted ?? "") ?? [];
  if (bits) return integers(Number(bits), !unsigned);
  switch (annotation ?? element.type) {
    case "BOOLEAN":
      return { type: BOOLEAN, convert: (stored) => new Uint8Array(stored as ArrayLike<number>) };
    case "INT32":
      return integers(32, true);
    case "INT64":
      return integers(64, true);
    case "FLOAT":
      return { type: FLOAT, convert: asStored };
    case "DOUBLE":
      return { type: DOUBLE, convert: asStored };
    case "FLOAT16":
      return {
        type: FLOAT,
        convert: (stored) => Float32Array.from(stored as Uint8Array[], ([low, high]) => halfFloat(low | (high << 8))),
      };
    case "DATE":
      return { type: DATE, convert: asStored };
    case "TIMESTAMP_MILLIS":
      return timestamps("MILLIS");
    case "TIMESTAMP_MICROS":
      return timestamps("MICROS");
    case "INT96":
      return { type: TIMESTAMP, convert: (stored) => BigInt64Array.from(stored as bigint[], fromInt96) };
    case "DECIMAL": {
      const { precision = 0, scale = 0 } = logical?.type === "DECIMAL" ? logical : element;
      const type = decimalType(precision, scale) as DecimalType | undefined;
      return type && { type, convert: (stored) => decimalsOf(stored, type) };
    }
    case "STRING":
    case "UTF8":
    case "ENUM":
    case "JSON":
      return { type: STRING };
    case "NULL":
      return { type: VOID, convert: (stored) => new Array(stored.length).fill(null) };
    default:
      return undefined;
  }
}

function integers(bits: number, signed: boolean): Reading {
  const type = integerType(bits, signed);
  const bounds = bits < 32 && rangeOfType(type);
  return {
    type,
    convert(stored) {
      if (type.kind === "decimal") return decimals(halvesOf(stored as BigInt64Array), 2, false, type);
      if (!(stored instanceof Int32Array)) return stored;
      if (bounds && !within(boundsOf(stored, undefined) ?? bounds, bounds)) {
        throw unfit(`an integer of more than ${bits} bits`, "Write it with a wider type.");
      }
      return bits === 32 && !signed ? new Uint32Array(stored.buffer, stored.byteOffset, stored.length) : stored;
    },
  };
}

const timestamps = (unit: keyof typeof TIME_UNITS): Reading => ({
  type: TIMESTAMP,
  convert: (stored) => microseconds(stored as BigInt64Array, TIME_UNITS[unit]),
});

const JULIAN_1970 = 2_440_588n;

/** A Julian day, above 64 bits of nanoseconds within it. */
function fromInt96(value: bigint): bigint {
  const nanoseconds = ((value >> 64n) - JULIAN_1970) * 86_400_000_000_000n + BigInt.asIntN(64, value);
  if (nanoseconds % 1000n !== 0n) throw tooFine(nanoseconds);
  return nanoseconds / 1000n;
}

/** Byte arrays hold big-endian two's complement. */
function decimalsOf(stored: Stored, type: DecimalType): Column["values"] {
  if (!Array.isArray(stored)) return decimals(halvesOf(stored), stored.BYTES_PER_ELEMENT / 4, true, type);
  const arrays = stored as Uint8Array[];
  const width = arrays.reduce((most, { length }) => Math.max(most, Math.ceil(length / 4)), 1);
  const words = new Int32Array(arrays.length * width);
  const bytes = new Uint8Array(words.buffer);
  for (let row = 0, at = 0; row < arrays.length; row++) {
    const array = arrays[row];
    const sign = array[0] > 127 ? 255 : 0;
    for (let i = 1; i <= 4 * width; i++) bytes[at++] = i <= array.length ? array[array.length - i] : sign;
  }
  return decimals(words, width, true, type);
}
