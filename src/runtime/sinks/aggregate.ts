import { range } from "../../types/range.ts";
import { isFloating, type Value } from "../../types/types.ts";
import type { Batch, Column } from "../column.ts";
import type { ParameterValues, StageState } from "../execution.ts";
import type { Interners } from "../grouping/grouping.ts";
import { covers, isInterned, type Packing, pack, widen } from "../grouping/packing.ts";
import { Interner } from "../interner.ts";
import { bindLoop, CHUNK, type Frame, type GeneratedLoop, type Loop, type Memo, type Site } from "../loop.ts";
import { columnShapes, type Facts, joinShapes, parameterFacts, type Shape, widened } from "../shape.ts";
import { integerRange } from "../statistics.ts";
import { Groups, keysOf } from "./groups.ts";
import type { AggregateProgram, KeyFacts, SlotLayout } from "./layout.ts";

/** Bounds on the number of rows. They bound the sums, and so decide how those are kept. */
const ROW_BOUNDS = [2 ** 24 - 1, 2 ** 28, 2 ** 36, Number.POSITIVE_INFINITY];

/**
 * A compiled aggregation. Its code and its layout rest on assumptions about every batch so far. When a batch breaks
 * one, the assumptions widen and the groups move to a layout that fits. They only widen, so that is rare.
 */
export class AggregateState implements StageState {
  readonly done = false;
  readonly #program: AggregateProgram;
  readonly #parameters: readonly Value[];
  readonly #parameterFacts: readonly Facts[];
  readonly #interners: Interners;
  readonly #memos = new Map<GeneratedLoop, Memo[]>();
  #groups: Groups | undefined;
  #assumed: Shape<Facts> | undefined;
  #site: Site | undefined;
  #merged = false;
  #rows = 0;
  #rowsWhenPacked = 0;

  constructor(program: AggregateProgram, parameters: ParameterValues) {
    this.#program = program;
    this.#parameters = program.parameters.map(({ name }) => parameters.get(name) ?? null);
    this.#parameterFacts = program.parameters.map(({ type }, i) => parameterFacts(this.#parameters[i], type));
    this.#interners = program.keyTypes.map(() => new Interner());
  }

