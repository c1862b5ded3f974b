/** A call of `groupby`, checked against a schema and ready for any input that has it. */

import type { Column } from "../../columns/column.ts";
import { contentsOf, namesOf } from "../../columns/contents.ts";
import { CodeCache } from "../../compile/cache.ts";
import { COMPILER } from "../../compile/index.ts";
import { invalidArgument } from "../../core/errors.ts";
import type { Field } from "../../core/types/types.ts";
import type { Input } from "../../formats/input.ts";
import type { Query } from "../../frontend/syntax/query.ts";
import { INTERPRETER } from "../../interpret/index.ts";
import { type Kernel, QueryKernel } from "../kernel/kernel.ts";
import { type Table, tableOf } from "../table.ts";
import { BuiltIn, comparable, reference } from "./built-ins.ts";
import { customField, GroupedInput } from "./custom.ts";
import { argumentField, fieldNamed, type Operation, type Output, outputsOf } from "./operations.ts";
import type { AnyPropertySet } from "./property-set.ts";
import { RECORDS } from "./records.ts";

export interface GroupbyPlan {
  /** Those of the input's fields that it groups by. */
  readonly keys: readonly Field[];
  readonly output: readonly Field[];
  run<Row>(data: Input): Table<Row>;
}

const isBuiltIn = (output: Output): output is Output<BuiltIn> => output.aggregator instanceof BuiltIn;
const isCustom = (output: Output): output is Output<AnyPropertySet> => !isBuiltIn(output);

export function planGroupby(
  fields: readonly Field[],
  keyNames: string | readonly string[],
  operations: Operation,
  engine: Kernel["engine"],
): GroupbyPlan {
  const keys = [...new Set([keyNames].flat())].map((name) => fieldNamed(name, fields, "A key"));
  for (const key of keys) comparable(key);
  const outputs = outputsOf(operations);
  if (keys.length + outputs.length === 0) {
    const hint = "Name a column to group by, or add an aggregator such as COUNT.";
    throw invalidArgument("groupby was given no keys and no operations.", hint);
  }
  const [builtIns, customs] = [outputs.filter(isBuiltIn), outputs.filter(isCustom)];
  const customFields = customs.map((output) => customField(output, fields));
  const kernel = builtIns.length > 0 || customs.length === 0 ? kernelFor(fields, keys, builtIns, engine) : undefined;
  const found = [...(kernel ? QueryKernel.unbound(kernel).prepared.plan.output : keys), ...customFields];

  const asComputed: readonly object[] = [...keys, ...builtIns, ...customs];
  const asAsked = [...keys, ...outputs];
  const positions = asAsked.map((item) => asComputed.indexOf(item));
  const names = namesOf(asAsked);
  const output = positions.map((position, i) => ({ ...found[position], name: names[i] }));

  function run<Row>(data: Input): Table<Row> {
    const computed = kernel && contentsOf(kernel.run(data)).batch;
    const columns: Column[] = [...(computed?.columns ?? [])];
    let length = computed?.length ?? 0;
    if (customs.length > 0) {
      const grouped = new GroupedInput(data, fields, keys, engine, computed);
      if (!computed) columns.push(...grouped.groups.columns);
      columns.push(...customs.map((custom, i) => grouped.aggregate(custom, customFields[i])));
      length = grouped.groups.length;
    }
    return tableOf(output, { length, columns: positions.map((position) => columns[position]) });
  }
  return { keys, output, run };
}

const kernels = new CodeCache<QueryKernel<unknown>>();

/** Returns a cached kernel that runs all the built-in aggregators. Its result has the keys, followed by the outputs. */
function kernelFor(
  fields: readonly Field[],
  keys: readonly Field[],
  outputs: readonly Output<BuiltIn>[],
  engineName: Kernel["engine"],
): QueryKernel<unknown> {
  const groupBy = keys.map(reference);
  const aggregates = outputs.map((output) =>
    output.aggregator.expression(...Array.from(output.cols, (_, i) => argumentField(output, i, fields))),
  );
  const query: Query = {
    select: [...groupBy, ...aggregates].map((expr) => ({ kind: "expression", expr })),
    from: { kind: "input" },
    ...(keys.length > 0 && { groupBy }),
  };
  const engine = engineName === "compiled" ? COMPILER : INTERPRETER;
  const spec = { query, schema: fields, ansi: false, nanIsNull: false, definitions: [] };
  return kernels.get(JSON.stringify([engineName, fields, query]), () => new QueryKernel(spec, engine, RECORDS));
}
