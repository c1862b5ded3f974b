/** Lets threads divide rows among themselves as they go, so that none waits long for a slower one. */

import type { Span } from "../../exec/sink.ts";

const PIECES_PER_THREAD = 64;

export interface Claimant {
  /** In shared memory: for each piece of the rows, 0 or the number of the thread that has taken it plus one. */
  readonly owners: Int32Array;
  readonly index: number;
}

export const unclaimedPieces = (threads: number): Int32Array =>
  new Int32Array(new SharedArrayBuffer(4 * PIECES_PER_THREAD * threads));

/**
 * A thread's own run of pieces from the front, and then the others' from the back, as far as nobody else has taken them.
 * A thread that takes over from one that died has its number, and so gets the pieces of that one too.
 */
export function* claimPieces({ owners, index }: Claimant, rows: number): Iterable<Span> {
  const { length } = owners;
  const first = index * PIECES_PER_THREAD;
  const boundary = (piece: number): number => Math.ceil((rows * piece) / length);
  for (let turn = 0; turn < length; turn++) {
    const piece = turn < PIECES_PER_THREAD ? first + turn : (first + length + PIECES_PER_THREAD - 1 - turn) % length;
    const owner = Atomics.compareExchange(owners, piece, 0, index + 1);
    if (owner === 0 || owner === index + 1) yield [boundary(piece), boundary(piece + 1)];
  }
}
