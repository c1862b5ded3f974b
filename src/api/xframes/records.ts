/** The aggregates that XFrames has and SQL lacks. Only `groupby`'s queries can call them. */

import { copyEntries, countsByValue, mergeEntries, putEntry } from "../../core/collections/maps.ts";
import { BIGINT, type DataType, mapOf } from "../../core/types/types.ts";
import { collectionFormula, VALUE_COUNTS } from "../../library/aggregates/collection.ts";
import type { AggregateCallable, AggregateOverload, SlotFormula } from "../../library/aggregates/record.ts";
import { selectorSlot } from "../../library/aggregates/selectors.ts";

const record = (name: string, overload: AggregateOverload): AggregateCallable => ({
  name,
  aggregate: true,
  overloads: [overload],
});

/** `y` in the first row that has the best `x`. Unlike `min_by` and `max_by`, this keeps the first row of a tie. */
function firstBest(name: string, better: "<" | ">"): AggregateCallable {
  const beats = (next: string, best: string): string => `coalesce(${next} ${better} ${best}, ${next} IS NOT NULL)`;
  const slot = (own: string, type: DataType, next: string): SlotFormula =>
    selectorSlot(own, type, next, beats("x", "best"), beats("right.best", "left.best"));
  return record(name, {
    args: ["ordered", "any"],
    define: ({ types }) => ({
      args: ["x", "y"],
      acceptsNulls: true,
      ordered: true,
      slots: { best: slot("best", types[0], "x"), picked: slot("picked", types[1], "y") },
      result: "picked",
    }),
  });
}

/** A map from each `k` to its last `v`. */
const concat = record("concat_entries", {
  args: ["ordered", "any"],
  define: ({ types }) =>
    collectionFormula(
      { name: "entries", add: putEntry, merge: mergeEntries },
      { args: ["k", "v"], holds: types, acceptsNulls: true, ordered: true, when: "k IS NOT NULL" },
      { name: "copy_entries", returns: mapOf(types[0], types[1]), read: copyEntries, empty: new Map() },
    ),
});

/** A map from each `x` to its number of rows. */
const valuesCount = record("values_count", {
  args: ["ordered"],
  define: ({ types }) =>
    collectionFormula(
      VALUE_COUNTS,
      { args: ["x"], holds: types, ordered: true },
      { name: "counts_by_value", returns: mapOf(types[0], BIGINT), read: countsByValue, empty: new Map() },
    ),
});

export const RECORDS: readonly AggregateCallable[] = [
  firstBest("argmin", "<"),
  firstBest("argmax", ">"),
  concat,
  valuesCount,
];
