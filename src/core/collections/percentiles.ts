/** Exact percentiles, of a list of doubles or of a tally of them. */

import { SinterError } from "../errors.ts";
import type { Doubles } from "./doubles.ts";
import { select } from "./select.ts";
import { addToTally, distinctValues, type Tally } from "./tally.ts";

export interface Percentiles {
  /** Each from 0 to 1. The answer has the same shape. */
  readonly percentages: number | readonly number[];
  /** Give one of the values, rather than interpolate between two. */
  readonly discrete: boolean;
  readonly descending: boolean;
}

/** The value at a position in ascending order. */
type Ranking = (rank: number) => number;

function answer(wanted: Percentiles, count: number, ascending: Ranking): number | number[] {
  const { percentages, discrete, descending } = wanted;
  const at: Ranking = descending ? (rank) => ascending(count - 1 - rank) : ascending;
  const one = (percentage: number): number => {
    if (discrete) return at(Math.max(Math.ceil(count * percentage) - 1, 0));
    const position = (count - 1) * percentage;
    const rank = Math.floor(position);
    const below = at(rank);
    const above = rank === position ? below : at(rank + 1);
    return below === above ? below : below + (position - rank) * (above - below);
  };
  return typeof percentages === "number" ? one(percentages) : percentages.map(one);
}

/** With more percentages than this, one sort beats a selection for each. */
const FEW = 8;

/** It reorders the list, whose order means nothing. */
export function percentilesOf({ count, values }: Doubles, wanted: Percentiles): number | number[] {
  const length = moveNaNsLast(values, count);
  const sorted = typeof wanted.percentages !== "number" && wanted.percentages.length > FEW;
  if (sorted) values.subarray(0, length).sort();
  let selected = -2;
  return answer(wanted, count, (rank) => {
    if (rank >= length) return Number.NaN;
    if (sorted) return values[rank];
    if (rank === selected + 1) return least(values, rank, length);
    select(values, length, rank);
    selected = rank;
    return values[rank];
  });
}

/** Tells how many of the values are not NaN. */
function moveNaNsLast(values: Float64Array, count: number): number {
  let length = count;
  for (let i = count - 1; i >= 0; i--) {
    if (!Number.isNaN(values[i])) continue;
    values[i] = values[--length];
    values[length] = Number.NaN;
  }
  return length;
}

function least(values: Float64Array, start: number, end: number): number {
  let result = values[start];
  for (let i = start + 1; i < end; i++) if (values[i] < result) result = values[i];
  return result;
}

export function addWeighted(tally: Tally | null, value: number, frequency: number): Tally {
  if (frequency > 0) return addToTally(tally, value, frequency);
  throw new SinterError("NEGATIVE_VALUES_IN_FREQUENCY_EXPRESSION", `A percentile's frequency is ${frequency}.`, {
    hint: "Leave out the rows with a negative frequency, using WHERE or FILTER.",
  });
}

export function weightedPercentilesOf(tally: Tally, wanted: Percentiles): number | number[] {
  const values = Float64Array.from(distinctValues(tally) as number[]).sort();
  let count = 0;
  const ends = values.map((value) => {
    for (const counts of tally) count += counts.get(value) ?? 0;
    return count;
  });
  return answer(wanted, count, (rank) => values.at(ends.findIndex((end) => rank < end)) as number);
}
