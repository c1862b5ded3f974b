/** The rows that a custom aggregator sees: plain objects, each made when it is asked for. */

import { code, constant, join } from "../code/code.ts";
import { Variants } from "../compiler/cache.ts";
import { generatedLoop } from "../compiler/load.ts";
import type { Kernel } from "../kernel/kernel.ts";
import type { Cells } from "./cells.ts";
import type { Rows } from "./property-set.ts";

type Row = Record<string, unknown>;
export type RowReader = (row: number) => Row;
type Binder = (...parts: unknown[]) => RowReader;

export class GroupRows implements Rows {
  readonly #read: RowReader;
  readonly #order: Int32Array;
  readonly #start: number;
  readonly #end: number;

  constructor(read: RowReader, order: Int32Array, start: number, end: number) {
    this.#read = read;
    this.#order = order;
    this.#start = start;
    this.#end = end;
  }

  get length(): number {
    return this.#end - this.#start;
  }

  [Symbol.iterator](): IterableIterator<Row> {
    return new Walk(this.#read, this.#order, this.#start, this.#end);
  }
}

/** Not a generator, so that V8 can inline it into the caller's loop and never make a row that the caller drops. */
class Walk implements IterableIterator<Row> {
  readonly #read: RowReader;
  readonly #order: Int32Array;
  readonly #end: number;
  #at = 0;

  constructor(read: RowReader, order: Int32Array, start: number, end: number) {
    this.#read = read;
    this.#order = order;
    this.#at = start;
    this.#end = end;
  }

  next(): IteratorResult<Row> {
    const done = this.#at >= this.#end;
    return { done, value: done ? undefined : this.#read(this.#order[this.#at++]) } as IteratorResult<Row>;
  }

  [Symbol.iterator](): this {
    return this;
  }
}

const binders = new Variants<Binder>();

export function rowReader(names: readonly string[], cells: readonly Cells[], engine: Kernel["engine"]): RowReader {
  if (engine === "compiled") {
    const key = JSON.stringify([names, cells.map(({ form }) => form)]);
    return binders.get(key, () => generateBinder(names, cells))(...cells.flatMap(({ parts }) => parts));
  }
  // A copy of this owns every name already, so that assigning to `__proto__` sets a property like any other.
  const blank = Object.fromEntries<unknown>(names.map((name) => [name, null]));
  return (row) => {
    const object = { ...blank };
    for (let i = 0; i < names.length; i++) object[names[i]] = cells[i].read(row);
    return object;
  };
}

/** One object literal, whose keys are computed from constants so that no name is written into code. */
function generateBinder(names: readonly string[], cells: readonly Cells[]): Binder {
  const variables = cells.map(({ parts }, column) => parts.map((_, part) => code`c${column}_${part}`));
  const properties = cells.map(({ emit }, i) => code`[${constant(names[i])}]: ${emit(...variables[i])}`);
  const bind = code`(${join(variables.flat())}) => (row) => ({ ${join(properties)} })`;
  return generatedLoop(code`rowReader`, { bind, techniques: [], chunk: 1 }).dedicated() as unknown as Binder;
}
