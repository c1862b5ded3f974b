import type { Batch } from "../../columns/column.ts";
import { range } from "../../core/types/range.ts";
import { isFloating } from "../../core/types/types.ts";
import type { Facts } from "../loops/shape.ts";
import { thresholds } from "../thresholds.ts";
import type { Interners } from "./grouping.ts";
import { isInterned, type Packing } from "./packing.ts";
import type { AggregateProgram, KeyFacts } from "./program.ts";

/** The nulls and ranges that a packing must cover to hold one batch's keys. */
export class BatchKeys {
  /** For each key, whether its dictionary's codes are already its interner's numbers. */
  readonly reusesCodes: readonly boolean[];
  readonly #interners: Interners;
  /** The most rows that one call of the loop brings. */
  readonly #chunkRows: number;
  readonly #fixed: readonly Facts[];
  /** The interned keys to which any row can bring a new value, so that their room is checked before each chunk. */
  readonly #open: number[] = [];

  /** The batch's ranges must have been measured. */
  constructor(
    keys: readonly KeyFacts[],
    program: AggregateProgram,
    { columns, immutable }: Batch,
    interners: Interners,
  ) {
    const { keyTypes: types, fanOut } = program;
    const sources = keys.map(({ column }) => (column === undefined ? undefined : columns[column]));
    this.reusesCodes = sources.map((source, i) =>
      Boolean(source?.dictionary && keys[i].bare && interners[i].reusesCodesOf(source.dictionary)),
    );
    for (const [i, source] of sources.entries())
      if (immutable && source?.heap && keys[i].bare) interners[i].borrow(source.heap);
    this.#interners = interners;
    this.#chunkRows = Math.max(thresholds.chunkRows, fanOut);
    this.#fixed = keys.map(({ nullable, range: bounds, bare, choices }, i) => {
      if (isFloating(types[i])) return { nullable };
      if (!isInterned(types[i])) return { nullable, range: bounds && bare ? (sources[i]?.range ?? bounds) : bounds };
      // An expression of a dictionary has a value for each entry, and one for null.
      const entries = sources[i]?.dictionary?.length;
      const incoming = this.reusesCodes[i] ? 0 : (choices ?? (entries === undefined ? undefined : entries + 1));
      if (incoming === undefined) this.#open.push(i);
      return this.#numbers(i, nullable, incoming ?? 0);
    });
  }

  /** Whether any row can bring a new value of a key, for which the packing must then find room. */
  get isOpen(): boolean {
    return this.#open.length > 0;
  }

  /** What a packing must cover for the next chunk. */
  demands(): readonly Facts[] {
    return this.#fixed.map((facts, i) =>
      this.#open.includes(i) ? this.#numbers(i, facts.nullable, this.#chunkRows) : facts,
    );
  }

  /** Whether a packing that covered an earlier chunk of the batch covers the next. */
  fit({ keys }: Packing): boolean {
    for (const i of this.#open)
      if (this.#interners[i].size + this.#chunkRows - 1 > (keys[i].range?.max ?? 0)) return false;
    return true;
  }

  #numbers(key: number, nullable: boolean, incoming: number): Facts {
    return { nullable, range: range(0, Math.max(0, this.#interners[key].size + incoming - 1)) };
  }
}
