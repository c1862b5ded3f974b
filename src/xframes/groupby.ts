import { uniqueNames } from "../data/contents.ts";
import { type Input, inferSchema } from "../data/input.ts";
import { contentsOf, type Table, tableOf } from "../data/table.ts";
import { SinterError } from "../errors.ts";
import { type CompileOptions, checkValues } from "../kernel/api.ts";
import { chooseEngine } from "../kernel/choose.ts";
import type { Kernel } from "../kernel/kernel.ts";
import type { Column } from "../runtime/column.ts";
import { parseSchema } from "../sql/schema.ts";
import { suggest } from "../suggest.ts";
import type { Field } from "../types/types.ts";
import { BuiltIn, comparable } from "./built-ins.ts";
import { customField, GroupedInput } from "./custom.ts";
import { kernelFor } from "./kernels.ts";
import { fieldNamed, type Operation, type Output, outputsOf } from "./operations.ts";
import type { AnyPropertySet } from "./property-set.ts";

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
    throw new SinterError("INVALID_ARGUMENT", `groupby has no option named ${unknown}.`, {
      hint: suggest(unknown, OPTIONS),
    });
  }
  checkValues(options);
  const declared = options.schema === undefined ? undefined : parseSchema(options.schema);
  return (data, keyNames, ...operations) => {
    const engine = chooseEngine(options.engine ?? "auto").name;
    const fields = declared ?? inferSchema(data);
    const keys = [...new Set([keyNames].flat())].map((name) => fieldNamed(name, fields, "A key"));
    for (const key of keys) comparable(key);
    return aggregate(data, fields, keys, outputsOf(operations), engine);
  };
}

/** A table with a row for each distinct value of the keys: the keys, and then a column for each aggregator. */
export const groupby: Groupby & { readonly with: typeof groupbyWith } = Object.assign(groupbyWith(), {
  with: groupbyWith,
});

const isBuiltIn = (output: Output): output is Output<BuiltIn> => output.aggregator instanceof BuiltIn;
const isCustom = (output: Output): output is Output<AnyPropertySet> => !isBuiltIn(output);

function aggregate<Row>(
  data: Input,
  fields: readonly Field[],
  keys: readonly Field[],
  outputs: readonly Output[],
  engine: Kernel["engine"],
): Table<Row> {
  if (keys.length + outputs.length === 0) {
    throw new SinterError("INVALID_ARGUMENT", "groupby was given no keys and no operations.", {
      hint: "Name a column to group by, or add an aggregator such as COUNT.",
    });
  }
  const [builtIns, customs] = [outputs.filter(isBuiltIn), outputs.filter(isCustom)];
  const customFields = customs.map((output) => customField(output, fields));
  const needsKernel = builtIns.length > 0 || customs.length === 0;
  const computed = needsKernel ? contentsOf(kernelFor(fields, keys, builtIns, engine).run(data)) : undefined;

  const found: Field[] = [...(computed?.fields ?? keys), ...customFields];
  const columns: Column[] = [...(computed?.batch.columns ?? [])];
  let length = computed?.batch.length ?? 0;
  if (customs.length > 0) {
    const grouped = new GroupedInput(data, fields, keys, engine, computed?.batch);
    if (!computed) columns.push(...grouped.groups.columns);
    columns.push(...customs.map((output, i) => grouped.aggregate(output, customFields[i])));
    length = grouped.groups.length;
  }

  const asComputed: readonly object[] = [...keys, ...builtIns, ...customs];
  const asAsked = [...keys, ...outputs];
  const positions = asAsked.map((item) => asComputed.indexOf(item));
  const names = uniqueNames(asAsked.map(({ name }) => name));
  return tableOf(
    positions.map((position, i) => ({ ...found[position], name: names[i] })),
    { length, columns: positions.map((position) => columns[position]) },
  );
}
