import type { Batch, Column } from "../../columns/column.ts";
import { Interner } from "../../columns/interner.ts";
import { range } from "../../core/types/range.ts";
import { isFloating, type Value } from "../../core/types/types.ts";
import { bindLoop, KEPT_SLOTS, type Site } from "../loops/cache.ts";
import { type Frame, type GeneratedLoop, Memos } from "../loops/loop.ts";
import type { PacedLoop } from "../loops/pacing.ts";
import { columnShapes, type Facts, joinShapes, measured, parameterFacts, type Shape } from "../loops/shape.ts";
import { bytesPerRow, fillVector } from "../loops/vector.ts";
import { DEFAULT_MEMORY_BYTES, Gauge } from "../memory.ts";
import type { ParameterValues, Span, StageState } from "../sink.ts";
import type { Interners } from "./grouping.ts";
import { Groups, keysOf } from "./groups.ts";
import { BatchKeys } from "./keys.ts";
import { covers, pack, widen } from "./packing.ts";
import type { AggregateProgram, SlotLayout } from "./program.ts";

/** Bounds on the number of rows. They bound the sums, and so decide how those are kept. */
const ROW_BOUNDS = [2 ** 24 - 1, 2 ** 28, 2 ** 36, Number.POSITIVE_INFINITY];

/** So many positions cost less to clear and scan than any hashing would. */
const FEW_POSITIONS = 1 << 14;
/** Keys may be sparse. Until the groups show that they are not, direct indexing takes at most this many slots. */
const UNPROVEN_SLOTS = 1 << 22;
/** The most positions that direct indexing may have for each group that there is. */
const POSITIONS_PER_GROUP = 16;

