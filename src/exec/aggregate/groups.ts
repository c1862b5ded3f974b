import { isTyped } from "../../columns/arrays.ts";
import type { Batch, Column } from "../../columns/column.ts";
import { slice, take } from "../../columns/gather.ts";
import { safeRange } from "../../columns/statistics.ts";
import { range } from "../../core/types/range.ts";
import { BOOLEAN, type DataType, isFloating, type Value } from "../../core/types/types.ts";
import type { Captures, Spare } from "../loops/cache.ts";
import { type GeneratedLoop, MAX_CHUNK_ROWS } from "../loops/loop.ts";
import type { Facts } from "../loops/shape.ts";
import {
  bytesOfObjects,
  bytesPerRow,
  createVector,
  fillVector,
  flushLog,
  growVector,
  scatter,
  type Vector,
  vectorShape,
  viewOf,
} from "../loops/vector.ts";
import { thresholds } from "../thresholds.ts";
import { Grouping, type Interners } from "./grouping.ts";
import { isInterned, type Packing } from "./packing.ts";
import type { SlotLayout } from "./program.ts";

/** A group's bucket, and its share of the free ones. */
const BUCKET_BYTES = 12;

/** Hashed groups' slots are initialised this far ahead of their use. Memory beyond that is not touched, and so is free. */
const INITIALISED_AHEAD = 4096;

const FLAGS = { ...vectorShape(BOOLEAN, { nullable: false, range: range(0, 1) }), initial: false };

/** The groups of an aggregation, under one layout of the slots and one packing of the keys. */
export class Groups {
  readonly layout: SlotLayout;
  readonly grouping: Grouping;
  /** The layout's vectors, and then the flags of direct indexing if it needs them. */
  readonly vectors: readonly Vector[];
  /** What a group takes in the vectors and the hash table. */
  readonly bytesPerGroup: number;
  /** Its arrays are those of an earlier run, and so are likely to be large enough. */
  readonly isReused: boolean;
  readonly #shapes: SlotLayout["vectors"];
  readonly #presenceSlot: number | undefined;
  readonly #packingNumbers: string;
  /** How many groups the vectors have room for. */
  capacity: number;
  #initialised = 0;
  #countAtGrowth = 0;
  #rowsSinceGrowth = 0;
  #earlyRate = 1;

  /** `spare` arrays are used again if they are the right ones. */
  constructor(types: readonly DataType[], layout: SlotLayout, packing: Packing, interners: Interners, spare?: Spare) {
    const indexed = types.length > 0 && packing.positions !== undefined;
    const shapes = indexed && layout.presenceSlot === undefined ? [...layout.vectors, FLAGS] : layout.vectors;
    const fits =
      spare?.table?.width === (packing.positions === undefined ? packing.words : undefined) &&
      spare?.vectors.length === shapes.length &&
      spare.vectors.every(
        ({ shape, values, carries }, i) =>
          shape === shapes[i] && !carries && values.length === (packing.positions ?? spare.table?.room),
      );
    const reused = fits ? spare : undefined;
    const capacity = packing.positions ?? reused?.table?.room ?? 0;
    reused?.table?.clear();
    this.layout = layout;
    this.grouping = new Grouping(types, packing, interners, reused?.table);
    this.vectors = reused?.vectors ?? shapes.map((shape) => createVector(shape, capacity));
    this.bytesPerGroup = bytesPerRow(shapes) + (this.grouping.table ? 4 * packing.words + BUCKET_BYTES : 0);
    this.isReused = reused !== undefined;
    this.#shapes = shapes;
    this.#presenceSlot = indexed ? (layout.presenceSlot ?? layout.vectors.length) : undefined;
    this.#packingNumbers = packing.keys.map(({ base, scale }) => `${base} ${scale}`).join();
    this.capacity = capacity;
    this.#initialise(packing.positions ?? 0);
  }

  /** The bytes that the groups hold. It visits every collection. */
  measure(): number {
    const count = this.grouping.table?.count ?? this.capacity;
    return this.vectors.reduce(
      (bytes, vector) => bytes + bytesOfObjects(vector, 0, count) + ((vector.log ?? vector.extremes)?.bytes ?? 0),
      count * this.bytesPerGroup,
    );
  }

