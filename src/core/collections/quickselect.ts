/** Quickselect. */

/**
 * Reorders the first `length` values, none of them NaN, so that the one at `rank` is where sorting would put it, with
 * none greater before it and none less after it.
 */
export function quickselect(values: Float64Array, length: number, rank: number): void {
  let start = 0;
  let end = length;
  // A run of bad pivots ends in a sort, so that no input takes quadratic time.
  for (let rounds = 2 * (32 - Math.clz32(length)); end - start > 1; rounds--) {
    if (rounds === 0) {
      values.subarray(start, end).sort();
      return;
    }
    const pivot = pivotFor(values, start, end, rank);
    const below = moveBelow(values, start, end, pivot);
    if (rank < below) end = below;
    else if (below > start) start = below;
    else {
      // The pivot is the minimum, so the only way to make progress is to move the values equal to it aside.
      start = moveEqual(values, start, end, pivot);
      if (rank < start) return;
    }
  }
}

const SAMPLE = 127;
const sample = /* @__PURE__ */ new Float64Array(SAMPLE);

/** For a long range, samples a pivot just past the wanted rank, so that the partition that remains is small. */
function pivotFor(values: Float64Array, start: number, end: number, rank: number): number {
  const length = end - start;
  if (length < 32 * SAMPLE) {
    const [a, b, c] = [values[start + (length >> 2)], values[start + (length >> 1)], values[end - 1 - (length >> 2)]];
    return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
  }
  for (let i = 0; i < SAMPLE; i++) sample[i] = values[start + Math.floor(((i + 0.5) * length) / SAMPLE)];
  const place = Math.floor(((rank - start) * SAMPLE) / length);
  return sample.sort()[2 * place < SAMPLE ? place + 6 : place - 6];
}

/** Partitions without branching on the values, to avoid mispredictions. Returns the end of the lower part. */
function moveBelow(values: Float64Array, start: number, end: number, pivot: number): number {
  let next = start;
  for (let i = start; i < end; i++) {
    const value = values[i];
    values[i] = values[next];
    values[next] = value;
    next += +(value < pivot);
  }
  return next;
}

function moveEqual(values: Float64Array, start: number, end: number, pivot: number): number {
  let next = start;
  for (let i = start; i < end; i++) {
    const value = values[i];
    if (value !== pivot) continue;
    values[i] = values[next];
    values[next++] = value;
  }
  return next;
}
