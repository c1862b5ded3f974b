import type { Batch, Column } from "../../columns/column.ts";
import { Interner } from "../../columns/interner.ts";
import { range } from "../../core/types/range.ts";
import { isFloating, type Value } from "../../core/types/types.ts";
import type { ExecutablePipeline } from "../executor.ts";
import type { BoundLoop } from "../loops/bound-loop.ts";
import { type CacheNode, LoopCache, readsInPlace } from "../loops/cache.ts";
import { isGuessed, RangeGuesses } from "../loops/guesses.ts";
import { type ColumnKind, hasKinds, kindsOf } from "../loops/kinds.ts";
import { type Frame, type GeneratedLoop, Memos } from "../loops/loop.ts";
import {
  type ColumnShape,
  columnShapes,
  type Facts,
  joinShapes,
  measured,
  parameterFacts,
  type Shape,
} from "../loops/shape.ts";
import { bytesPerRow, fillVector } from "../loops/vector.ts";
import { MemoryMonitor } from "../memory.ts";
import { type ScanBatch, selectionOf, withColumns } from "../scan.ts";
import type { RunContext, Sink } from "../sink.ts";
import { thresholds } from "../thresholds.ts";
import type { Interners } from "./grouping.ts";
import { Groups, keysOf } from "./groups.ts";
import { BatchKeys } from "./keys.ts";
import { covers, pack, widen, withRoom } from "./packing.ts";
import type { AggregateProgram, SlotLayout, Specialisation } from "./program.ts";

/** Keys may be sparse. Until the groups show that they are not, direct indexing takes at most this many slots. */
const UNPROVEN_SLOTS = 1 << 22;
/** The most positions that direct indexing may have for each group that there is. */
const POSITIONS_PER_GROUP = 16;

/** The most memory that is kept for the next run. */
const SPARE_BYTES = 40e6;

/** How a batch is taken in. The next is taken in the same way, at almost no cost, if its columns are of the same kinds. */
interface BatchPlan {
  /** The columns that are read, with the classes of their arrays in place of the arrays. */
  readonly kinds: readonly ColumnKind[];
  readonly rowBound: number;
  readonly shapes: readonly ColumnShape[];
  readonly specialisation: Specialisation;
  readonly keys: BatchKeys;
  binding: Binding | undefined;
}

/** A loop, with the groups that it was bound to, and whether their hash table was large then. */
interface Binding {
  readonly groups: Groups;
  readonly large: boolean | undefined;
  readonly generated: GeneratedLoop;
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
  readonly #incremental: boolean | undefined;
  readonly #guesses: RangeGuesses;
  #plan: BatchPlan | undefined;
  #monitor: MemoryMonitor | undefined;
  #groups: Groups | undefined;
  #assumed: Shape<Facts> | undefined;
  #cacheNode: CacheNode | undefined;
  /** The last batch is likely to come again in another run. */
  #inputRecurs = false;
  #merged = false;
  #rowsTaken = 0;
  /** The rows that the layout is chosen for: those taken, or all that the scan is expected to give. */
  #rows = 0;

  constructor(program: AggregateProgram, cache: LoopCache, { parameters, maxBytes, incremental }: RunContext) {
    this.#incremental = incremental;
    this.#program = program;
    this.#cache = cache;
    this.#maxBytes = maxBytes;
    this.#guesses = new RangeGuesses(program.reads);
    this.#parameters = program.parameters.map(({ name }) => parameters.get(name) ?? null);
    this.#parameterFacts = program.parameters.map(({ type }, i) => parameterFacts(this.#parameters[i], type));
    this.#interners = program.keyTypes.map(() => new Interner());
  }

  update(batch: ScanBatch): void {
    const { from: start, to: end } = selectionOf(batch);
    const { fanOut } = this.#program;
    this.#rowsTaken += (end - start) * fanOut;
    this.#rows = Math.max(this.#rowsTaken, Math.max(batch.length, batch.expectedRows ?? 0) * fanOut);
    let from = start;
    for (let isSample = true; from < end && this.#cache.canGuess; isSample = false) {
      this.#guesses.measure(batch, from, isSample ? Math.min(end, from + thresholds.sampleRows) : end, !isSample);
      const columns = this.#guesses.apply(batch.columns, from, end);
      from = this.#take(withColumns(batch, columns), batch.columns, from, end);
    }
    if (from < end) this.#take(measured(batch, this.#program.reads), undefined, from, end);
  }

