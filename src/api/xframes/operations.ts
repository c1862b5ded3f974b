/** Normalises the arguments of `groupby` into one list of outputs. */

import { invalidArgument, SinterError } from "../../core/errors.ts";
import { describeValue } from "../../core/external/errors.ts";
import { quoteName, suggest } from "../../core/suggest.ts";
import type { Field } from "../../core/types/types.ts";
import { BuiltIn, COUNT } from "./built-ins.ts";
import { AggregatorPropertySet, type AnyPropertySet } from "./property-set.ts";

/** An aggregator with its arguments. */
export type Aggregator = readonly [AnyPropertySet | BuiltIn, readonly unknown[]];

type Single = Aggregator | typeof COUNT;

/** An aggregator, a list of operations, or an object from output names to aggregators. */
export type Operation = Single | readonly Operation[] | Readonly<Record<string, Single>>;

export interface Output<Kind = Aggregator[0]> {
  readonly name: string;
  readonly aggregator: Kind;
  readonly cols: readonly unknown[];
}

export function outputsOf(operation: unknown): Output[] {
  if (operation === COUNT || isAggregator(operation)) return [outputOf(operation)];
  if (Array.isArray(operation)) return Array.from(operation).flatMap(outputsOf);
  if (!isPlainObject(operation)) throw notAggregator("An operation", operation);
  return Object.entries(operation).map(([name, item]) => {
    if (item === COUNT || isAggregator(item)) return outputOf(item, name);
    throw notAggregator(`The operation ${quoteName(name)}`, item);
  });
}

function outputOf(single: unknown, name?: string): Output {
  const [aggregator, cols] = single === COUNT ? COUNT() : (single as Aggregator);
  const { defaultColumnName, numArgs } = aggregator;
  if (cols.length === numArgs) return { name: name ?? defaultColumnName, aggregator, cols };
  const takes = `${numArgs} ${numArgs === 1 ? "argument" : "arguments"}`;
  const reason = `The aggregator ${quoteName(defaultColumnName)} takes ${takes}, but was given ${cols.length}.`;
  throw new SinterError("WRONG_NUM_ARGS", reason, { hint: "numArgs counts every entry of cols, constants too." });
}

const isAggregator = (value: unknown): value is Aggregator =>
  Array.isArray(value) &&
  value.length === 2 &&
  (value[0] instanceof AggregatorPropertySet || value[0] instanceof BuiltIn) &&
  Array.isArray(value[1]);

const isPlainObject = (value: unknown): value is object =>
  Object.prototype.toString.call(value) === "[object Object]" &&
  !(value instanceof AggregatorPropertySet || value instanceof BuiltIn);

function notAggregator(subject: string, found: unknown): SinterError {
  const hint = 'Write SUM("price"), or [propertySet, ["price"]]. Options go in groupby.with({ ... }).';
  return invalidArgument(`${subject} is ${describeValue(found)}, not an aggregator.`, hint);
}

/** Finds the column with exactly this name. `user` is the subject of the error message. */
export function fieldNamed(name: unknown, fields: readonly Field[], user: string): Field {
  if (typeof name !== "string") {
    throw invalidArgument(`${user} needs a column's name, not ${describeValue(name)}.`);
  }
  const field = fields.find((candidate) => candidate.name === name);
  if (field) return field;
  const names = fields.map((candidate) => candidate.name);
  throw new SinterError("UNRESOLVED_COLUMN", `${user} names the column ${quoteName(name)}, but there is none.`, {
    hint: suggest(name, names) ?? "The input shows no columns. Give a schema with groupby.with({ schema }).",
  });
}

export const argumentField = ({ aggregator, cols }: Output, position: number, fields: readonly Field[]): Field =>
  fieldNamed(cols[position], fields, `The aggregator ${quoteName(aggregator.defaultColumnName)}`);
