import type { Batch, Column } from "../../columns/column.ts";
import { Interner } from "../../columns/interner.ts";
import { range } from "../../core/types/range.ts";
import { isFloating, type Value } from "../../core/types/types.ts";
import type { ExecutablePipeline } from "../executor.ts";
import type { BoundLoop } from "../loops/bound-loop.ts";
import { type CacheNode, LoopCache } from "../loops/cache.ts";
import { type Frame, type GeneratedLoop, Memos } from "../loops/loop.ts";
import { columnShapes, type Facts, joinShapes, measured, parameterFacts, type Shape } from "../loops/shape.ts";
import { bytesPerRow, fillVector } from "../loops/vector.ts";
import { MemoryMonitor } from "../memory.ts";
import type { ScanBatch } from "../scan.ts";
import { selectionOf } from "../scan.ts";
import type { RunContext, Sink } from "../sink.ts";
import { thresholds } from "../thresholds.ts";
import type { Interners } from "./grouping.ts";
import { Groups, keysOf } from "./groups.ts";
import { BatchKeys } from "./keys.ts";
import { covers, pack, widen } from "./packing.ts";
import type { AggregateProgram, SlotLayout, Specialisation } from "./program.ts";

/** Keys may be sparse. Until the groups show that they are not, direct indexing takes at most this many slots. */
const UNPROVEN_SLOTS = 1 << 22;
/** The most positions that direct indexing may have for each group that there is. */
const POSITIONS_PER_GROUP = 16;

/** The most slots that are kept for the next run. */
const SPARE_SLOTS = 1 << 22;

/** A loop, with the groups that it was bound to, and whether their hash table was large then. */
interface Binding {
  readonly groups: Groups;
  readonly large: boolean | undefined;
  readonly loop: BoundLoop;
}

export function aggregatePipeline(program: AggregateProgram): ExecutablePipeline {
  const cache = new LoopCache(program.reads);
  return { streaming: false, start: (context) => new AggregateSink(program, cache, context) };
}

/**
 * A compiled aggregation. Its code and its layout rest on assumptions about every batch so far. When a batch breaks
 * one, the assumptions widen and the groups move to a layout that fits. They only widen, so that is rare.
 */
class AggregateSink implements Sink {
  readonly done = false;
  readonly #program: AggregateProgram;
  readonly #cache: LoopCache;
  readonly #parameters: readonly Value[];
  readonly #parameterFacts: readonly Facts[];
  readonly #interners: Interners;
  readonly #memos = new Memos();
  readonly #maxBytes: number;
  #monitor: MemoryMonitor | undefined;
  #groups: Groups | undefined;
  #assumed: Shape<Facts> | undefined;
  #cacheNode: CacheNode | undefined;
  #merged = false;
  #rowsTaken = 0;
  /** The rows that the layout is chosen for: those taken, or all of a batch that is being taken a split at a time. */
  #rows = 0;

  constructor(program: AggregateProgram, cache: LoopCache, { parameters, maxBytes }: RunContext) {
    this.#program = program;
    this.#cache = cache;
    this.#maxBytes = maxBytes;
    this.#parameters = program.parameters.map(({ name }) => parameters.get(name) ?? null);
    this.#parameterFacts = program.parameters.map(({ type }, i) => parameterFacts(this.#parameters[i], type));
    this.#interners = program.keyTypes.map(() => new Interner());
  }

