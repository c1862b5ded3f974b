import type { Batch, Column } from "../../columns/column.ts";
import { slice } from "../../columns/gather.ts";
import { Interner } from "../../columns/interner.ts";
import { safeRange } from "../../columns/statistics.ts";
import { type Range, range, union } from "../../core/types/range.ts";
import { type Field, isFloating } from "../../core/types/types.ts";
import { Grouping } from "../../exec/aggregate/grouping.ts";
import { isInterned, pack } from "../../exec/aggregate/packing.ts";
import { thresholds } from "../../exec/thresholds.ts";
import { type Input, scanOf, sourceOf } from "../../formats/input.ts";

/** The input's rows, with only the given columns, in that order. */
export function* batchesWith(input: Input, fields: readonly Field[], wanted: readonly Field[]): Iterable<Batch> {
  const used = wanted.map((field) => fields.indexOf(field));
  for (const { length, columns } of scanOf(sourceOf(input), fields, used, { nanIsNull: false }).read()) {
    yield { length, columns: used.map((position) => columns[position]) };
  }
}

/** Gives a number to each group of an input. Keys are equal here exactly when they are in a kernel. */
export class Numbering {
  readonly grouping: Grouping;
  readonly #keys: readonly Field[];
  readonly #batches: () => Iterable<Batch>;

  constructor(input: Input, fields: readonly Field[], keys: readonly Field[]) {
    const [{ length }] = batchesWith(input, fields, []);
    const types = keys.map(({ type }) => type);
    const demands = keys.map((key) => ({
      nullable: true,
      range: boundsOf(key, batchesWith(input, fields, [key]), length),
    }));
    const interners = keys.map(() => new Interner());

    this.grouping = new Grouping(types, pack(types, demands, Math.min(2 * length, 1 << 21)), interners);
    this.#keys = keys;
    this.#batches = () => batchesWith(input, fields, keys);
  }

  /** The number of every row's group, a few rows at a time. */
  *chunks(): Iterable<Int32Array> {
    for (const { columns, length } of this.#batches()) {
      for (let start = 0; start < length; start += thresholds.conversionRows) {
        const end = Math.min(start + thresholds.conversionRows, length);
        const chunk = end - start === length ? columns : columns.map((column) => slice(column, start, end));
        yield this.locate({ columns: chunk, length: end - start });
      }
    }
  }

  /** The group of each row of a batch that starts with the keys. They must be keys that the input holds. */
  locate({ columns, length }: Batch): Int32Array {
    const keys = this.#keys.map(({ type }, i): Column => {
      if (!isInterned(type)) return columns[i];
      return { values: this.grouping.interners[i].idsOf(columns[i], length), nulls: columns[i].nulls };
    });
    return this.grouping.locate(keys, length);
  }
}

/** What a packing must cover. An interned key is bounded without a pass, which would cost as much as the grouping. */
function boundsOf({ type }: Field, batches: Iterable<Batch>, rows: number): Range | undefined {
  if (isFloating(type)) return undefined;
  let bounds: Range | undefined;
  for (const { columns, length } of batches) {
    const { dictionary } = columns[0];
    if (isInterned(type)) return range(0, (dictionary?.length ?? 0) + (dictionary && length === rows ? 0 : rows));
    const own = safeRange(columns[0], length);
    if (!own) return undefined;
    bounds = union(bounds ?? own, own);
  }
  return bounds;
}
