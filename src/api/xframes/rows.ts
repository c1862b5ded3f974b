/** The rows that a custom aggregator sees: plain objects, each made when it is asked for. */

import { Variants } from "../../compile/cache.ts";
import { load } from "../../compile/load.ts";
import { type Code, code, constant, join, lines } from "../../core/code/code.ts";
import type { Kernel } from "../kernel/kernel.ts";
import type { Access, Cells } from "./cells.ts";
import { LOOKAHEAD, type Lookahead } from "./lookahead.ts";
import type { Rows } from "./property-set.ts";
import type { Window } from "./window.ts";

type Row = Record<string, unknown>;

/** An object and not a closure, because V8 stops inlining a call that has met several closures. */
interface RowReader {
  /** `at` is a place in the order, and `first` is the first row of the same group. */
  read(at: number, first: number): Row;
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
  readonly #lookahead: Lookahead;
  readonly #end: number;
  readonly #first: number;
  #at = 0;

  constructor(reader: RowReader, order: Int32Array, lookahead: Lookahead, start: number, end: number) {
    this.#reader = reader;
    this.#lookahead = lookahead;
    this.#first = start < end ? order[start] : 0;
    this.#at = start;
    this.#end = end;
  }

  next(): IteratorResult<Row> {
    const done = this.#at >= this.#end;
    if (!done && this.#at % LOOKAHEAD === 0) this.#lookahead.touch(this.#at);
    const at = done ? 0 : this.#at++;
    // Not a class: V8 always allocates a step that `new` has made.
    const step: Step = Object.create(STEP);
    step.done = done;
    step.reader = done ? NO_ROW : this.#reader;
    step.at = at;
    step.first = this.#first;
    return step as IteratorResult<Row>;
  }

  [Symbol.iterator](): this {
    return this;
  }
}

const NO_ROW = { read: (): undefined => undefined };

interface Step {
  done: boolean;
  reader: RowReader | typeof NO_ROW;
  at: number;
  first: number;
  readonly value: Row | undefined;
}

/** Makes the row when asked, and with no branch: V8 always allocates an object that is chosen against `undefined`. */
const STEP: ThisType<Step> = {
  get value(): Row | undefined {
    return this.reader.read(this.at, this.first);
  },
};

const readers = new Variants<ReaderClass>();

export function rowReader(
  names: readonly string[],
  cells: readonly Cells[],
  order: Int32Array,
  window: Window,
  engine: Kernel["engine"],
): RowReader {
  if (engine === "compiled") {
    const key = JSON.stringify([names, cells.map(({ form, uniform, copy }) => [form, uniform, copy?.form])]);
    const Reader = readers.get(key, () => generateReader(names, cells));
    return new Reader(order, window, ...cells.flatMap(({ parts, copy }) => [...parts, ...(copy?.parts ?? [])]));
  }
  // A copy of this owns every name already, so that assigning to `__proto__` sets a property like any other.
  const blank = Object.fromEntries<unknown>(names.map((name) => [name, null]));
  const read = (at: number, first: number): Row => {
    const object = { ...blank };
    for (let i = 0; i < names.length; i++) object[names[i]] = cells[i].read(cells[i].uniform ? first : order[at]);
    return object;
  };
  return { read };
}

/** A constructor of plain objects. Names cannot be written into code, and it is faster than computed keys in a literal. */
function generateReader(names: readonly string[], cells: readonly Cells[]): ReaderClass {
  const parts = [code`order`, code`window`];
  const emitRead = (access: Access, row: Code): Code => {
    const own = access.parts.map((_, i) => code`part${parts.length + i}`);
    parts.push(...own);
    return access.emit(row, ...own.map((part) => code`reader.${part}`));
  };
  const stores = cells.map((own, i) => {
    const name = constant(names[i]);
    const inPlace = emitRead(own, own.uniform ? code`first` : code`reader.order[at]`);
    const value = own.copy
      ? code`at >= start && at < end ? (${emitRead(own.copy, code`at - start`)}) : (${inPlace})`
      : inPlace;
    return names[i] in Object.prototype
      ? code`Object.defineProperty(this, ${name}, { value: ${value}, writable: true, enumerable: true, configurable: true });`
      : code`this[${name}] = ${value};`;
  });
  const reader = code`(() => {
    function Row(reader, at, first) {
      const { start, end } = reader.window;
      ${lines(stores)}
    }
    Row.prototype = Object.prototype;
    return class {
      constructor(${join(parts)}) {
        ${lines(parts.map((part) => code`this.${part} = ${part};`))}
      }
      read(at, first) {
        return new Row(this, at, first);
      }
    };
  })()`;
  return load<ReaderClass>(code`rowReader`, reader);
}
