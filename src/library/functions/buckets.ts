/** Histogram buckets. */

import { code, join } from "../../core/code/code.ts";
import { range, SAFE, within } from "../../core/types/range.ts";
import { BIGINT } from "../../core/types/types.ts";
import { bucketsBefore, wideBucket } from "../../core/values/buckets.ts";
import { type Emit, type Operation, viaHelper } from "../expr/operation.ts";
import type { ScalarFunction } from "./record.ts";
import { type Condition, nullWhen } from "./shared/null-or-fail.ts";

const MAX_BIGINT = 2n ** 63n - 1n;

const emitNoBuckets: Emit = (x, start, end, count) =>
  code`${count} <= 0 || ${x} !== ${x} || ${start} === ${end} || !Number.isFinite(${start}) || !Number.isFinite(${end})`;

const NO_BUCKETS: Condition = {
  evaluate: (x: number, start: number, end: number, count: bigint) =>
    count <= 0n || count === MAX_BIGINT || Number.isNaN(x) || start === end || ![start, end].every(Number.isFinite),
  emit: (x, start, end, count) => code`${emitNoBuckets(x, start, end, count)} || ${count} === ${MAX_BIGINT}`,
  bounded: (x, start, end, count) =>
    x && start && end && count && count.min > 0 && (start.max < end.min || end.max < start.min)
      ? undefined
      : emitNoBuckets,
};

const BUCKET: Operation = {
  ...viaHelper(BIGINT, wideBucket),
  bounded(_, start, end, count) {
    // With huge ends an intermediate value could overflow, and the result could exceed the last bucket.
    if (!count || ![start, end].every((bounds) => bounds && within(bounds, SAFE)) || count.max > 2 ** 50)
      return undefined;
    const buckets = range(0, Math.max(count.max, 0) + 1);
    return { emit: (...args) => code`${bucketsBefore}(${join(args)}) + 1`, range: buckets };
  },
};

export const BUCKETS: readonly ScalarFunction[] = [
  {
    name: "width_bucket",
    summary:
      "Which of `count` equal buckets from `start` to `end` holds `x`: 0 before the first, `count + 1` after the last.",
    params: ["x", "start", "end", "count"],
    examples: [
      ["width_bucket(35, 0, 100, 10)", "4"],
      ["width_bucket(35, 100, 0, 10)", "7"],
    ],
    overloads: [{ args: ["double", "double", "double", "bigint"], ...nullWhen(NO_BUCKETS, BUCKET) }],
  },
];
