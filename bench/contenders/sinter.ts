import { compile, Table } from "../sinter.ts";
import { type Contender, type Dataset, plainColumns } from "../suite.ts";

const tables = new WeakMap<Dataset, Table>();

export function tableFor(data: Dataset): Table {
  const table = tables.get(data) ?? convert(data);
  tables.set(data, table);
  return table;
}

function convert(data: Dataset): Table {
  const columns = plainColumns(data);
  const typeOf = (values: unknown): string =>
    Array.isArray(values) ? "string" : values instanceof Int32Array ? "int" : "double";
  const schema = Object.entries(columns).map(([name, values]) => `${name} ${data.types?.[name] ?? typeOf(values)}`);
  return Table.from(columns, schema.join(", "));
}

export const schemaOf = (table: Table): string => table.schema.map(({ name, type }) => `${name} ${type}`).join(", ");

/** A timing covers all of `kernel.run`, the result table included. */
export const sinter =
  (engine: "compiled" | "interpreted", ansi = false): Contender =>
  (data) => {
    const table = tableFor(data);
    return {
      prepare({ sql }) {
        const kernel = compile(sql, { schema: schemaOf(table), engine, ansi });
        return {
          run: () => kernel.run(table),
          answer: (result: Table) => result.schema.map((_, position) => result.column(position).toArray()),
        };
      },
    };
  };
