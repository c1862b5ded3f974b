/** Quickselect. */

/**
 * Reorders the first `length` values, none of them NaN, so that the one at `rank` is where sorting would put it, with
 * none greater before it and none less after it.
 */
export function select(values: Float64Array, length: number, rank: number): void {
  let low = 0;
  let high = length - 1;
  // A run of bad pivots ends in a sort, so that no input takes quadratic time.
  for (let rounds = 2 * (32 - Math.clz32(length)); low < high; rounds--) {
    if (rounds === 0) {
      values.subarray(low, high + 1).sort();
      return;
    }
    const pivot = middleOf(values[low], values[(low + high) >>> 1], values[high]);
    const less = moveBelow(values, low, high, pivot);
    if (rank < less) high = less - 1;
    else if (less > low) low = less;
    else {
      low = moveEqual(values, low, high, pivot);
      if (rank < low) return;
    }
  }
}

const middleOf = (a: number, b: number, c: number): number => Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));

/** Moves the values below `pivot` to the front, and gives their end. It has no branch to mispredict. */
function moveBelow(values: Float64Array, low: number, high: number, pivot: number): number {
  let end = low;
  for (let i = low; i <= high; i++) {
    const value = values[i];
    values[i] = values[end];
    values[end] = value;
    end += +(value < pivot);
  }
  return end;
}

/** The same for the values equal to `pivot`. */
function moveEqual(values: Float64Array, low: number, high: number, pivot: number): number {
  let end = low;
  for (let i = low; i <= high; i++) {
    const value = values[i];
    values[i] = values[end];
    values[end] = value;
    end += +(value === pivot);
  }
  return end;
}
