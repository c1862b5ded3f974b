/** Decodes the chunks of an Arrow column into one `Column`. A single chunk of plain numbers or codes is not copied. */

import { type Column, columnOf, type Nulls, type NumberArray, valueAt } from "../../columns/column.ts";
import { concatBatches } from "../../columns/gather.ts";
import { doublesOf } from "../../columns/statistics.ts";
import type { DataType, Value } from "../../core/types/types.ts";
import type { DecodeBudget } from "../binary/budget.ts";
import { malformed, unsupported } from "../binary/errors.ts";
import { mapFrom } from "../binary/maps.ts";
import { daysOfMilliseconds, decimals, halfFloat, microseconds } from "../binary/numbers.ts";
import { StringEncoder } from "../binary/strings.ts";
import { bytesOf, type Chunk, type Dictionary, nullsOf, unpackBits, view } from "./chunk.ts";
import { entriesOf, extendsDictionary, lookUp } from "./dictionaries.ts";
import { type ArrowType, arrowTypeName, childTypes, isSigned, sqlTypeOf, TYPE } from "./types.ts";

type Decoder = (chunk: Chunk, nulls: Nulls) => Column;

export function decodeColumn(chunks: readonly Chunk[], arrow: ArrowType, budget: DecodeBudget): Column {
  const type = typeOf(arrow);
  for (const { length } of chunks) budget.rows(length, type);
  const filled = chunks.filter(({ length }) => length > 0);
  if (filled.length === 0) return columnOf([], type);
  const decode = decoderOf(arrow, type, filled, budget);
  const batches = filled.map((chunk) => ({ length: chunk.length, columns: [decode(chunk, nullsOf(chunk))] }));
  return concatBatches(batches, [type]).columns[0];
}

function typeOf(arrow: ArrowType): DataType {
  const type = sqlTypeOf(arrow);
  if (type) return type;
  let valueType = arrow;
  while (valueType.typeId === TYPE.Dictionary) valueType = valueType.dictionary;
  throw unsupported(`Arrow type ${arrowTypeName(valueType)}`);
}

function decoderOf(arrow: ArrowType, type: DataType, chunks: readonly Chunk[], budget: DecodeBudget): Decoder {
  if (arrow.typeId === TYPE.Dictionary) return dictionaryDecoder(arrow, chunks, budget);
  if (arrow.typeId === TYPE.RunEndEncoded) return (chunk) => runs(chunk, arrow, budget);
  if (type.kind === "void") return ({ length }) => columnOf(new Array(length).fill(null), type);
  if (type.kind === "array" || type.kind === "map")
    return (chunk, nulls) => ({ values: lists(chunk, nulls, arrow, budget), nulls });
  if (type.kind !== "string") return (chunk, nulls) => ({ values: scalars(chunk, nulls, arrow, type), nulls });
  const encoder = new StringEncoder(budget);
  const encode = arrow.typeId === TYPE.Utf8View ? stringViews : strings;
  return (chunk, nulls) => ({ values: encode(chunk, nulls, encoder, arrow), nulls, dictionary: encoder.dictionary });
}

const TIME_UNITS = ["seconds", "milliseconds", "microseconds", "nanoseconds"] as const;

function scalars(chunk: Chunk, nulls: Nulls, arrow: ArrowType, type: DataType): Column["values"] {
  const { values, length } = chunk;
  if (type.kind === "decimal") {
    const width = (arrow.bitWidth ?? 128) / 32;
    return decimals(view(Int32Array, values, length * width), width, isSigned(arrow), type, nulls);
  }
  switch (arrow.typeId) {
    case TYPE.Bool:
      return unpackBits(values, chunk, 0);
    case TYPE.Float:
      if (arrow.precision === 0) return Float32Array.from(view(Uint16Array, values, length), halfFloat);
      return arrow.precision === 1 ? view(Float32Array, values, length) : view(Float64Array, values, length);
    case TYPE.Date:
      return arrow.unit === 0
        ? view(Int32Array, values, length)
        : daysOfMilliseconds(view(BigInt64Array, values, length), nulls);
    case TYPE.Timestamp:
      return microseconds(view(BigInt64Array, values, length), TIME_UNITS[arrow.unit], nulls);
    default:
      return arrow.bitWidth === 64
        ? view(BigInt64Array, values, length)
        : integers(values, length, arrow.bitWidth, isSigned(arrow));
  }
}

/** Views a buffer as integers. 64-bit integers are converted to doubles, which are exact for any offset or index. */
function integers(buffer: ArrayBufferView | undefined, length: number, bits: number, signed = true): NumberArray {
  if (bits === 64) return doublesOf(view(BigInt64Array, buffer, length), length);
  const classes = signed ? [Int8Array, Int16Array, Int32Array] : [Uint8Array, Uint16Array, Uint32Array];
  return view<NumberArray>(classes[bits >> 4], buffer, length);
}

