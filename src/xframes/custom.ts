/** Calls the custom aggregators, once for each group. */

import { asType } from "../custom/results.ts";
import type { Input } from "../data/input.ts";
import { describeValue } from "../data/misfit.ts";
import { toExternal } from "../data/values.ts";
import { blame } from "../errors.ts";
import type { Kernel } from "../kernel/kernel.ts";
import { type Batch, type Column, columnOf, valueAt } from "../runtime/column.ts";
import { parseType } from "../sql/schema.ts";
import { quoteName } from "../suggest.ts";
import type { Field, Value } from "../types/types.ts";
import { cellsOf } from "./cells.ts";
import { Lookahead } from "./lookahead.ts";
import { Numbering } from "./numbering.ts";
import { argumentField, type Output } from "./operations.ts";
import { partition } from "./partition.ts";
import type { AnyPropertySet } from "./property-set.ts";
import { GroupRows, rowReader } from "./rows.ts";

export function customField(output: Output<AnyPropertySet>, fields: readonly Field[]): Field {
  const { outputType } = output.aggregator;
  const type = typeof outputType === "string" ? parseType(outputType) : argumentField(output, outputType, fields).type;
  return { name: output.name, type, nullable: true };
}

/** An input whose rows are sorted into groups. */
export class GroupedInput {
  /** A row for each group, which starts with its keys. */
  readonly groups: Batch;
  readonly #keys: readonly Field[];
  readonly #rowsOf: (group: number) => GroupRows;

  /** The groups come in the order of `known`, a kernel's result for the same keys, if there is one. */
  constructor(input: Input, fields: readonly Field[], keys: readonly Field[], engine: Kernel["engine"], known?: Batch) {
    const numbering = new Numbering(input, fields, keys);
    const cells = fields.map((field) => cellsOf(input, fields, field, keys.includes(field)));
    const names = fields.map(({ name }) => name);
    const reader = rowReader(names, cells, engine);
    const { order, sizes, ends } = partition(numbering.chunks(), numbering.rows);

    let numbers: Int32Array | undefined;
    if (known) {
      this.groups = known;
      numbers = numbering.locate(known);
    } else {
      const found = numbering.grouping.groups(keys.length > 0 ? sizes : undefined);
      this.groups = { columns: found.keys, length: found.length };
      numbers = found.positions;
    }
    this.#keys = keys;
    const lookahead = new Lookahead(order, new Set(cells.flatMap(({ values, uniform }) => (uniform ? [] : [values]))));
    this.#rowsOf = (group) => {
      const number = numbers ? numbers[group] : group;
      return new GroupRows(reader, order, lookahead, ends[number] - sizes[number], ends[number]);
    };
  }

  aggregate({ name, aggregator, cols }: Output<AnyPropertySet>, { type }: Field): Column {
    const { aggFunction, defaultColumnName } = aggregator;
    const values: Value[] = [];
    try {
      for (let group = 0; group < this.groups.length; group++) {
        values.push(asType(aggFunction(this.#rowsOf(group) as never, cols as never), type));
      }
    } catch (error) {
      const alias = name === defaultColumnName ? "" : `as ${quoteName(name)}, `;
      const callee = `${quoteName(defaultColumnName)} (${alias}on ${this.#describe(values.length)})`;
      throw blame(error, { span: undefined, callee });
    }
    return columnOf(values, type);
  }

  #describe(group: number): string {
    const keys = this.#keys.map(({ name, type }, i) => {
      const value = toExternal(valueAt(this.groups.columns[i], type, group), type);
      return `${quoteName(name)} is ${describeValue(value)}`;
    });
    return keys.length > 0 ? `the group where ${keys.join(" and ")}` : "the whole input";
  }
}
