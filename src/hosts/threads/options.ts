/** Chooses the number of threads. Every query over files loads this module, so it imports no other thread code. */

import { availableParallelism } from "node:os";
import { invalidArgument } from "../../core/errors.ts";
import type { Splitting } from "../../formats/file/source.ts";

const MOST_THREADS = 1024;

export function checkThreads(threads: number | undefined): void {
  if (threads === undefined || (Number.isInteger(threads) && threads >= 1 && threads <= MOST_THREADS)) return;
  throw invalidArgument(`The option threads must be a whole number from 1 to ${MOST_THREADS}.`);
}

/** About as much text as a thread reads in the time that another takes to start. */
export const STARTUP_BYTES = 64 * 2 ** 20;
/** Every thread opens every file, which for a small one is much of the work. */
const SMALL_FILE_BYTES = 8 * 2 ** 20;

/** The number of threads that was asked for, or else one per core, or fewer for a small input. */
export function threadsFor(splitting: Splitting | undefined, asked: number | undefined): number {
  if (!splitting) return 1;
  const { size, files } = splitting;
  const worthwhile = size / files < SMALL_FILE_BYTES ? 1 : Math.floor(size / STARTUP_BYTES) - 1;
  return asked ?? Math.max(1, Math.min(worthwhile, availableParallelism()));
}
