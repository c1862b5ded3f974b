/** The copies from which Snappy, LZ4 and Zstandard build their output. They move whole vectors, and so overshoot. */

/** What a decompressor returns for input that is corrupt, or too unusual to be worth a kernel's code. */
export const REFUSED: i32 = -1;

export const VECTOR: usize = 16;
/** Beyond this many bytes, the host's `memory.copy` repays the cost of calling it. */
const BULK: usize = 512;

/** For each period from 1 to `VECTOR`, the shuffle that repeats that many bytes across a vector. */
const REPEATS = memory.data(17 * 16, 16);
for (let period: usize = 1; period <= VECTOR; period++)
  for (let lane: usize = 0; lane < VECTOR; lane++) store<u8>(REPEATS + period * VECTOR + lane, lane % period);

/** The first `period` bytes at `from`, repeated to fill a vector. The period must not be 0. */
export function repeated(from: usize, period: usize): v128 {
  return i8x16.swizzle(v128.load(from), v128.load(min(period, VECTOR) * VECTOR, REPEATS));
}

/** Reads and writes up to a vector too much. If the ranges overlap, `from` must be at least a vector after `to`. */
export function copyLiterals(to: usize, from: usize, length: usize): void {
  v128.store(to, v128.load(from));
  if (length > VECTOR) {
    if (length > BULK) memory.copy(to + VECTOR, from + VECTOR, length - VECTOR);
    else for (let i = VECTOR; i < length; i += VECTOR) v128.store(to + i, v128.load(from + i));
  }
}

/** Copies from `distance` bytes back, which may overlap what is being written. Writes up to a vector too much. */
export function copyMatch(to: usize, distance: usize, length: usize): void {
  const first = inline.always(repeated(to - distance, distance));
  v128.store(to, first);
  if (length <= VECTOR) return;
  if (distance >= VECTOR) {
    for (let i = VECTOR; i < length; i += VECTOR) v128.store(to + i, v128.load(to + i - distance));
  } else {
    // The same vector fits again after any whole number of periods.
    const step = VECTOR - (VECTOR % distance);
    for (let i = step; i < length; i += step) v128.store(to + i, first);
  }
}
