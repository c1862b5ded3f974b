import { SinterError } from "../../errors.ts";

const MOST_THREADS = 1024;

export function checkThreads(threads: number | undefined): void {
  if (threads === undefined || (Number.isInteger(threads) && threads >= 1 && threads <= MOST_THREADS)) return;
  throw new SinterError("INVALID_ARGUMENT", `The option threads must be a whole number from 1 to ${MOST_THREADS}.`);
}
