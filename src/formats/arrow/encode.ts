/** Converts columns to Flechette's. The buffers are built here, because its builders take times as milliseconds. */

import * as arrow from "@uwdata/flechette";
import { type Column, columnOf, type NumberArray, valueAt } from "../../columns/column.ts";
import type { Contents } from "../../columns/contents.ts";
import { slice } from "../../columns/gather.ts";
import { SinterError } from "../../core/errors.ts";
import type { DataType, Value } from "../../core/types/types.ts";
import { hasLoneSurrogate } from "../../core/values/utf8.ts";

type Buffers = Pick<ConstructorParameters<typeof arrow.Batch>[0], "values" | "offsets" | "children">;

const BATCH_ROWS = 1 << 16;

/** A copy of the rows as a Flechette table. */
export function encodeTable({ fields, batch }: Contents): arrow.Table {
  const starts = Array.from({ length: Math.ceil(batch.length / BATCH_ROWS) }, (_, i) => i * BATCH_ROWS);
  const columns = fields.map(({ type }, position) => {
    const column = batch.columns[position];
    const pieces = starts.map((start) => slice(column, start, Math.min(start + BATCH_ROWS, batch.length)));
    const batches = pieces.map((piece) => encodeColumn(piece, type));
    return new arrow.Column(batches, arrowTypeOf(type));
  });
  const schema = {
    version: arrow.Version.V5,
    endianness: arrow.Endianness.Little,
    fields: fields.map(({ name, type, nullable }) =>
      arrow.field(name, arrowTypeOf(type), nullable || type.kind === "void"),
    ),
  };
  return new arrow.Table(schema, columns);
}

const SCALAR_TYPES: Partial<Record<DataType["kind"], () => arrow.DataType>> = {
  boolean: arrow.bool,
  tinyint: arrow.int8,
  smallint: arrow.int16,
  int: arrow.int32,
  bigint: arrow.int64,
  float: arrow.float32,
  double: arrow.float64,
  string: arrow.utf8,
  date: arrow.dateDay,
  timestamp: () => arrow.timestamp(arrow.TimeUnit.MICROSECOND, "UTC"),
};

function arrowTypeOf(type: DataType): arrow.DataType {
  if (type.kind === "decimal") return arrow.decimal128(type.precision, type.scale);
  if (type.kind === "array") return arrow.list(arrow.field("item", arrowTypeOf(type.element)));
  if (type.kind === "map") return arrow.map(arrowTypeOf(type.key), arrowTypeOf(type.value));
  return SCALAR_TYPES[type.kind]?.() ?? arrow.nullType();
}

/** The result shares no memory with the column. */
function encodeColumn(column: Column, type: DataType): arrow.Batch<unknown> {
  const { nulls } = column;
  const { length } = column.values;
  const nullCount = type.kind === "void" ? length : (nulls?.reduce((count, flag) => count + flag, 0) ?? 0);
  return batchOf(arrowTypeOf(type), length, buffersOf(column, type), nullCount, nulls && packBits(nulls, 1));
}

function batchOf(
  type: arrow.DataType,
  length: number,
  buffers: Buffers,
  nullCount = 0,
  validity: Uint8Array = new Uint8Array(),
): arrow.Batch<unknown> {
  const Class = arrow.batchType(type, { useBigInt: true, useMap: true }) as typeof arrow.Batch;
  return new Class({ type, length, nullCount, validity, ...buffers });
}

function buffersOf(column: Column, type: DataType): Buffers {
  const numbers = column.values as NumberArray;
  const items = <T>(): (T | null)[] =>
    Array.from(column.values as Value[], (_, row) => valueAt(column, type, row) as T | null);
  switch (type.kind) {
    case "boolean":
      return { values: packBits(numbers, 0) };
    case "tinyint":
      return { values: new Int8Array(numbers) };
    case "smallint":
      return { values: new Int16Array(numbers) };
    case "int":
    case "date":
      return { values: new Int32Array(numbers) };
    case "float":
      return { values: new Float32Array(numbers) };
    case "double":
      return { values: new Float64Array(numbers) };
    case "bigint":
    case "timestamp":
      return { values: BigInt64Array.from(items<bigint>(), (value) => value ?? 0n) };
    case "decimal":
      return {
        values: BigUint64Array.from(items<bigint>().flatMap((value) => (value ? [value, value >> 64n] : [0n, 0n]))),
      };
    case "string":
      return strings(items<string>());
    case "array": {
      const lists = items<Value[]>().map((list) => list ?? []);
      return { offsets: offsetsOf(lists), children: [flattened(lists, type.element)] };
    }
    case "map": {
      const maps = items<Map<Value, Value>>();
      const keys = maps.map((map) => [...(map?.keys() ?? [])]);
      const values = maps.map((map) => [...(map?.values() ?? [])]);
      const children = [flattened(keys, type.key), flattened(values, type.value)];
      const [entries] = (arrowTypeOf(type) as arrow.MapType).children;
      return { offsets: offsetsOf(keys), children: [batchOf(entries.type, children[0].length, { children })] };
    }
    default:
      return {};
  }
}

const flattened = (lists: readonly Value[][], type: DataType): arrow.Batch<unknown> =>
  encodeColumn(columnOf(lists.flat(), type), type);

function offsetsOf(lists: readonly Value[][]): Int32Array {
  const offsets = new Int32Array(lists.length + 1);
  for (let row = 0; row < lists.length; row++) offsets[row + 1] = offsets[row] + lists[row].length;
  return offsets;
}

/** Packs the flags into a bitmap, inverting them if `flip` is 1. */
function packBits(flags: NumberArray, flip: 0 | 1): Uint8Array {
  const bits = new Uint8Array(Math.ceil(flags.length / 8));
  for (let row = 0; row < flags.length; row++) bits[row >>> 3] |= ((flags[row] & 1) ^ flip) << (row & 7);
  return bits;
}

function strings(texts: readonly (string | null)[]): Buffers {
  const encoder = new TextEncoder();
  const offsets = new Int32Array(texts.length + 1);
  const bytes = new Uint8Array(texts.reduce((size, text) => size + 3 * (text?.length ?? 0), 0));
  for (const [row, text] of texts.entries()) {
    offsets[row + 1] =
      offsets[row] + (text ? encoder.encodeInto(wellFormed(text), bytes.subarray(offsets[row])).written : 0);
  }
  return { offsets, values: bytes.slice(0, offsets[texts.length]) };
}

/** Rejects a string with a lone surrogate, which an encoder would silently replace with U+FFFD. */
export function wellFormed(text: string): string {
  if (!hasLoneSurrogate(text)) return text;
  const reason = `The string ${JSON.stringify(text.slice(0, 60))} has half of a surrogate pair, which UTF-8 cannot hold.`;
  const hint = "Repair it with toWellFormed() before the query, or write JSON.";
  throw new SinterError("INVALID_UTF8_STRING", reason, { hint });
}
