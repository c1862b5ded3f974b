/** Lets threads claim morsels (small splits of the rows) as they go, so that none waits long for a slower one. */

import type { Split } from "../../exec/scan.ts";

const MORSELS_PER_THREAD = 64;

export interface Claimant {
  /** In shared memory: for each morsel of the rows, 0 or the number of the thread that has taken it plus one. */
  readonly owners: Int32Array;
  readonly index: number;
}

export const unclaimedMorsels = (threads: number): Int32Array =>
  new Int32Array(new SharedArrayBuffer(4 * MORSELS_PER_THREAD * threads));

/**
 * Claims the thread's own morsels from the front, and then any that other threads have left, from the back.
 * A thread that replaces a dead one has the same number, so it also gets the morsels that the dead one claimed.
 */
export function* claimMorsels({ owners, index }: Claimant, rows: number): Iterable<Split> {
  const { length } = owners;
  const first = index * MORSELS_PER_THREAD;
  const boundary = (morsel: number): number => Math.ceil((rows * morsel) / length);
  for (let turn = 0; turn < length; turn++) {
    const morsel = turn < MORSELS_PER_THREAD ? first + turn : (first + length + MORSELS_PER_THREAD - 1 - turn) % length;
    const owner = Atomics.compareExchange(owners, morsel, 0, index + 1);
    if (owner === 0 || owner === index + 1) yield { from: boundary(morsel), to: boundary(morsel + 1) };
  }
}
