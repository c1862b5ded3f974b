/** Calls the custom aggregators, once for each group. */

import { type Batch, type Column, columnOf, valueAt } from "../../columns/column.ts";
import { countGroups, type GroupedRows, sortByGroup } from "../../columns/counting-sort.ts";
import { errorAtSite } from "../../core/errors.ts";
import { describeValue } from "../../core/external/errors.ts";
import { toExternal } from "../../core/external/values.ts";
import { quoteName } from "../../core/suggest.ts";
import type { Field, Value } from "../../core/types/types.ts";
import type { Input } from "../../formats/input.ts";
import { parseType } from "../../frontend/sql/schema.ts";
import { asType } from "../../library/custom/results.ts";
import type { Kernel } from "../kernel/kernel.ts";
import { type ColumnReader, columnAccessor, columnReader } from "./column-reader.ts";
import { GatherBuffer } from "./gather-buffer.ts";
import { Numbering } from "./numbering.ts";
import { argumentField, type Output } from "./operations.ts";
import { Prefetcher } from "./prefetcher.ts";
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
  readonly #fields: readonly Field[];
  readonly #engine: Kernel["engine"];
  readonly #readers: readonly ColumnReader[];
  readonly #partition: GroupedRows;

  /** The groups come in the order of `known`, a kernel's result for the same keys, if there is one. */
  constructor(input: Input, fields: readonly Field[], keys: readonly Field[], engine: Kernel["engine"], known?: Batch) {
    const numbering = new Numbering(input, fields, keys);
    this.#readers = fields.map((field) => columnReader(input, fields, field, keys.includes(field)));
    const counted = countGroups(numbering.chunks());

    let numbers: Int32Array | undefined;
    if (known) {
      this.groups = known;
      numbers = numbering.locate(known);
    } else {
      const found = numbering.grouping.groups(keys.length > 0 ? counted.sizes : undefined, false);
      this.groups = { columns: found.keys, length: found.length };
      numbers = found.positions;
    }
    this.#keys = keys;
    this.#fields = fields;
    this.#engine = engine;
    this.#partition = sortByGroup(counted, this.groups.length, numbers);
  }

  aggregate({ name, aggregator, cols }: Output<AnyPropertySet>, { type }: Field): Column {
    const { aggFunction, defaultColumnName } = aggregator;
    const rowsOf = this.#groupRows(cols);
    const values: Value[] = [];
    try {
      for (let group = 0; group < this.groups.length; group++) {
        values.push(asType(aggFunction(rowsOf(group) as never, cols as never), type));
      }
    } catch (error) {
      const alias = name === defaultColumnName ? "" : `as ${quoteName(name)}, `;
      const callee = `${quoteName(defaultColumnName)} (${alias}on ${this.#describe(values.length)})`;
      throw errorAtSite(error, { span: undefined, callee });
    }
    return columnOf(values, type);
  }

  /** Returns a function from a group's number to its rows. The columns in `cols` are the most likely to be read. */
  #groupRows(cols: readonly unknown[]): (group: number) => GroupRows {
    const { order, bounds } = this.#partition;
    const names = this.#fields.map(({ name }) => name);
    const gathered = this.#readers.filter(
      ({ stored, isGroupConstant }, i) =>
        this.#engine === "compiled" && stored && !isGroupConstant && cols.includes(names[i]),
    );
    const columns = gathered.flatMap(({ stored }) => stored ?? []);
    const buffer = new GatherBuffer(this.#partition, columns);
    const readers = this.#readers.map((own, i): ColumnReader => {
      const position = gathered.indexOf(own);
      return position < 0 ? own : { ...own, buffered: columnAccessor(buffer.copies[position], this.#fields[i].type) };
    });
    const reader = rowReader(names, readers, order, buffer, this.#engine);
    const scattered = readers.filter(({ isGroupConstant, buffered }) => !isGroupConstant && !buffered);
    const prefetcher = new Prefetcher(order, new Set(scattered.map(({ values }) => values)));
    return (group) => {
      buffer.advance(group);
      return new GroupRows(reader, order, prefetcher, bounds[group], bounds[group + 1]);
    };
  }

  #describe(group: number): string {
    const keys = this.#keys.map(({ name, type }, i) => {
      const value = toExternal(valueAt(this.groups.columns[i], type, group), type);
      return `${quoteName(name)} is ${describeValue(value)}`;
    });
    return keys.length > 0 ? `the group where ${keys.join(" and ")}` : "the whole input";
  }
}
