import { EXTREMES } from "./extremes.ts";
import { MOMENTS } from "./moments.ts";
import { PRODUCTS } from "./products.ts";
import type { AggregateFunction } from "./record.ts";
import { TOTALS } from "./totals.ts";

export const AGGREGATE_FUNCTIONS: readonly AggregateFunction[] = [...PRODUCTS, ...TOTALS, ...EXTREMES, ...MOMENTS];