/** A loop, with the groups that it was made for. `large` is what their table, if they have one, then was. */
interface Binding {
  readonly groups: Groups;
  readonly large: boolean | undefined;
  readonly frame: Frame;
  readonly loop: PacedLoop;
}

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
  readonly #memos = new Memos();
  readonly #maxBytes: number;
  #gauge: Gauge | undefined;
  #groups: Groups | undefined;
  #assumed: Shape<Facts> | undefined;
  #site: Site | undefined;
  #merged = false;
  #rows = 0;

  constructor(program: AggregateProgram, parameters: ParameterValues, maxBytes = DEFAULT_MEMORY_BYTES) {
    this.#program = program;
    this.#maxBytes = maxBytes;
    this.#parameters = program.parameters.map(({ name }) => parameters.get(name) ?? null);
    this.#parameterFacts = program.parameters.map(({ type }, i) => parameterFacts(this.#parameters[i], type));
    this.#interners = program.keyTypes.map(() => new Interner());
  }

  update(batch: Batch): void {
    this.updateSpans(batch, [[0, batch.length]]);
  }

  updateSpans(given: Batch, spans: Iterable<Span>): void {
    const { length } = given;
    if (length === 0) return;
    const { reads, warmth, keyTypes } = this.#program;
    const batch = measured(given, reads);
    const shape = { columns: columnShapes(batch, reads), parameters: this.#parameterFacts };
    this.#assumed = joinShapes(this.#assumed, warmth.assume(shape, length));
    this.#rows += length;
    this.#site = warmth.visit(batch.columns, reads, length);
    const specialisation = this.#program.specialise(this.#assumed, this.#rowBound());
    const keys = new BatchKeys(specialisation.keys, keyTypes, batch, this.#interners);

    let bound: Binding | undefined;
    const bind = (): Binding => {
      const groups = this.#fit(specialisation.layout, keys.demands(), 0);
      const { packing, table } = groups.grouping;
      const large = table?.isLarge;
      const generated = specialisation.loop(shape.columns, { packing, adopted: keys.adopted, large });
      const frame = this.#frame(generated, batch, groups);
      return { groups, large, frame, loop: bindLoop(generated, frame, reads, this.#site, groups.captured()) };
    };

    let rowsLeft = length;
    for (const [start, end] of spans) {
      for (let from = start, to = start; from < end; rowsLeft -= to - from, from = to) {
        if (!bound || !this.#stillSuits(bound, keys)) bound = bind();
        to = Math.min(end, from + bound.loop.chunk);
        bound.groups.reserve(to - from, Math.min(rowsLeft, this.#maxBytes / bound.groups.bytesPerGroup));
        bound.loop.run(bound.frame, from, to);
        this.#gauge?.count(to - from);
      }
    }
  }

  merge(partial: Batch): void {
    const { length } = partial;
    if (length === 0) return;
    const { reads, loop: generate } = this.#program.merging();
    const { groups, keys } = this.#admit(partial);
    const generated = generate({ columns: columnShapes(measured(partial, reads), reads), parameters: [] });
    const frame = this.#frame(generated, partial, groups);
    frame.rows = groups.locate(keys, length);
    const loop = generated.shared(frame);
    for (let from = 0; from < length; from += generated.chunk)
      loop(frame, from, Math.min(length, from + generated.chunk));
    this.#gauge?.countMerged(partial);
  }

  load(partial: Batch): void {
    if (partial.length === 0) return;
    const { groups, keys } = this.#admit(partial);
    groups.load(keys, partial);
    this.#gauge?.countMerged(partial);
  }

  partial(last = false): Batch {
    if (this.#groups) return this.#groups.partial(last);
    const { keyTypes } = this.#program;
    const demands = keyTypes.map((type) => ({ nullable: false, range: isFloating(type) ? undefined : range(0, 0) }));
    return new Groups(keyTypes, this.#program.merging().layout, pack(keyTypes, demands, 0), this.#interners).partial();
  }

  output(last = false): Batch {
    return this.partial(last);
  }

  release(): void {
    const { vectors = [], grouping } = this.#groups ?? {};
    if (!this.#site || grouping?.table || vectors.some(({ values }) => values.length * vectors.length > KEPT_SLOTS))
      return;
    for (const vector of vectors) if (vector.shape.storage === "objects") fillVector(vector, null, 0);
    this.#site.spare = vectors;
  }

  /** Whether the loop that took the last chunk can take the next, and is still the best for it. */
  #stillSuits({ groups, large }: Binding, keys: BatchKeys): boolean {
    const { packing, table } = groups.grouping;
    return keys.fit(packing) && table?.isLarge === large && !this.#isDense(groups, 0);
  }

  #rowBound(): number {
    return ROW_BOUNDS.find((rows) => this.#rows <= rows && !this.#merged) ?? Number.POSITIVE_INFINITY;
  }

  /** Makes ready for another state's groups, of whose rows nothing is known. */
  #admit(partial: Batch): { groups: Groups; keys: Column[] } {
    this.#merged = true;
    this.#rows += partial.length;
    const { keys, demands } = keysOf(partial, this.#program.keyTypes, this.#interners);
    return { groups: this.#fit(this.#program.merging().layout, demands, partial.length), keys };
  }

  /** The groups, moved if need be to this layout and to a packing that covers the demands. `arriving` more will come. */
  #fit(layout: SlotLayout, demands: readonly Facts[], arriving: number): Groups {
    const old = this.#groups;
    const { keys } = old?.grouping.packing ?? {};
    const covered = keys?.every((key, i) => covers(key, demands[i]));
    if (old && covered && old.layout.key === layout.key && !this.#isDense(old, arriving)) return old;

    const { keyTypes } = this.#program;
    const partial = old?.partial(true);
    const room = this.#positionsFor(layout, Math.max(arriving, partial?.length ?? 0));
    const packing = (this.#program.pack ?? pack)(
      keyTypes,
      keys?.map((key, i) => widen(key, demands[i])) ?? demands,
      room,
    );
    this.#groups = new Groups(keyTypes, layout, packing, this.#interners, this.#site?.spare);
    this.#gauge ??= new Gauge(this.#maxBytes, keyTypes.length + layout.slots.length, () => this.#measure());
    if (this.#site) this.#site.spare = undefined;
    if (partial) this.#groups.load(keysOf(partial, keyTypes, this.#interners).keys, partial);
    return this.#groups;
  }

  /** Whether groups that are hashed have become so many, or their rows so many, that direct indexing would pay. */
  #isDense({ grouping: { table, packing }, layout }: Groups, arriving: number): boolean {
    if (!table || !Number.isFinite(packing.domain)) return false;
    return packing.domain <= this.#positionsFor(layout, Math.max(arriving, table.count));
  }

  /** The most positions that direct indexing may take. */
  #positionsFor({ vectors }: SlotLayout, groups: number): number {
    if (this.#program.ordered) return 0;
    const unproven = Math.min(Math.max(FEW_POSITIONS, 2 * this.#rows), UNPROVEN_SLOTS / Math.max(1, vectors.length));
    return Math.min(
      Math.max(unproven, POSITIONS_PER_GROUP * groups),
      this.#maxBytes / (2 * (1 + bytesPerRow(vectors))),
    );
  }

  #measure(): number {
    return this.#interners.reduce((sum, { bytes }) => sum + bytes, this.#groups?.measure() ?? 0);
  }

  #frame(generated: GeneratedLoop, { columns }: Batch, { vectors, grouping }: Groups): Frame {
    return {
      columns,
      parameters: this.#parameters,
      vectors,
      memos: this.#memos.of(generated),
      grouping,
      rows: undefined,
    };
  }
}