  /**
   * Takes in rows until one is outside a guessed range, and returns that row or `end`. `unguessed` holds the columns as
   * they were before, if the batch has guesses.
   */
  #take(batch: ScanBatch, unguessed: readonly Column[] | undefined, start: number, end: number): number {
    const { fanOut } = this.#program;
    const plan = this.#planFor(batch, unguessed);
    let bound =
      !readsInPlace(batch) && plan.binding?.loop.moveTo(batch.columns, batch.length) ? plan.binding : undefined;
    let from = start;
    while (from < end) {
      if (!bound || !this.#canContinue(bound, plan.keys)) bound = this.#bind(plan, batch);
      const { groups, generated, loop } = bound;
      if (!generated.checksGuesses) this.#cache.canGuess = false;
      if (unguessed && !generated.checksGuesses) break;
      // Groups that cannot outgrow their arrays need no check between chunks.
      const to = Math.min(end, from + (groups.grouping.table || plan.keys.isOpen ? loop.chunk : thresholds.bufferRows));
      const rowsLeft = (end - from) * fanOut + this.#rows - this.#rowsTaken + this.#unknownRows(batch);
      const moved = groups.reserve((to - from) * fanOut, Math.min(rowsLeft, this.#maxBytes / groups.bytesPerGroup));
      if (moved && generated.capturesGroups) {
        bound = undefined;
        continue;
      }
      const reached = loop.run(from, to);
      this.#monitor?.count((reached - from) * fanOut);
      from = reached;
      if (from < to) break;
    }
    // Moving to no columns lets go of the caller's arrays. Converted columns would need converting again.
    plan.binding = !bound?.generated.conform && bound?.loop.moveTo([], 0) ? bound : undefined;
    return from;
  }

  /** A guess at how many rows will follow this batch, for a stream whose length is unknown. */
  #unknownRows({ expectedRows }: ScanBatch): number {
    return this.#incremental && expectedRows === undefined ? thresholds.dedicatedAfterRows : 0;
  }

  #planFor(batch: Batch, unguessed: readonly Column[] | undefined): BatchPlan {
    const { reads } = this.#program;
    const rowBound = this.#rowBound();
    const last = this.#plan;
    this.#cacheNode = this.#cache.nodeFor(batch);
    this.#inputRecurs = !!batch.immutable && readsInPlace(batch);
    if (last?.rowBound === rowBound && hasKinds(batch, reads, last.kinds)) return last;
    const shapes = columnShapes(batch, reads).map((shape, i) => {
      const { position } = reads[i];
      return unguessed && batch.columns[position].range && isGuessed(unguessed[position], reads[i])
        ? { ...shape, guessed: true }
        : shape;
    });
    const shape = { columns: shapes, parameters: this.#parameterFacts };
    this.#assumed = joinShapes(this.#assumed, this.#cache.assume(shape, batch));
    const specialisation = this.#program.specialise(this.#assumed, rowBound);
    const keys = new BatchKeys(specialisation.keys, this.#program, batch, this.#interners);
    this.#plan = { kinds: kindsOf(batch, reads), rowBound, shapes, specialisation, keys, binding: undefined };
    return this.#plan;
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
    const groups = this.#groups ?? this.#noGroups();
    const node = consume && this.#isWorthKeeping(groups) ? this.#cacheNode : undefined;
    const output = groups.partial(consume && !node);
    if (!node) return output;
    for (const vector of groups.vectors) if (vector.shape.storage === "objects") fillVector(vector, null, 0);
    node.spare = { vectors: groups.vectors, table: groups.grouping.table };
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

  /** Whether the next run could use these groups' arrays, and with them the loop that has captured them. */
  #isWorthKeeping({ grouping: { table }, capacity, bytesPerGroup }: Groups): boolean {
    return (
      capacity * bytesPerGroup <= SPARE_BYTES && (!table || (this.#inputRecurs && table.count > thresholds.cachedKeys))
    );
  }

  #bind({ specialisation, shapes, keys }: BatchPlan, batch: ScanBatch): Binding {
    const groups = this.#fit(specialisation.layout, keys.demands(), 0);
    const { packing, table } = groups.grouping;
    const large = table && table.count > thresholds.cachedKeys;
    const growing = table ? large && !groups.isReused : keys.isOpen;
    const generated = specialisation.loop(shapes, { packing, reusesCodes: keys.reusesCodes, large, growing });
    const loop = this.#cache.bind(
      generated,
      this.#frame(generated, batch, groups),
      batch,
      groups.captures(generated),
      this.#incremental,
    );
    return { groups, large, generated, loop };
  }

  /** Whether the loop that took the last chunk can take the next, and is still the best for it. */
  #canContinue({ groups, large }: Binding, keys: BatchKeys): boolean {
    const { packing, table } = groups.grouping;
    if (groups !== this.#groups || !keys.fit(packing)) return false;
    return !table || (table.count > thresholds.cachedKeys === large && !this.#isDense(groups, 0));
  }

  #rowBound(): number {
    return thresholds.rowBounds.find((rows) => this.#rows <= rows && !this.#merged) ?? Number.POSITIVE_INFINITY;
  }

  /** Moves to the layout that assumes nothing, since nothing is known of the rows behind another sink's groups. */
  #prepareToMerge(partial: Batch): { groups: Groups; keys: Column[] } {
    this.#merged = true;
    this.#plan = undefined;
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
    const partial = old?.partial(true, true);
    const room = this.#positionsFor(layout, Math.max(arriving, partial?.length ?? 0));
    const packing = (this.#program.pack ?? pack)(
      keyTypes,
      keys?.map((key, i) => widen(key, demands[i])) ??
        (this.#incremental ? demands.map((demand, i) => withRoom(keyTypes[i], demand)) : demands),
      room,
    );
    this.#groups = new Groups(keyTypes, layout, packing, this.#interners, this.#cacheNode?.spare);
    this.#monitor ??= new MemoryMonitor(this.#maxBytes, keyTypes.length + layout.slots.length, () => this.#measure());
    if (this.#cacheNode) this.#cacheNode.spare = undefined;
    if (partial) this.#groups.load(partial.columns.slice(0, keyTypes.length), partial);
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
