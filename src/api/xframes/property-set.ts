import { describeValue } from "../../core/external/errors.ts";
import { parseType } from "../../frontend/sql/schema.ts";
import { invalid } from "../../library/custom/checks.ts";

/** A group's rows in input order. Each iteration creates new row objects, one at a time. */
export interface Rows<Row = Record<string, unknown>> extends Iterable<Row> {
  readonly length: number;
}

const isCount = (value: unknown): value is number => Number.isInteger(value) && (value as number) >= 0;

/** A custom aggregator. Paired with its arguments, as `[propertySet, cols]`, it is an operation of `groupby`. */
export class AggregatorPropertySet<Row = Record<string, unknown>, Cols extends readonly unknown[] = readonly string[]> {
  /** Computes the value of one group. */
  readonly aggFunction: (rows: Rows<Row>, cols: Cols) => unknown;
  /** A type such as `"double"`, or the position in `cols` of the column whose type the result has. */
  readonly outputType: string | number;
  readonly defaultColumnName: string;
  /** The length of `cols`. */
  readonly numArgs: number;

  constructor(
    aggFunction: (rows: Rows<Row>, cols: Cols) => unknown,
    outputType: string | number,
    defaultColumnName: string,
    numArgs: number,
  ) {
    const refuse = (part: string, expected: string, found: unknown): Error =>
      invalid(
        `An aggregator's ${part} must be ${expected}, not ${describeValue(found)}.`,
        "Write new AggregatorPropertySet(aggFunction, outputType, defaultColumnName, numArgs).",
      );
    if (typeof aggFunction !== "function") throw refuse("aggFunction", "a function", aggFunction);
    if (typeof defaultColumnName !== "string") throw refuse("defaultColumnName", "a string", defaultColumnName);
    if (!isCount(numArgs)) throw refuse("numArgs", "a whole number", numArgs);
    if (typeof outputType === "string") parseType(outputType);
    else if (!isCount(outputType) || outputType >= numArgs) {
      throw refuse("outputType", `a type such as "double", or a position in cols below ${numArgs}`, outputType);
    }
    this.aggFunction = aggFunction;
    this.outputType = outputType;
    this.defaultColumnName = defaultColumnName;
    this.numArgs = numArgs;
  }
}

/** An aggregator with any types of rows and arguments. */
export type AnyPropertySet = Omit<AggregatorPropertySet, "aggFunction"> & {
  readonly aggFunction: (rows: never, cols: never) => unknown;
};
