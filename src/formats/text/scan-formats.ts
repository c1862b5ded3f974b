import { NO_MARK } from "./numbers.ts";

/** The most common ways to write a value. That of a number is its decimal mark. */
export const SCAN_FORMATS = { point: 46, comma: 44, whole: NO_MARK, date: -2, timestamp: -3, long: -4 };

/** A fast path for the cells of one format. It agrees with its parser on every cell that it accepts. */
export interface FastParse {
  readonly format: number;
  /** How many bytes to leave out at each end of a cell. */
  readonly inset: number;
}
