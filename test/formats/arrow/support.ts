import { Table } from "../../../src/api/sinter.ts";
import { tableOf } from "../../../src/api/table.ts";
import { contentsOf } from "../../../src/columns/contents.ts";
import { concatBatches, slice } from "../../../src/columns/gather.ts";
import { scanNamed } from "../../../src/formats/file/inference.ts";

/** The named columns of a file source, or all of them, as a table. */
export async function tableFrom(source, names = source.fields.map(({ name }) => name), split = undefined) {
  const positions = names.map((name) => source.fields.findIndex((field) => field.name === name));
  const fields = positions.map((position) => source.fields[position]);
  const batches = [];
  for await (const { length, columns } of scanNamed(source, names).read(split))
    batches.push({ length, columns: positions.map((position) => slice(columns[position], 0, length)) });
  return tableOf(
    fields,
    concatBatches(
      batches,
      fields.map(({ type }) => type),
    ),
  );
}

/** The same columns under other names, which may repeat. */
export function renamed(table, names) {
  const { fields, batch } = contentsOf(table);
  return tableOf(
    fields.map((field, i) => ({ ...field, name: names[i] })),
    batch,
  );
}

const EDGES = {
  boolean: [true, false, true],
  tinyint: [-128, 127, 0],
  smallint: [-32768, 32767, 0],
  int: [-(2 ** 31), 2 ** 31 - 1, 0],
  bigint: [-(2n ** 63n), 2n ** 63n - 1n, 0n],
  float: [1.5, Number.NEGATIVE_INFINITY, -0],
  double: [Number.NaN, 0, -0],
  "decimal(5,2)": ["-999.99", "0.01", "0.00"],
  "decimal(18,0)": ["-999999999999999999", "1", "0"],
  "decimal(38,10)": [`-${"9".repeat(28)}.${"9".repeat(10)}`, "1", "-0.0000000001"],
  string: ["", "\ufeffé😀", "a\0b"],
  date: ["0001-01-01", "9999-12-31", "1970-01-01"],
  timestamp: ["1969-12-31T23:59:59.999999Z", "9999-12-31T23:59:59.999999Z", "2024-02-29T01:02:03.456789Z"],
  "array<array<decimal(5,2)>>": [[["1.50", null], [], null], [], [["-2.00"]]],
  "map<string,array<timestamp>>": [
    new Map([
      ["__proto__", ["2024-01-01T00:00:00.000001Z"]],
      ["b", null],
    ]),
    new Map(),
    new Map([["c", []]]),
  ],
  void: [null, null, null],
};

/** A column of each type, named after it, that cycles through its edge values and null. */
export function everyType(length) {
  const entries = Object.entries(EDGES);
  const columns = entries.map(([type, values]) => [type, Array.from({ length }, (_, row) => values[row % 4] ?? null)]);
  return Table.from(Object.fromEntries(columns), Object.fromEntries(entries.map(([type]) => [type, type])));
}
