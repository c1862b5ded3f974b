/** The rows that a custom aggregator sees: plain objects, each made when it is asked for. */

import { CodeCache } from "../../compile/cache.ts";
import { load } from "../../compile/load.ts";
import { type Code, code, constant, join, lines } from "../../core/code/code.ts";
import type { Kernel } from "../kernel/kernel.ts";
import type { Accessor, ColumnReader } from "./column-reader.ts";
import type { GatherBuffer } from "./gather-buffer.ts";
import { PREFETCH_ROWS, type Prefetcher } from "./prefetcher.ts";
import type { Rows } from "./property-set.ts";

type Row = Record<string, unknown>;

/** This is an object instead of a closure, because V8 stops inlining a call site that has seen several closures. */
interface RowReader {
  /** `at` is a position in the grouped order, and `first` is the first row of the same group. */
  read(at: number, first: number): Row;
}

type ReaderClass = new (...parts: unknown[]) => RowReader;

export class GroupRows implements Rows {
  readonly #reader: RowReader;
  readonly #order: Int32Array;
  readonly #prefetcher: Prefetcher;
  readonly #start: number;
  readonly #end: number;

  constructor(reader: RowReader, order: Int32Array, prefetcher: Prefetcher, start: number, end: number) {
    this.#reader = reader;
    this.#order = order;
    this.#prefetcher = prefetcher;
    this.#start = start;
    this.#end = end;
  }

  get length(): number {
    return this.#end - this.#start;
  }

  [Symbol.iterator](): IterableIterator<Row> {
    return new RowIterator(this.#reader, this.#order, this.#prefetcher, this.#start, this.#end);
  }
}

/** This is not a generator, so that V8 can inline it into the caller's loop and avoid allocating the rows. */
class RowIterator implements IterableIterator<Row> {
  readonly #reader: RowReader;
  readonly #prefetcher: Prefetcher;
  readonly #end: number;
  readonly #first: number;
  #at = 0;

  constructor(reader: RowReader, order: Int32Array, prefetcher: Prefetcher, start: number, end: number) {
    this.#reader = reader;
    this.#prefetcher = prefetcher;
    this.#first = start < end ? order[start] : 0;
    this.#at = start;
    this.#end = end;
  }

  next(): IteratorResult<Row> {
    const done = this.#at >= this.#end;
    if (!done && this.#at % PREFETCH_ROWS === 0) this.#prefetcher.prefetch(this.#at);
    const at = done ? 0 : this.#at++;
    // V8 would always allocate a step that was created with `new`, but can optimise this one away.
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

/** Creates the row lazily and without a branch, because V8 always allocates an object that might be `undefined`. */
const STEP: ThisType<Step> = {
  get value(): Row | undefined {
    return this.reader.read(this.at, this.first);
  },
};

const readers = new CodeCache<ReaderClass>();

export function rowReader(
  names: readonly string[],
  columns: readonly ColumnReader[],
  order: Int32Array,
  buffer: GatherBuffer,
  engine: Kernel["engine"],
): RowReader {
  if (engine === "compiled") {
    const forms = columns.map((own) => [own.cacheKey, own.isGroupConstant, own.buffered?.cacheKey]);
    const Reader = readers.get(JSON.stringify([names, forms]), () => generateReader(names, columns));
    const parts = columns.flatMap(({ captures, buffered }) => [...captures, ...(buffered?.captures ?? [])]);
    return new Reader(order, buffer, ...parts);
  }
  // Each copy already has every name as an own property, so assigning to `__proto__` is an ordinary assignment.
  const blank = Object.fromEntries<unknown>(names.map((name) => [name, null]));
  const read = (at: number, first: number): Row => {
    const object = { ...blank };
    for (let i = 0; i < names.length; i++)
      object[names[i]] = columns[i].read(columns[i].isGroupConstant ? first : order[at]);
    return object;
  };
  return { read };
}

/** Generates a row constructor. Names cannot be written into code, and this is faster than computed keys. */
function generateReader(names: readonly string[], columns: readonly ColumnReader[]): ReaderClass {
  const parts = [code`order`, code`buffer`];
  const emitRead = (access: Accessor, row: Code): Code => {
    const own = access.captures.map((_, i) => code`part${parts.length + i}`);
    parts.push(...own);
    return access.emit(row, ...own.map((part) => code`reader.${part}`));
  };
  const stores = columns.map((own, i) => {
    const name = constant(names[i]);
    const inPlace = emitRead(own, own.isGroupConstant ? code`first` : code`reader.order[at]`);
    const value = own.buffered
      ? code`at >= start && at < end ? (${emitRead(own.buffered, code`at - start`)}) : (${inPlace})`
      : inPlace;
    return names[i] in Object.prototype
      ? code`Object.defineProperty(this, ${name}, { value: ${value}, writable: true, enumerable: true, configurable: true });`
      : code`this[${name}] = ${value};`;
  });
  const reader = code`(() => {
    function Row(reader, at, first) {
      const { start, end } = reader.buffer;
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
