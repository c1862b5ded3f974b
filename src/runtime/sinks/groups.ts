import { range } from "../../types/range.ts";
import { BOOLEAN, type DataType, isFloating, type Value } from "../../types/types.ts";
import type { Batch, Column, NumberArray } from "../column.ts";
import { slice, take } from "../gather.ts";
import { Grouping, type Interners } from "../grouping/grouping.ts";
import { isInterned, type Packing } from "../grouping/packing.ts";
import type { Facts } from "../shape.ts";
import { safeRange } from "../statistics.ts";
import { createVector, fillVector, growVector, scatter, type Vector, vectorShape, viewOf } from "../vector.ts";
import type { SlotLayout } from "./layout.ts";

const FLAGS = { ...vectorShape(BOOLEAN, { nullable: false, range: range(0, 1) }), initial: false };

/** The groups of an aggregation, under one layout of the slots and one packing of the keys. */
export class Groups {
  readonly layout: SlotLayout;
  readonly grouping: Grouping;
  /** The layout's vectors, and then the flags of direct indexing if it needs them. */
  readonly vectors: readonly Vector[];
  readonly #shapes: SlotLayout["vectors"];
  readonly #witness: number | undefined;
  #capacity: number;

  /** `spare` vectors are used again if they are the right ones. */
  constructor(
    types: readonly DataType[],
    layout: SlotLayout,
    packing: Packing,
    interners: Interners,
    spare?: readonly Vector[],
  ) {
    const indexed = types.length > 0 && packing.positions !== undefined;
    const shapes = indexed && layout.witness === undefined ? [...layout.vectors, FLAGS] : layout.vectors;
    const capacity = packing.positions ?? 0;
    const reusable =
      spare?.length === shapes.length &&
      spare.every(({ shape, values }, i) => shape === shapes[i] && values.length === capacity);
    this.layout = layout;
    this.grouping = new Grouping(types, packing, interners);
    this.vectors = reusable ? spare : shapes.map((shape) => createVector(shape, capacity));
    this.#shapes = shapes;
    this.#witness = indexed ? (layout.witness ?? layout.vectors.length) : undefined;
    this.#capacity = capacity;
    this.#initialise(0, !reusable);
  }

  /** Makes room for `extra` more groups. Direct indexing always has it. */
  reserve(extra: number): void {
    const { table } = this.grouping;
    if (!table) return;
    table.reserve(extra);
    const start = this.#capacity;
    if (table.count + extra <= start) return;
    this.#capacity = Math.max(table.count + extra, 2 * start);
    for (const vector of this.vectors) growVector(vector, this.#capacity);
    this.#initialise(start, true);
  }

  /** The position of each row's group, which is made if it is new. */
  locate(keys: readonly Column[], length: number): Int32Array {
    const positions = this.grouping.locate(keys, length);
    this.reserve(0);
    if (this.#witness === this.layout.vectors.length) {
      const flags = this.vectors[this.#witness].values;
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

  /** A copy of the keys and of every slot of the plan, which says nothing of how they are kept here. */
  partial(): Batch {
    const present = this.#witness === undefined ? undefined : (this.vectors[this.#witness].values as NumberArray);
    const { keys, length, positions } = this.grouping.groups(present);
    const stored = this.layout.vectors.map((_, i) => {
      const view = viewOf(this.vectors[i], positions ? this.#capacity : length);
      return positions ? take(view, positions) : slice(view, 0, length);
    });
    const slots = this.layout.slots.map((slot) => ("vector" in slot ? stored[slot.vector] : repeated(slot, length)));
    return { length, columns: [...keys, ...slots] };
  }

  /** What a loop over these groups captures. Hashed groups grow, so their arrays are read at each chunk instead. */
  captured(): unknown[] {
    const parts: unknown[] = this.grouping.table ? [] : this.vectors.map(({ values }) => values);
    for (const { base, scale } of this.grouping.packing.keys) parts.push(base, scale);
    return parts;
  }

  #initialise(start: number, zeroed: boolean): void {
    this.vectors.forEach((vector, i) => {
      fillVector(vector, this.#shapes[i].initial, start, zeroed);
    });
  }
}

function repeated({ value, type }: { value: Value; type: DataType }, length: number): Column {
  const bounds =
    typeof value === "boolean" || (typeof value === "number" && Number.isFinite(value))
      ? range(+value, +value)
      : undefined;
  const vector = createVector(vectorShape(type, { nullable: value === null, range: bounds }), length);
  fillVector(vector, value, 0, true);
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
