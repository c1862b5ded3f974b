import { invalidArgument } from "../../core/errors.ts";
import { suggest } from "../../core/suggest.ts";
import { type Input, inferSchema } from "../../formats/input.ts";
import { parseSchema } from "../../frontend/sql/schema.ts";
import { type CompileOptions, checkValues } from "../kernel/api.ts";
import { chooseEngine } from "../kernel/choose.ts";
import type { Table } from "../table.ts";
import type { Operation } from "./operations.ts";
import { planGroupby } from "./plan.ts";

export type GroupbyOptions = Pick<CompileOptions, "schema" | "engine">;

type Groupby = <Row = Record<string, unknown>>(
  data: Input,
  keys: string | readonly string[],
  ...operations: readonly Operation[]
) => Table<Row>;

const OPTIONS: readonly string[] = ["schema", "engine"];

/** A `groupby` that uses the given schema and engine. */
function groupbyWith(options: GroupbyOptions = {}): Groupby {
  const unknown = Object.keys(options).find((name) => !OPTIONS.includes(name));
  if (unknown !== undefined) {
    throw invalidArgument(`groupby has no option named ${unknown}.`, suggest(unknown, OPTIONS));
  }
  checkValues(options);
  const declared = options.schema === undefined ? undefined : parseSchema(options.schema);
  return (data, keys, ...operations) => {
    const engine = chooseEngine(options.engine ?? "auto").name;
    return planGroupby(declared ?? inferSchema(data), keys, operations, engine).run(data);
  };
}

/** A table with a row for each distinct value of the keys: the keys, and then a column for each aggregator. */
export const groupby: Groupby & { readonly with: typeof groupbyWith } = Object.assign(groupbyWith(), {
  with: groupbyWith,
});
