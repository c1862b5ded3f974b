import { DISTRIBUTION } from "./distribution.ts";
import { LISTS } from "./lists.ts";
import { LOGIC } from "./logic.ts";
import { MIN_AND_MAX } from "./min-max.ts";
import { MOMENTS } from "./moments.ts";
import { PRODUCTS } from "./products.ts";
import type { AggregateFunction } from "./record.ts";
import { REGRESSION } from "./regression.ts";
import { SELECTORS } from "./selectors.ts";
import { COUNTS_AND_SUMS } from "./sums.ts";

/** Every built-in aggregate, a family at a time. */
export const AGGREGATE_FUNCTIONS: readonly AggregateFunction[] = [
  ...PRODUCTS,
  ...COUNTS_AND_SUMS,
  ...MIN_AND_MAX,
  ...MOMENTS,
  ...REGRESSION,
  ...LOGIC,
  ...SELECTORS,
  ...DISTRIBUTION,
  ...LISTS,
];
