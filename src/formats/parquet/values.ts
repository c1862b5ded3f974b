/** Maps a Parquet leaf's type and annotations to a SQL type, and converts its stored values. */

import type { ParquetType, SchemaElement } from "hyparquet";
import { halvesOf } from "../../columns/arrays.ts";
import type { Column } from "../../columns/column.ts";
import { boundsOf } from "../../columns/statistics.ts";
import { rangeOfType, within } from "../../core/types/range.ts";
import {
  BOOLEAN,
  DATE,
  type DataType,
  type DecimalType,
  DOUBLE,
  FLOAT,
  isLong,
  STRING,
  TIMESTAMP,
  VOID,
} from "../../core/types/types.ts";
import { decimalType, integerType } from "../arrow/types.ts";
import { invalidValue, malformed } from "../binary/errors.ts";
import { decimals, fractionalMicroseconds, halfFloat, microseconds } from "../binary/numbers.ts";

/** The values of each physical type. A boolean is 0 or 1, and an INT96 a bigint. */
export type Stored = Int32Array | BigInt64Array | Float32Array | Float64Array | bigint[] | Uint8Array[];

export interface LeafDecoder {
  readonly type: DataType;
  /** Undefined for text, which is dictionary-encoded from its bytes. */
  readonly convert?: (stored: Stored) => Column["values"];
  /**
   * Converts a minimum or maximum that is stored as a signed integer to the unit of `type`. It is left out where
   * statistics are not used.
   */
  readonly fromStatistic?: ((stored: bigint) => bigint) | undefined;
}

const asStored = (stored: Stored): Column["values"] => stored;
const sameUnit = (stored: bigint): bigint => stored;
const TIME_UNITS = { MILLIS: "milliseconds", MICROS: "microseconds", NANOS: "nanoseconds" } as const;

/** A file may have a logical type, the older converted type, both, or neither. */
export const annotationOf = (element: SchemaElement): string | undefined =>
  element.logical_type?.type ?? element.converted_type;

/** Undefined if the leaf has no SQL equivalent, or if its annotation is invalid for its physical type. */
export function decoderOf(element: SchemaElement): LeafDecoder | undefined {
  const decoder = annotatedDecoder(element);
  return decoder && physicalTypesOf(decoder.type, element).includes(element.type) ? decoder : undefined;
}

function physicalTypesOf(type: DataType, element: SchemaElement): readonly (ParquetType | undefined)[] {
  const annotation = annotationOf(element);
  if (annotation === undefined || annotation === "NULL") return [element.type];
  if (annotation === "DECIMAL") return ["INT32", "INT64", "BYTE_ARRAY", "FIXED_LEN_BYTE_ARRAY"];
  if (annotation === "FLOAT16") return ["FIXED_LEN_BYTE_ARRAY"];
  if (type.kind === "string") return ["BYTE_ARRAY"];
  // An unsigned integer of 32 bits is a bigint too.
  return type.kind === "bigint" ? ["INT32", "INT64"] : [isLong(type) ? "INT64" : "INT32"];
}

function annotatedDecoder(element: SchemaElement): LeafDecoder | undefined {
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
      return { type: DATE, convert: asStored, fromStatistic: sameUnit };
    case "TIMESTAMP_MILLIS":
      return timestamps("MILLIS");
    case "TIMESTAMP_MICROS":
      return timestamps("MICROS");
    case "INT96":
      return { type: TIMESTAMP, convert: (stored) => BigInt64Array.from(stored as bigint[], fromInt96) };
    case "DECIMAL": {
      const { precision = 0, scale = 0 } = logical?.type === "DECIMAL" ? logical : element;
      const type = decimalType(precision, scale) as DecimalType | undefined;
      if (!Number.isInteger(precision) || !Number.isInteger(scale)) return undefined;
      return type && { type, convert: (stored) => decimalsOf(stored, type), fromStatistic: sameUnit };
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

function integers(bits: number, signed: boolean): LeafDecoder | undefined {
  if (![8, 16, 32, 64].includes(bits)) return undefined;
  const type = integerType(bits, signed);
  const bounds = bits < 32 && rangeOfType(type);
  return {
    type,
    fromStatistic: signed ? sameUnit : undefined,
    convert(stored) {
      if (type.kind === "decimal") return decimals(halvesOf(stored as BigInt64Array), 2, false, type);
      if (!(stored instanceof Int32Array)) return stored;
      if (bounds && !within(boundsOf(stored, undefined) ?? bounds, bounds)) {
        throw invalidValue(`an integer of more than ${bits} bits`, "Write it with a wider type.");
      }
      return bits === 32 && !signed ? new Uint32Array(stored.buffer, stored.byteOffset, stored.length) : stored;
    },
  };
}

const timestamps = (unit: keyof typeof TIME_UNITS): LeafDecoder => ({
  type: TIMESTAMP,
  convert: (stored) => microseconds(stored as BigInt64Array, TIME_UNITS[unit]),
  fromStatistic: (time) => (unit === "MILLIS" ? time * 1000n : unit === "NANOS" ? time / 1000n : time),
});

const JULIAN_1970 = 2_440_588n;

/** An INT96 has a Julian day in its high 32 bits, and the nanoseconds within that day in its low 64. */
function fromInt96(value: bigint): bigint {
  const nanoseconds = ((value >> 64n) - JULIAN_1970) * 86_400_000_000_000n + BigInt.asIntN(64, value);
  if (nanoseconds % 1000n !== 0n) throw fractionalMicroseconds(nanoseconds);
  const micros = nanoseconds / 1000n;
  if (BigInt.asIntN(64, micros) === micros) return micros;
  throw malformed("a time is beyond any timestamp");
}

/** The widest supported decimal, in 32-bit words. */
const MAX_DECIMAL_WORDS = 8;

/** Byte arrays hold big-endian two's complement. */
function decimalsOf(stored: Stored, type: DecimalType): Column["values"] {
  if (!Array.isArray(stored)) return decimals(halvesOf(stored), stored.BYTES_PER_ELEMENT / 4, true, type);
  const arrays = stored as Uint8Array[];
  const width = arrays.reduce((max, { length }) => Math.max(max, Math.ceil(length / 4)), 1);
  if (width > MAX_DECIMAL_WORDS) throw malformed("a decimal takes more than 256 bits");
  const words = new Int32Array(arrays.length * width);
  const bytes = new Uint8Array(words.buffer);
  for (let row = 0, at = 0; row < arrays.length; row++) {
    const array = arrays[row];
    const sign = array[0] > 127 ? 255 : 0;
    for (let i = 1; i <= 4 * width; i++) bytes[at++] = i <= array.length ? array[array.length - i] : sign;
  }
  return decimals(words, width, true, type);
}
