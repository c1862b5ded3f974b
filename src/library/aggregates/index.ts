import { DISTRIBUTION } from "./distribution.ts";
import { EXTREMES } from "./extremes.ts";
import { LISTS } from "./lists.ts";
import { LOGIC } from "./logic.ts";
import { MOMENTS } from "./moments.ts";
import { PICKS } from "./picks.ts";
import { PRODUCTS } from "./products.ts";
import type { AggregateFunction } from "./record.ts";
import { REGRESSION } from "./regression.ts";
import { TOTALS } from "./totals.ts";

/** Every built-in aggregate, a family at a time. */
export const AGGREGATE_FUNCTIONS: readonly AggregateFunction[] = [
  ...PRODUCTS,
  ...TOTALS,
  ...EXTREMES,
  ...MOMENTS,
  ...REGRESSION,
  ...LOGIC,
  ...PICKS,
  ...DISTRIBUTION,
  ...LISTS,
];
