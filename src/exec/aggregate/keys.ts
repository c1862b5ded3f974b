import type { Batch } from "../../columns/column.ts";
import { range } from "../../core/types/range.ts";
import { type DataType, isFloating } from "../../core/types/types.ts";
import { CHUNK } from "../loops/loop.ts";
import type { Facts } from "../loops/shape.ts";
import type { Interners } from "./grouping.ts";
import { isInterned, type Packing } from "./packing.ts";
import type { KeyFacts } from "./program.ts";

/** What one batch's keys ask of a packing. */
export class BatchKeys {
  /** For each key, whether its dictionary's codes are already its interner's numbers. */
  readonly adopted: readonly boolean[];
  readonly #interners: Interners;
  readonly #fixed: readonly Facts[];
  /** The interned keys to which any row can bring a new value, so that their room is checked before each chunk. */
  readonly #open: number[] = [];

  /** The batch's ranges must have been measured. */
  constructor(keys: readonly KeyFacts[], types: readonly DataType[], { columns }: Batch, interners: Interners) {
    const sources = keys.map(({ column }) => (column === undefined ? undefined : columns[column]));
    this.adopted = sources.map((source, i) =>
      Boolean(source?.dictionary && keys[i].bare && interners[i].adopts(source.dictionary)),
    );
    this.#interners = interners;
    this.#fixed = keys.map(({ nullable, range: bounds, bare, choices }, i) => {
      if (isFloating(types[i])) return { nullable };
      if (!isInterned(types[i])) return { nullable, range: bounds && bare ? (sources[i]?.range ?? bounds) : bounds };
      // An expression of a dictionary has a value for each entry, and one for null.
      const entries = sources[i]?.dictionary?.length;
      const incoming = this.adopted[i] ? 0 : (choices ?? (entries === undefined ? undefined : entries + 1));
      if (incoming === undefined) this.#open.push(i);
      return this.#numbers(i, nullable, incoming ?? 0);
    });
  }

  /** What a packing must cover for the next chunk. */
  demands(): readonly Facts[] {
    return this.#fixed.map((facts, i) => (this.#open.includes(i) ? this.#numbers(i, facts.nullable, CHUNK) : facts));
  }

  /** Whether a packing that covered an earlier chunk of the batch covers the next. */
  fit({ keys }: Packing): boolean {
    for (const i of this.#open) if (this.#interners[i].size + CHUNK - 1 > (keys[i].range?.max ?? 0)) return false;
    return true;
  }

  #numbers(key: number, nullable: boolean, incoming: number): Facts {
    return { nullable, range: range(0, Math.max(0, this.#interners[key].size + incoming - 1)) };
  }
}
