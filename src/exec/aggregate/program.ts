/** What the compiler tells the sink about an aggregation, as plain data beside the generated loops. */

import type { DataType, Value } from "../../core/types/types.ts";
import type { GeneratedLoop, Signature } from "../loops/loop.ts";
import type { ColumnShape, Facts, Read, Shape } from "../loops/shape.ts";
import type { VectorShape } from "../loops/vector.ts";
import type { Packing } from "./packing.ts";

/** Where a state keeps its slots. */
export interface SlotLayout {
  /** States with equal keys keep their slots in the same way. */
  readonly key: string;
  readonly vectors: readonly (VectorShape & { readonly initial: Value })[];
  /** For each slot of the plan, the vector that holds it, or the value that it has in every group. */
  readonly slots: readonly ({ readonly vector: number } | { readonly value: Value; readonly type: DataType })[];
  /** A vector that is never zero in a group that has rows. Without one, direct indexing keeps a flag for each group. */
  readonly presenceSlot: number | undefined;
}

export interface KeyFacts extends Facts {
  /** The one input column that the key depends on, and whether the key is that column as it stands. */
  readonly column?: number | undefined;
  readonly bare: boolean;
  /** For an interned key that only chooses among constants, how many there are. */
  readonly choices?: number | undefined;
}

/** How the keys of one batch become positions. `reusesCodes` marks the keys whose dictionary codes need no translation. */
export interface KeyPlan {
  readonly packing: Packing;
  readonly reusesCodes: readonly boolean[];
  /** The hash table is large, so a loop does best to hand it a block of keys at a time. Either way is right. */
  readonly large?: boolean | undefined;
  /** The groups' arrays may soon be replaced, and a loop that captured them would be optimised again each time. */
  readonly growing?: boolean | undefined;
}

/** An aggregation under one set of assumptions. */
export interface Specialisation<L extends GeneratedLoop = GeneratedLoop> {
  readonly layout: SlotLayout;
  readonly keys: readonly KeyFacts[];
  /** The loop for a batch with this storage and these nulls. Its ranges are those that were assumed. */
  loop(columns: readonly ColumnShape[], keys: KeyPlan): L;
}

export interface AggregateProgram<L extends GeneratedLoop = GeneratedLoop> extends Signature {
  readonly keyTypes: readonly DataType[];
  /** Groups must come out in the order in which they first appeared. */
  readonly ordered: boolean;
  /** For a program that has loops for only some packings. It stands in for `pack`, and may cover more than is demanded. */
  readonly pack?: (types: readonly DataType[], demands: readonly Facts[], room: number) => Packing;
  /**
   * `rows` is the most rows that the state will have seen. It is infinite once the state has merged another, whose rows
   * are unknown, and then the layout assumes nothing at all.
   */
  specialise(assumed: Shape<Facts>, rows: number): Specialisation<L>;
  /** The layout that assumes nothing, the slots that it reads from a partial state, and the loop that merges them. */
  merging(): { readonly layout: SlotLayout; readonly reads: readonly Read[]; loop(shape: Shape): L };
}
