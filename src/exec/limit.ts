import { SinterError } from "../core/errors.ts";
import type { ParameterValues } from "./sink.ts";

/** A LIMIT or an OFFSET: a number, or the name of the parameter that holds it. */
export type Count = number | string | undefined;

/** The rows to keep, from `start` up to but not including `end`. */
export interface RowWindow {
  readonly start: number;
  readonly end: number;
}

export function rowWindow(offset: Count, limit: Count, parameters: ParameterValues): RowWindow {
  const start = countOf(offset, parameters) ?? 0;
  const count = countOf(limit, parameters) ?? Infinity;
  return count === 0 ? { start: 0, end: 0 } : { start, end: start + count };
}

function countOf(count: Count, parameters: ParameterValues): number | undefined {
  if (typeof count !== "string") return count;
  const value = parameters.get(count);
  if (value !== null && Number(value) >= 0) return Number(value);
  const reason = `The parameter :${count} counts rows, so it cannot be ${value}.`;
  throw new SinterError("INVALID_LIMIT_LIKE_EXPRESSION", reason);
}

/** The window for the rows that follow `count` others. */
export const after = ({ start, end }: RowWindow, count: number): RowWindow => ({
  start: Math.max(0, start - count),
  end: Math.max(0, end - count),
});