  update(given: ScanBatch): void {
    const { from: start, to: end } = selectionOf(given);
    if (start === end) return;
    const { reads, fanOut } = this.#program;
    const batch = measured(given, reads);
    const shape = { columns: columnShapes(batch, reads), parameters: this.#parameterFacts };
    this.#assumed = joinShapes(this.#assumed, this.#cache.assume(shape, batch));
    this.#rowsTaken += (end - start) * fanOut;
    this.#rows = Math.max(this.#rowsTaken, batch.length * fanOut);
    this.#cacheNode = this.#cache.nodeFor(batch);
    const specialisation = this.#program.specialise(this.#assumed, this.#rowBound());
    const keys = new BatchKeys(specialisation.keys, this.#program, batch, this.#interners);

    let bound: Binding | undefined;
    for (let from = start, to = start; from < end; from = to) {
      if (!bound || !this.#canContinue(bound, keys)) bound = this.#bind(specialisation, shape, keys, batch);
      const { groups, loop } = bound;
      to = Math.min(end, from + loop.chunk);
      const rowsLeft = (end - from) * fanOut + this.#rows - this.#rowsTaken;
      groups.reserve((to - from) * fanOut, Math.min(rowsLeft, this.#maxBytes / groups.bytesPerGroup));
      loop.run(from, to);
      this.#monitor?.count((to - from) * fanOut);
    }
  }

  merge(partial: Batch): void {
    const { length } = partial;
    if (length === 0) return;
    const { reads, loop: generate } = this.#program.merging();
    const { groups, keys } = this.#prepareToMerge(partial);
    const generated = generate({ columns: columnShapes(measured(partial, reads), reads), parameters: [] });
    const frame = this.#frame(generated, partial, groups);
    frame.rows = groups.locate(keys, length);
    const loop = generated.shared(frame);
    for (let from = 0; from < length; from += generated.chunk)
      loop(frame, from, Math.min(length, from + generated.chunk));
    this.#monitor?.countMerged(partial);
  }

  load(partial: Batch): void {
    if (partial.length === 0) return;
    const { groups, keys } = this.#prepareToMerge(partial);
    groups.load(keys, partial);
    this.#monitor?.countMerged(partial);
  }

  partial(consume: boolean): Batch {
    const output = (this.#groups ?? this.#noGroups()).partial(consume);
    if (consume) this.#recycleSlots();
    return output;
  }

  finish(consume: boolean): Batch[] {
    return [this.partial(consume)];
  }

  #noGroups(): Groups {
    const { keyTypes } = this.#program;
    const demands = keyTypes.map((type) => ({ nullable: false, range: isFloating(type) ? undefined : range(0, 0) }));
    return new Groups(keyTypes, this.#program.merging().layout, pack(keyTypes, demands, 0), this.#interners);
  }

  /** Leaves directly indexed slots for the next run, which can then use the loop that has captured them. */
  #recycleSlots(): void {
    const { vectors = [], grouping } = this.#groups ?? {};
    if (!this.#cacheNode || grouping?.table || vectors.length * (vectors[0]?.values.length ?? 0) > SPARE_SLOTS) return;
    for (const vector of vectors) if (vector.shape.storage === "objects") fillVector(vector, null, 0);
    this.#cacheNode.spareSlots = vectors;
  }

  #bind(specialisation: Specialisation, { columns }: Shape, keys: BatchKeys, batch: Batch): Binding {
    const groups = this.#fit(specialisation.layout, keys.demands(), 0);
    const { packing, table } = groups.grouping;
    const large = table && table.count > thresholds.cachedKeys;
    const generated = specialisation.loop(columns, { packing, reusesCodes: keys.reusesCodes, large });
    const loop = this.#cache.bind(generated, this.#frame(generated, batch, groups), batch, groups.captures(generated));
    return { groups, large, loop };
  }

  /** Whether the loop that took the last chunk can take the next, and is still the best for it. */
  #canContinue({ groups, large }: Binding, keys: BatchKeys): boolean {
    const { packing, table } = groups.grouping;
    return (
      keys.fit(packing) && (!table || (table.count > thresholds.cachedKeys === large && !this.#isDense(groups, 0)))
    );
  }

  #rowBound(): number {
    return thresholds.rowBounds.find((rows) => this.#rows <= rows && !this.#merged) ?? Number.POSITIVE_INFINITY;
  }

  /** Moves to the layout that assumes nothing, since nothing is known of the rows behind another sink's groups. */
  #prepareToMerge(partial: Batch): { groups: Groups; keys: Column[] } {
    this.#merged = true;
    this.#rowsTaken += partial.length;
    this.#rows = this.#rowsTaken;
    const { keys, demands } = keysOf(partial, this.#program.keyTypes, this.#interners);
    return { groups: this.#fit(this.#program.merging().layout, demands, partial.length), keys };
  }

  /** Moves the groups, if need be, to this layout and to a packing that covers the demands. `arriving` more will come. */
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
    this.#groups = new Groups(keyTypes, layout, packing, this.#interners, this.#cacheNode?.spareSlots);
    this.#monitor ??= new MemoryMonitor(this.#maxBytes, keyTypes.length + layout.slots.length, () => this.#measure());
    if (this.#cacheNode) this.#cacheNode.spareSlots = undefined;
    if (partial) this.#groups.load(keysOf(partial, keyTypes, this.#interners).keys, partial);
    return this.#groups;
  }

  /** Whether groups that are hashed have become so many, or their rows so many, that direct indexing would be faster. */
  #isDense({ grouping: { table, packing }, layout }: Groups, arriving: number): boolean {
    if (!table || !Number.isFinite(packing.domain)) return false;
    return packing.domain <= this.#positionsFor(layout, Math.max(arriving, table.count));
  }

  /** The most positions that direct indexing may take. */
  #positionsFor({ vectors }: SlotLayout, groups: number): number {
    if (this.#program.ordered) return 0;
    const unproven = Math.min(
      Math.max(thresholds.directPositions, 2 * this.#rows),
      UNPROVEN_SLOTS / Math.max(1, vectors.length),
    );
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
      columns: generated.conform?.(columns) ?? columns,
      offset: 0,
      parameters: this.#parameters,
      vectors,
      memos: this.#memos.of(generated),
      grouping,
      rows: undefined,
    };
  }
}
