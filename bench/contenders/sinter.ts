import { compile, Table } from "../sinter.ts";
import {
  type Answer,
  batched,
  type Contender,
  type Dataset,
  joined,
  narrowed,
  plainColumns,
  type Run,
  sliced,
} from "../suite.ts";

const tables = new WeakMap<Dataset, Table>();

export function tableFor(data: Dataset): Table {
  const table = tables.get(data) ?? convert(data);
  tables.set(data, table);
  return table;
}

const convert = (data: Dataset): Table => Table.from(plainColumns(data), declaration(data));

function declaration({ columns, types }: Dataset): string {
  const typeOf = (name: string): string => {
    const [column, declared] = [columns[name], types?.[name]];
    if ("codes" in column) return "string";
    if (declared && declared !== "nullable") return declared;
    return column instanceof Int32Array ? "int" : column instanceof Float64Array ? "double" : "bigint";
  };
  return Object.keys(columns)
    .map((name) => `${name} ${typeOf(name)}`)
    .join(", ");
}

export const schemaOf = (table: Table): string => table.schema.map(({ name, type }) => `${name} ${type}`).join(", ");

/** The last query's input, which the engines share. */
let latest: { data: Dataset; names: string; input: Parameters<typeof Table.from>[0] } | undefined;

/** A `Table`, unless that would encode strings which are meant to stay plain. */
function inputFor(data: Dataset, used: Dataset): Parameters<typeof Table.from>[0] {
  const names = Object.keys(used.columns);
  if (latest?.data !== data || latest.names !== names.join()) {
    const isPlain = names.some((name) => data.types?.[name] === "varchar");
    latest = { data, names: names.join(), input: isPlain ? plainColumns(used) : convert(used) };
  }
  return latest.input;
}

const answer = (result: Table): Answer => result.schema.map((_, position) => result.column(position).toArray());

const PIECE_ROWS = 2048;

function* pieces(result: Table): Iterable<Answer> {
  const columns = result.schema.map((_, position) => result.column(position));
  for (let from = 0; from === 0 || from < result.numRows; from += PIECE_ROWS) {
    const to = Math.min(from + PIECE_ROWS, result.numRows);
    yield columns.map((column) => {
      const values: unknown[] = [];
      for (let row = from; row < to; row++) values.push(column.get(row));
      return values;
    });
  }
}

/** A timing covers all of `kernel.run`, the result table included. */
export const sinter =
  (engine: "compiled" | "interpreted", ansi = false): Contender =>
  (data) => ({
    prepare({ sql, jobs, batchRows }): Run {
      const used = narrowed(data, sql);
      const options = { schema: declaration(used), engine, ansi };
      const kernel = compile(sql, options);
      if (jobs) {
        const tables = new Map<string, Table>();
        const runs = jobs(data.rows).map(({ sql: own, from, to }) => {
          const table = tables.get(`${from} ${to}`) ?? convert(sliced(used, from, to));
          tables.set(`${from} ${to}`, table);
          return { kernel: own === sql ? kernel : compile(own, options), table };
        });
        return {
          run: () => runs.map((job) => job.kernel.run(job.table)),
          answer: (results: Table[]) => joined(results.map(answer)),
        };
      }
      if (batchRows) {
        const batches = batched(used, batchRows).map(plainColumns);
        return { run: () => batches.reduce((state, batch) => state.update(batch), kernel.start()).finish(), answer };
      }
      const input = inputFor(data, used);
      return { run: () => kernel.run(input), answer, pieces };
    },
  });
