/** The rows that a custom aggregator sees: plain objects, each made when it is asked for. */

import { code, constant, join, lines } from "../code/code.ts";
import { Variants } from "../compiler/cache.ts";
import { load } from "../compiler/load.ts";
import type { Kernel } from "../kernel/kernel.ts";
import type { Cells } from "./cells.ts";
import { LOOKAHEAD, type Lookahead } from "./lookahead.ts";
import type { Rows } from "./property-set.ts";

type Row = Record<string, unknown>;

/** An object and not a closure, because V8 stops inlining a call that has met several closures. */
interface RowReader {
  /** `first` is the first row of the same group. */
  read(row: number, first: number): Row;
}

type ReaderClass = new (...parts: unknown[]) => RowReader;

export class GroupRows implements Rows {
  readonly #reader: RowReader;
  readonly #order: Int32Array;
  readonly #lookahead: Lookahead;
  readonly #start: number;
  readonly #end: number;

  constructor(reader: RowReader, order: Int32Array, lookahead: Lookahead, start: number, end: number) {
    this.#reader = reader;
    this.#order = order;
    this.#lookahead = lookahead;
    this.#start = start;
    this.#end = end;
  }

  get length(): number {
    return this.#end - this.#start;
  }

  [Symbol.iterator](): IterableIterator<Row> {
    return new Walk(this.#reader, this.#order, this.#lookahead, this.#start, this.#end);
  }
}

/** Not a generator, so that V8 can inline it into the caller's loop and never make a row that the caller drops. */
class Walk implements IterableIterator<Row> {
  readonly #reader: RowReader;
  readonly #order: Int32Array;
  readonly #lookahead: Lookahead;
  readonly #end: number;
  readonly #first: number;
  #at = 0;

  constructor(reader: RowReader, order: Int32Array, lookahead: Lookahead, start: number, end: number) {
    this.#reader = reader;
    this.#order = order;
    this.#lookahead = lookahead;
    this.#first = start < end ? order[start] : 0;
    this.#at = start;
    this.#end = end;
  }

  next(): IteratorResult<Row> {
    const done = this.#at >= this.#end;
    if (!done && this.#at % LOOKAHEAD === 0) this.#lookahead.touch(this.#at);
    const row = done ? 0 : this.#order[this.#at++];
    return new Step(done, done ? NO_ROW : this.#reader, row, this.#first) as IteratorResult<Row>;
  }

  [Symbol.iterator](): this {
    return this;
  }
}

const NO_ROW = { read: (): undefined => undefined };

/** Makes the row when asked, and with no branch: V8 always allocates an object that is chosen against `undefined`. */
class Step {
  declare readonly done: boolean;
  declare readonly reader: RowReader | typeof NO_ROW;
  declare readonly row: number;
  declare readonly first: number;

  constructor(done: boolean, reader: RowReader | typeof NO_ROW, row: number, first: number) {
    this.done = done;
    this.reader = reader;
    this.row = row;
    this.first = first;
  }

  get value(): Row | undefined {
    return this.reader.read(this.row, this.first);
  }
}

const readers = new Variants<ReaderClass>();

export function rowReader(names: readonly string[], cells: readonly Cells[], engine: Kernel["engine"]): RowReader {
  if (engine === "compiled") {
    const key = JSON.stringify([names, cells.map(({ form, uniform }) => [form, uniform])]);
    const Reader = readers.get(key, () => generateReader(names, cells));
    return new Reader(...cells.flatMap(({ parts }) => parts));
  }
  // A copy of this owns every name already, so that assigning to `__proto__` sets a property like any other.
  const blank = Object.fromEntries<unknown>(names.map((name) => [name, null]));
  const read = (row: number, first: number): Row => {
    const object = { ...blank };
    for (let i = 0; i < names.length; i++) object[names[i]] = cells[i].read(cells[i].uniform ? first : row);
    return object;
  };
  return { read };
}

/** A constructor of plain objects. Names cannot be written into code, and it is faster than computed keys in a literal. */
function generateReader(names: readonly string[], cells: readonly Cells[]): ReaderClass {
  const variables = cells.map(({ parts }, column) => parts.map((_, part) => code`c${column}_${part}`));
  const stores = cells.map(({ emit, uniform }, i) => {
    const row = uniform ? code`first` : code`row`;
    const [name, value] = [constant(names[i]), emit(row, ...variables[i].map((part) => code`reader.${part}`))];
    return names[i] in Object.prototype
      ? code`Object.defineProperty(this, ${name}, { value: ${value}, writable: true, enumerable: true, configurable: true });`
      : code`this[${name}] = ${value};`;
  });
  const parts = variables.flat();
  const reader = code`(() => {
    function Row(reader, row, first) {
      ${lines(stores)}
    }
    Row.prototype = Object.prototype;
    return class {
      constructor(${join(parts)}) {
        ${lines(parts.map((part) => code`this.${part} = ${part};`))}
      }
      read(row, first) {
        return new Row(this, row, first);
      }
    };
  })()`;
  return load<ReaderClass>(code`rowReader`, reader);
}
