/** One column of a `Table`, as its users see it. */

import { SinterError } from "../core/errors.ts";
import { describeValue } from "../core/external/errors.ts";
import { toExternal } from "../core/external/values.ts";
import { sameName } from "../core/names.ts";
import { quoteName, suggest } from "../core/suggest.ts";
import { type DataType, type Field, typeName } from "../core/types/types.ts";
import { type Column, valueAt } from "./column.ts";

export class TableColumn<T = unknown> implements Iterable<T> {
  readonly name: string;
  /** As Spark SQL prints it. */
  readonly type: string;
  readonly length: number;
  readonly #type: DataType;
  readonly #column: Column;

  constructor({ name, type }: Field, column: Column, length: number) {
    this.name = name;
    this.type = typeName(type);
    this.length = length;
    this.#type = type;
    this.#column = column;
  }

  /** The value in a row, counting from 0. */
  get(row: number): T {
    if (!isIndex(row, this.length)) throw outOfBounds("row", row, this.length);
    return toExternal(valueAt(this.#column, this.#type, row), this.#type) as T;
  }

  *[Symbol.iterator](): Iterator<T> {
    for (let row = 0; row < this.length; row++) yield this.get(row);
  }

  /** The values in a new plain array. */
  toArray(): T[] {
    return Array.from({ length: this.length }, (_, row) => this.get(row));
  }
}

export function findColumn(wanted: string | number, names: readonly string[]): number {
  if (typeof wanted !== "string") {
    if (isIndex(wanted, names.length)) return wanted;
    throw outOfBounds("column", wanted, names.length);
  }
  if (names.includes(wanted)) return names.indexOf(wanted);
  const matches = names.filter((name) => sameName(name, wanted));
  if (matches.length === 1) return names.indexOf(matches[0]);
  throw new SinterError("UNRESOLVED_COLUMN", `The table has no column ${quoteName(wanted)}.`, {
    hint: suggest(wanted, names),
  });
}

const isIndex = (index: number, length: number): boolean => Number.isInteger(index) && index >= 0 && index < length;

function outOfBounds(what: "row" | "column", index: unknown, length: number): SinterError {
  return new SinterError("INDEX_OUT_OF_BOUNDS", `The table has no ${what} at position ${describeValue(index)}.`, {
    hint: length === 0 ? `It has no ${what}s.` : `Pass an integer from 0 to ${length - 1}.`,
  });
}