const LARGE: readonly number[] = [TYPE.LargeUtf8, TYPE.LargeList, TYPE.LargeListView];
const offsetBits = ({ typeId }: ArrowType): number => (LARGE.includes(typeId) ? 64 : 32);

function strings(chunk: Chunk, nulls: Nulls, encoder: StringEncoder, arrow: ArrowType): Int32Array {
  const offsets = integers(chunk.offsets, chunk.length + 1, offsetBits(arrow));
  const bytes = bytesOf(chunk.values);
  const codes = new Int32Array(chunk.length);
  for (let row = 0; row < codes.length; row++) {
    if (!nulls?.[row]) codes[row] = encoder.codeOf(bytes, offsets[row], offsets[row + 1]);
  }
  return codes;
}

/** A view is four words: a length, then up to 12 bytes of text, or else a prefix, a buffer's number and an offset. */
function stringViews(chunk: Chunk, nulls: Nulls, encoder: StringEncoder): Int32Array {
  const words = view(Int32Array, chunk.values, 4 * chunk.length);
  const inline = bytesOf(words);
  const texts = chunk.texts?.map((text) => bytesOf(text)) ?? [];
  const codes = new Int32Array(chunk.length);
  for (let row = 0; row < codes.length; row++) {
    if (nulls?.[row]) continue;
    const size = words[4 * row];
    const start = size <= 12 ? 16 * row + 4 : words[4 * row + 3];
    codes[row] = encoder.codeOf(size <= 12 ? inline : (texts[words[4 * row + 2]] ?? bytesOf()), start, start + size);
  }
  return codes;
}

function dictionaryDecoder(
  { indices, dictionary: valueType }: ArrowType,
  chunks: readonly Chunk[],
  budget: DecodeBudget,
): Decoder {
  const decode = (parts: readonly Chunk[]): Column => decodeColumn(parts, valueType, budget);
  const entriesByChunk = new Map<Chunk, Column>();
  let longest: { readonly dictionary: Dictionary; readonly entries: Column } | undefined;
  for (const chunk of chunks.toReversed()) {
    const { dictionary } = chunk;
    if (dictionary && !(longest && extendsDictionary(longest.dictionary, dictionary))) {
      longest = { dictionary, entries: entriesOf(dictionary, decode) };
    }
    entriesByChunk.set(chunk, dictionary && longest ? longest.entries : decode([]));
  }
  return (chunk, nulls) => {
    const rows = integers(chunk.values, chunk.length, indices.bitWidth, isSigned(indices));
    return lookUp(entriesByChunk.get(chunk) as Column, rows, nulls);
  };
}

function runs({ children: [ends, values], length }: Chunk, arrow: ArrowType, budget: DecodeBudget): Column {
  const [endType, valueType] = childTypes(arrow);
  const rows = new Int32Array(length).fill(-1);
  let start = 0;
  integers(ends.values, ends.length, endType.bitWidth).forEach((end: number, run: number) => {
    if (end < start) throw malformed("its runs are out of order");
    rows.fill(run, start, end);
    start = end;
  });
  return lookUp(decodeColumn([values], valueType, budget), rows);
}

function lists(chunk: Chunk, nulls: Nulls, arrow: ArrowType, budget: DecodeBudget): Value[] {
  const [child] = chunk.children;
  const [childType] = childTypes(arrow);
  const isMap = arrow.typeId === TYPE.Map;
  const [items, mapped] = isMap
    ? childTypes(childType).map((type, i) => itemReader(child.children[i], type, budget))
    : [itemReader(child, childType, budget)];
  const spanOf = spans(chunk, arrow);
  return Array.from({ length: chunk.length }, (_, row) => {
    if (nulls?.[row]) return null;
    const span = spanOf(row);
    if (!isMap) return items(span);
    const values = mapped(span);
    return mapFrom(items(span), values);
  });
}

type Span = readonly [start: number, end: number];

function spans({ offsets, sizes, length }: Chunk, arrow: ArrowType): (row: number) => Span {
  const size = arrow.listSize ?? arrow.stride ?? 0;
  if (arrow.typeId === TYPE.FixedSizeList) return (row) => [row * size, (row + 1) * size];
  const starts = integers(offsets, sizes ? length : length + 1, offsetBits(arrow));
  const counts = sizes && integers(sizes, length, offsetBits(arrow));
  return (row) => [starts[row], counts ? starts[row] + counts[row] : starts[row + 1]];
}

function itemReader(chunk: Chunk, arrow: ArrowType, budget: DecodeBudget): (span: Span) => Value[] {
  const column = decodeColumn([chunk], arrow, budget);
  const type = typeOf(arrow);
  let unused = chunk.length;
  return ([start, end]) => {
    if (!(start >= 0 && start <= end && end <= chunk.length)) throw malformed("a list lies outside its items");
    // Lists may overlap, so items beyond the child's length are charged to the budget.
    unused -= end - start;
    if (unused < 0) budget.objects(end - start);
    return Array.from({ length: end - start }, (_, i) => valueAt(column, type, start + i));
  };
}
