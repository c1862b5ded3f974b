/**
 * Turns a caller's values into a column. This is the hot path for row objects, so each kind of storage has a loop of its
 * own that takes the usual values directly and leaves the rest to `Piece.admit`.
 */

import { boundsOf } from "../../columns/bounds.ts";
import { allocate, type Column } from "../../columns/column.ts";
import { invalidInputValue, unexpectedNull } from "../../core/external/errors.ts";
import { toInternal } from "../../core/external/values.ts";
import { INT32, within } from "../../core/types/range.ts";
import { type Field, INTEGRAL_BITS, type Value } from "../../core/types/types.ts";
import type { RowReaders } from "../../exec/row-reader.ts";

export interface ReadOptions {
  readonly nanIsNull: boolean;
  /** Every row will be read, so checking them all first wastes nothing. */
  readonly whole?: boolean;
  readonly rowReader?: RowReaders | undefined;
}

/** A run of one column's values, as the caller gave them. */
export interface Cells {
  /** The values, or with `key` the objects that hold them. The list is a copy, which a column may take over. */
  readonly items: readonly unknown[];
  readonly key?: string | undefined;
  /** Where the run starts in the whole input, for messages. */
  readonly firstRow: number;
}

export function convert(cells: Cells, field: Field, options: ReadOptions): Column {
  const piece = new Piece(cells, field, options);
  const { type } = field;
  switch (type.kind) {
    case "tinyint":
    case "smallint":
    case "int":
      return integers(piece, INTEGRAL_BITS[type.kind]);
    case "double":
      return doubles(piece, options.nanIsNull);
    case "string":
      return strings(piece);
    case "boolean":
      return booleans(piece);
    case "bigint":
      return narrowLongs(piece, 1, 2 ** 53) ?? anyValues(piece);
    case "decimal": {
      // Up to 15 digits, one decimal at most reads as a given double, so scaling finds the digits that were written.
      const limit = type.scale <= 15 ? 10 ** Math.min(type.precision, 15) : 0;
      return narrowLongs(piece, 10 ** type.scale, limit) ?? anyValues(piece);
    }
    case "timestamp":
      return narrowLongs(piece, 1, 0) ?? anyValues(piece);
    default:
      return anyValues(piece);
  }
}

type Row = Readonly<Record<string, unknown>>;

/** A conversion under way. */
class Piece {
  readonly items: readonly unknown[];
  readonly key: string | undefined;
  readonly field: Field;
  nulls: Uint8Array | undefined;
  readonly #firstRow: number;
  readonly #nanIsNull: boolean;

  constructor({ items, key, firstRow }: Cells, field: Field, { nanIsNull }: ReadOptions) {
    this.items = items;
    this.key = key;
    this.field = field;
    this.#firstRow = firstRow;
    this.#nanIsNull = nanIsNull;
  }

  /** The internal form of any value. A null is recorded, and a value that does not fit is refused. */
  admit(value: unknown, i: number): Value {
    if (value === null || value === undefined || (this.#nanIsNull && Number.isNaN(value))) {
      if (!this.field.nullable) throw unexpectedNull(this.field, this.#firstRow + i);
      this.nulls ??= new Uint8Array(this.items.length);
      this.nulls[i] = 1;
      return null;
    }
    const internal = toInternal(value, this.field.type);
    if (internal === undefined) throw invalidInputValue(value, this.field, this.#firstRow + i);
    return internal;
  }

  column(values: Column["values"]): Column {
    return this.nulls ? { values, nulls: this.nulls } : { values };
  }
}

function integers(piece: Piece, bits: number): Column {
  const { items, key } = piece;
  const values = new Int32Array(items.length);
  const spare = 32 - bits;
  for (let i = 0; i < items.length; i++) {
    const value = key === undefined ? items[i] : (items[i] as Row)[key];
    if (typeof value === "number" && (value << spare) >> spare === value) values[i] = value;
    else values[i] = (piece.admit(value, i) as number | null) ?? 0;
  }
  return piece.column(values);
}

function doubles(piece: Piece, nanIsNull: boolean): Column {
  const { items, key } = piece;
  const values = new Float64Array(items.length);
  for (let i = 0; i < items.length; i++) {
    const value = key === undefined ? items[i] : (items[i] as Row)[key];
    if (typeof value === "number" && !(nanIsNull && Number.isNaN(value))) values[i] = value;
    else values[i] = (piece.admit(value, i) as number | null) ?? 0;
  }
  return piece.column(values);
}

function strings(piece: Piece): Column {
  const { items, key } = piece;
  const values = (key === undefined ? items : items.map((row) => (row as Row)[key])) as Value[];
  for (let i = 0; i < values.length; i++)
    if (typeof values[i] !== "string") values[i] = piece.admit(values[i], i) ?? "";
  return piece.column(values);
}

function booleans(piece: Piece): Column {
  const { items, key } = piece;
  const values = new Uint8Array(items.length);
  for (let i = 0; i < items.length; i++) {
    const value = key === undefined ? items[i] : (items[i] as Row)[key];
    if (typeof value === "boolean") values[i] = +value;
    else piece.admit(value, i);
  }
  return piece.column(values);
}

/**
 * Long values as numbers, or undefined if one is too long for that. A number is taken directly if `factor` scales it to
 * an integer below `limit`.
 */
function narrowLongs(piece: Piece, factor: number, limit: number): Column | undefined {
  const { items, key } = piece;
  const values = new Float64Array(items.length);
  for (let i = 0; i < items.length; i++) {
    const value = key === undefined ? items[i] : (items[i] as Row)[key];
    if (typeof value === "number") {
      const scaled = Math.round(value * factor);
      if (scaled / factor === value && Math.abs(scaled) < limit) {
        values[i] = scaled + 0;
        continue;
      }
    }
    values[i] = Number(piece.admit(value, i));
    if (!Number.isSafeInteger(values[i])) return undefined;
  }
  const range = boundsOf(values, piece.nulls);
  return { ...piece.column(range && within(range, INT32) ? new Int32Array(values) : values), range };
}

function anyValues(piece: Piece): Column {
  const { items, key } = piece;
  const values = allocate(piece.field.type, items.length);
  for (let i = 0; i < items.length; i++) {
    const value = piece.admit(key === undefined ? items[i] : (items[i] as Row)[key], i);
    if (value !== null) (values as Value[])[i] = value;
  }
  return piece.column(values);
}
