/** Numbering the buckets of a histogram. */

import { doubleToBigint } from "./integer.ts";

/** How many of `count` equal buckets from `start` to `end` lie wholly before the value: -1 if it is before `start`. */
export function bucketsBefore(value: number, start: number, end: number, count: number): number {
  if (start < end ? value < start : value > start) return -1;
  if (start < end ? value >= end : value <= end) return count;
  return Math.trunc((count * Math.abs(value - start)) / Math.abs(end - start)) || 0;
}

/** The number of the value's bucket, counting from 1, for a `count` of any size. */
export function wideBucket(value: number, start: number, end: number, count: bigint): bigint {
  if (start < end ? value >= end : value <= end) return count + 1n;
  return BigInt.asIntN(64, doubleToBigint(bucketsBefore(value, start, end, Number(count))) + 1n);
}