  /** Makes room for `extra` more groups, and says whether that moved them. `rowsLeft` rows are known to be on their way. */
  reserve(extra: number, rowsLeft = 0): boolean {
    const { table } = this.grouping;
    if (!table) return false;
    const needed = table.count + extra;
    if (needed > table.room) table.reserve(Math.max(needed, this.#estimateGroups(table.count, rowsLeft)));
    const grows = table.room > this.capacity;
    if (grows) for (const vector of this.vectors) growVector(vector, table.room);
    this.capacity = table.room;
    if (needed > this.#initialised) this.#initialise(Math.min(needed + INITIALISED_AHEAD, table.room));
    this.#rowsSinceGrowth += extra;
    return grows;
  }

  /**
   * Estimates the final number of groups, which saves doubling the table many times. At first, every row that passes the
   * filters starts a group. If keys are drawn evenly, that rate then falls with the share of all groups that is still unseen.
   */
  #estimateGroups(count: number, rowsLeft: number): number {
    const rate = (count - this.#countAtGrowth) / Math.max(1, this.#rowsSinceGrowth);
    this.#countAtGrowth = count;
    this.#rowsSinceGrowth = 0;
    if (count < thresholds.estimateFromGroups / 4 && rate > 0) this.#earlyRate = rate;
    if (count < thresholds.estimateFromGroups) return 0;
    const share = Math.min(rate / this.#earlyRate, 1);
    const unseen = Math.min(rate * rowsLeft, (count * share) / Math.max(1 - share, 1e-9));
    return Math.ceil(Math.min(count + unseen + MAX_CHUNK_ROWS, 16 * count));
  }

  /** The position of each row's group, which is made if it is new. */
  locate(keys: readonly Column[], length: number): Int32Array {
    for (const vector of this.vectors) flushLog(vector);
    const positions = this.grouping.locate(keys, length);
    this.reserve(0);
    if (this.#presenceSlot === this.layout.vectors.length) {
      const flags = this.vectors[this.#presenceSlot].values;
      for (let row = 0; row < length; row++) flags[positions[row]] = 1;
    }
    return positions;
  }

  /** Takes over the groups of a partial state whose slots fit this layout. */
  load(keys: readonly Column[], { columns, length }: Batch): void {
    const positions = this.locate(keys, length);
    const sources = new Map(
      this.layout.slots.flatMap((slot, i) => ("vector" in slot ? [[slot.vector, i] as const] : [])),
    );
    for (const [vector, slot] of sources) scatter(this.vectors[vector], columns[keys.length + slot], positions);
  }

  /**
   * The keys and every slot of the plan, as they are now. With `consume`, the result may share the slots' arrays.
   * `asNumbers` leaves interned keys as their numbers, for groups that only move to another layout.
   */
  partial(consume = false, asNumbers = false): Batch {
    const present =
      this.#presenceSlot === undefined
        ? undefined
        : (this.vectors[this.#presenceSlot].values as Uint8Array | Int32Array);
    const { keys, length, positions } = this.grouping.groups(present, consume, asNumbers);
    const stored = this.layout.vectors.map((_, i) => {
      const view = viewOf(this.vectors[i], positions ? this.capacity : length);
      if (positions) return take(view, positions);
      return consume && isTyped(view.values) && !view.nulls
        ? { values: view.values.subarray(0, length) }
        : slice(view, 0, length);
    });
    const slots = this.layout.slots.map((slot) => ("vector" in slot ? stored[slot.vector] : repeated(slot, length)));
    return { length, columns: [...keys, ...slots] };
  }

  /** What the loop captures from these groups. */
  captures({ split, capturesGroups = !this.grouping.table }: GeneratedLoop): Captures {
    const { table } = this.grouping;
    const captured = table ? [table.buckets] : this.vectors.map(({ values }) => values);
    // Other loops read the arrays at each call, but a split loop keeps those of its last call.
    return { arrays: capturesGroups ? captured : split ? [this] : [], numbers: this.#packingNumbers };
  }

  #initialise(end: number): void {
    for (const [i, vector] of this.vectors.entries())
      fillVector(vector, this.#shapes[i].initial, this.#initialised, end);
    this.#initialised = end;
  }
}

function repeated({ value, type }: { value: Value; type: DataType }, length: number): Column {
  const bounds =
    typeof value === "boolean" || (typeof value === "number" && Number.isFinite(value))
      ? range(+value, +value)
      : undefined;
  const vector = createVector(vectorShape(type, { nullable: value === null, range: bounds }), length);
  fillVector(vector, value, 0);
  return { values: vector.values, nulls: length > 0 ? vector.nulls : undefined, range: bounds };
}

/** A partial state's keys as `Groups` takes them, with what a packing must cover to hold them. */
export function keysOf(
  { columns, length }: Batch,
  types: readonly DataType[],
  interners: Interners,
): { keys: Column[]; demands: Facts[] } {
  const keys = types.map((type, i): Column => {
    if (!isInterned(type)) return columns[i];
    const values = interners[i].idsOf(columns[i], length);
    return { values, nulls: columns[i].nulls, range: range(0, Math.max(0, interners[i].size - 1)) };
  });
  const demands = keys.map((key, i) => ({
    nullable: key.nulls !== undefined,
    range: isFloating(types[i]) ? undefined : safeRange(key, length),
  }));
  return { keys, demands };
}
