export {
  ARGMAX,
  ARGMIN,
  CONCAT,
  COUNT,
  MAX,
  MEAN,
  MIN,
  QUANTILE,
  SELECT_ONE,
  STDV,
  SUM,
  VALUES,
  VALUES_COUNT,
  VARIANCE,
} from "./built-ins.ts";
export { type GroupbyOptions, groupby } from "./groupby.ts";
export type { Aggregator, Operation } from "./operations.ts";
export { AggregatorPropertySet, type Rows } from "./property-set.ts";