  update(batch: Batch): void {
    const { columns, length } = batch;
    if (length === 0) return;
    const { reads, warmth, keyTypes } = this.#program;
    const shape = { columns: columnShapes(batch, reads), parameters: this.#parameterFacts };
    this.#assumed = joinShapes(this.#assumed, warmth.assume(shape, length));
    this.#rows += length;
    this.#site = warmth.visit(columns, reads, length);
    const bound = ROW_BOUNDS.find((rows) => this.#rows <= rows && !this.#merged) ?? Number.POSITIVE_INFINITY;
    const { layout, keys, loop: generate } = this.#program.specialise(this.#assumed, bound);

    const dictionaries = keys.map(({ column }) => (column === undefined ? undefined : columns[column].dictionary));
    const adopted = dictionaries.map((dictionary, i) =>
      Boolean(dictionary && keys[i].bare && this.#interners[i].adopts(dictionary)),
    );
    // Any row can bring a new value for a key that has no dictionary, so the room for those is checked at each chunk.
    const open = keyTypes.some((type, i) => isInterned(type) && !dictionaries[i]);
    const step = open ? CHUNK : length;
    let running: { groups: Groups; frame: Frame; loop: Loop; chunk: number } | undefined;
    for (let start = 0; start < length; start += step) {
      const end = Math.min(length, start + step);
      const incoming = (i: number): number => (adopted[i] ? 0 : (dictionaries[i]?.length ?? end - start - 1) + 1);
      const groups = this.#fit(
        layout,
        keys.map((key, i) => this.#demand(key, i, batch, incoming(i))),
      );
      if (running?.groups !== groups) {
        const generated = generate(widened(shape, this.#assumed), { packing: groups.grouping.packing, adopted });
        const frame = this.#frame(generated, batch, groups);
        running = {
          groups,
          frame,
          chunk: generated.chunk,
          loop: bindLoop(generated, frame, reads, open ? undefined : this.#site, captured(groups)),
        };
      }
      const { loop, frame, chunk } = running;
      for (let from = start; from < end; from += chunk) {
        const to = Math.min(end, from + chunk);
        groups.reserve(to - from);
        loop(frame, from, to);
      }
    }
  }

  merge(partial: Batch): void {
    const { length } = partial;
    if (length === 0) return;
    const { reads, loop: generate } = this.#program.merging();
    const { groups, keys } = this.#admit(partial);
    const generated = generate({ columns: columnShapes(partial, reads), parameters: [] });
    const frame = { ...this.#frame(generated, partial, groups), rows: groups.locate(keys, length) };
    const loop = generated.shared(frame);
    for (let from = 0; from < length; from += CHUNK) loop(frame, from, Math.min(length, from + CHUNK));
  }

  load(partial: Batch): void {
    if (partial.length === 0) return;
    const { groups, keys } = this.#admit(partial);
    groups.load(keys, partial);
  }

  partial(): Batch {
    if (this.#groups) return this.#groups.partial();
    const { keyTypes } = this.#program;
    const demands = keyTypes.map((type) => ({ nullable: false, range: isFloating(type) ? undefined : range(0, 0) }));
    return new Groups(keyTypes, this.#program.merging().layout, this.#pack(demands), this.#interners).partial();
  }

  output(): Batch {
    return this.partial();
  }

  release(): void {
    const groups = this.#groups;
    const numeric = groups?.vectors.every(({ shape }) => shape.storage !== "objects");
    if (this.#site && numeric && !groups?.grouping.table) this.#site.spare = groups?.vectors;
  }

  /** Makes ready for another state's groups, of whose rows nothing is known. */
  #admit(partial: Batch): { groups: Groups; keys: Column[] } {
    this.#merged = true;
    this.#rows += partial.length;
    const { keys, demands } = keysOf(partial, this.#program.keyTypes, this.#interners);
    return { groups: this.#fit(this.#program.merging().layout, demands), keys };
  }

  /** What the packing must cover for key `i` in this batch, where an interned key may meet `incoming` new values. */
  #demand({ nullable, range: bounds, column, bare }: KeyFacts, i: number, batch: Batch, incoming: number): Facts {
    const type = this.#program.keyTypes[i];
    if (isInterned(type)) return { nullable, range: range(0, Math.max(0, this.#interners[i].size + incoming - 1)) };
    if (isFloating(type)) return { nullable };
    const exact = bounds && bare && column !== undefined;
    return { nullable, range: exact ? integerRange(batch.columns[column], batch.length) : bounds };
  }

  /** The groups, moved if need be to this layout and to a packing that covers the demands. */
  #fit(layout: SlotLayout, demands: readonly Facts[]): Groups {
    const old = this.#groups;
    const packing = old ? this.#repack(old.grouping.packing, demands) : this.#pack(demands);
    if (old?.grouping.packing === packing && old.layout.key === layout.key) return old;

    const { keyTypes } = this.#program;
    const groups = new Groups(keyTypes, layout, packing, this.#interners, this.#site?.spare);
    if (this.#site) this.#site.spare = undefined;
    if (old) {
      const partial = old.partial();
      groups.load(keysOf(partial, keyTypes, this.#interners).keys, partial);
    }
    this.#groups = groups;
    return groups;
  }

  #repack(packing: Packing, demands: readonly Facts[]): Packing {
    const { keys, positions } = packing;
    if (!keys.every((key, i) => covers(key, demands[i])))
      return this.#pack(keys.map((key, i) => widen(key, demands[i])));
    if (positions !== undefined || this.#rows < 4 * this.#rowsWhenPacked) return packing;
    // Direct indexing that was too large for the first rows may pay by now.
    const again = this.#pack(keys);
    return again.positions === undefined ? packing : again;
  }

  #pack(demands: readonly Facts[]): Packing {
    this.#rowsWhenPacked = this.#rows;
    return pack(this.#program.keyTypes, demands, this.#rows, !this.#program.ordered);
  }

  #frame(generated: GeneratedLoop, { columns }: Batch, { vectors, grouping }: Groups): Frame {
    const memos = this.#memos.get(generated) ?? [];
    this.#memos.set(generated, memos);
    return { columns, parameters: this.#parameters, vectors, memos, grouping };
  }
}

/** What a loop over these groups captures. Hashed groups grow, so their arrays are read at each chunk instead. */
function captured({ vectors, grouping }: Groups): unknown[] {
  const digits = grouping.packing.keys.flatMap(({ base, scale }) => [base, scale]);
  return grouping.table ? digits : [...digits, ...vectors];
}
