import { compile, Table } from "../sinter.ts";
import { type Contender, type Dataset, plainColumns } from "../suite.ts";

const tables = new WeakMap<Dataset, Table>();

export function tableFor(data: Dataset): Table {
  const table = tables.get(data) ?? Table.from(plainColumns(data));
  tables.set(data, table);
  return table;
}

export const schemaOf = (table: Table): string => table.schema.map(({ name, type }) => `${name} ${type}`).join(", ");

/** A timing covers all of `kernel.run`, the result table included. */
export const sinter =
  (engine: "compiled" | "interpreted"): Contender =>
  (data) => {
    const table = tableFor(data);
    return {
      prepare({ sql }) {
        const kernel = compile(sql, { schema: schemaOf(table), engine });
        return {
          run: () => kernel.run(table),
          answer: (result: Table) => result.schema.map((_, position) => result.column(position).toArray()),
        };
      },
    };
  };
