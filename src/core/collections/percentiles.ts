/** Exact percentiles of a list of doubles, or of doubles with their counts. */

import { SinterError } from "../errors.ts";
import type { Doubles } from "./doubles.ts";
import { quickselect } from "./quickselect.ts";
import { addCount, distinctValues, type ValueCounts } from "./value-counts.ts";

export interface Percentiles {
  /** Fractions from 0 to 1. The result is a number for a number, and an array for an array. */
  readonly percentages: number | readonly number[];
  /** Whether to return one of the input values instead of interpolating between two. */
  readonly discrete: boolean;
  readonly descending: boolean;
}

/** The value at a position in ascending order. */
type ValueAtRank = (rank: number) => number;

function computePercentiles(settings: Percentiles, count: number, ascending: ValueAtRank): number | number[] {
  const { percentages, discrete, descending } = settings;
  const at: ValueAtRank = descending ? (rank) => ascending(count - 1 - rank) : ascending;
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

/** Above this many percentages, one sort is faster than a quickselect for each. */
const MAX_SELECTIONS = 8;

/** Reorders the list in place, which is safe because its order is not significant. */
export function percentilesOf({ count, values }: Doubles, settings: Percentiles): number | number[] {
  const length = moveNaNsLast(values, count);
  const sorted = typeof settings.percentages !== "number" && settings.percentages.length > MAX_SELECTIONS;
  if (sorted) values.subarray(0, length).sort();
  let selected = -2;
  return computePercentiles(settings, count, (rank) => {
    if (rank >= length) return NaN;
    if (sorted) return values[rank];
    if (rank === selected + 1) return least(values, rank, length);
    quickselect(values, length, rank);
    selected = rank;
    return values[rank];
  });
}

/** Moves the NaNs to the end, and returns the number of other values. */
function moveNaNsLast(values: Float64Array, count: number): number {
  let length = count;
  for (let i = count - 1; i >= 0; i--) {
    if (!Number.isNaN(values[i])) continue;
    values[i] = values[--length];
    values[length] = NaN;
  }
  return length;
}

function least(values: Float64Array, start: number, end: number): number {
  let result = values[start];
  for (let i = start + 1; i < end; i++) if (values[i] < result) result = values[i];
  return result;
}

export function addWeighted(frequencies: ValueCounts | null, value: number, frequency: number): ValueCounts {
  if (frequency > 0) return addCount(frequencies, value, frequency);
  throw new SinterError("NEGATIVE_VALUES_IN_FREQUENCY_EXPRESSION", `A percentile's frequency is ${frequency}.`, {
    hint: "Leave out the rows with a negative frequency, using WHERE or FILTER.",
  });
}

export function weightedPercentilesOf(frequencies: ValueCounts, settings: Percentiles): number | number[] {
  const values = Float64Array.from(distinctValues(frequencies) as number[]).sort();
  let count = 0;
  const ends = values.map((value) => {
    for (const counts of frequencies) count += counts.get(value) ?? 0;
    return count;
  });
  return computePercentiles(settings, count, (rank) => values.at(ends.findIndex((end) => rank < end)) as number);
}
