import { importEntry, ROOT, Table } from "../sinter.ts";
import {
  type Answer,
  concatAnswers,
  type Dataset,
  plainColumns,
  pruneColumns,
  type Run,
  type Runner,
  sliceRows,
  toBatches,
} from "../suite.ts";

const tables = new WeakMap<Dataset, Table>();

export function tableFor(data: Dataset): Table {
  const table = tables.get(data) ?? convert(data);
  tables.set(data, table);
  return table;
}

const convert = (data: Dataset, tableClass = Table): Table => tableClass.from(plainColumns(data), declaration(data));

export function declaration({ columns, types }: Dataset): string {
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

type Input = Parameters<typeof Table.from>[0];

/** Caches the last query's input for each build, so that the contenders of one build share it. */
const latest = new Map<typeof Table, { data: Dataset; names: string; input: Input }>();

/** Returns a `Table`, or plain columns if the query reads strings that must not be dictionary-encoded. */
function inputFor(data: Dataset, used: Dataset, tableClass: typeof Table): Input {
  const names = Object.keys(used.columns);
  const last = latest.get(tableClass);
  if (last?.data === data && last.names === names.join()) return last.input;
  const isPlain = names.some((name) => data.types?.[name] === "varchar");
  const input = isPlain ? plainColumns(used) : convert(used, tableClass);
  latest.set(tableClass, { data, names: names.join(), input });
  return input;
}

export const answerOf = (result: Table): Answer =>
  result.schema.map((_, position) => result.column(position).toArray());

const CHUNK_ROWS = 2048;

export function* chunksOf(result: Table): Iterable<Answer> {
  const columns = result.schema.map((_, position) => result.column(position));
  for (let from = 0; from === 0 || from < result.numRows; from += CHUNK_ROWS) {
    const to = Math.min(from + CHUNK_ROWS, result.numRows);
    yield columns.map((column) => {
      const values: unknown[] = [];
      for (let row = from; row < to; row++) values.push(column.get(row));
      return values;
    });
  }
}

interface Variant {
  /** The folder of the build. */
  readonly root?: string;
  readonly engine?: "compiled" | "interpreted";
  readonly ansi?: boolean;
}

/** A timing covers all of `kernel.run`, the result table included. */
export async function sinter(data: Dataset, variant: Variant = {}): Promise<Runner> {
  const { root = ROOT, engine = "compiled", ansi = false } = variant;
  const { compile, Table: tableClass } = await importEntry(".", root);
  const once = engine === "interpreted";
  return {
    prepare({ sql, jobs, batchRows }): Run {
      const used = pruneColumns(data, sql);
      const options = { schema: declaration(used), engine, ansi };
      const kernel = compile(sql, options);
      if (jobs) {
        const tables = new Map<string, Table>();
        const runs = jobs(data.rows).map(({ sql: own, from, to }) => {
          const table = tables.get(`${from} ${to}`) ?? convert(sliceRows(used, from, to), tableClass);
          tables.set(`${from} ${to}`, table);
          return { kernel: own === sql ? kernel : compile(own, options), table };
        });
        return {
          run: () => runs.map((job) => job.kernel.run(job.table)),
          answer: (results: Table[]) => concatAnswers(results.map(answerOf)),
          once,
        };
      }
      if (batchRows) {
        const batches = toBatches(used, batchRows).map(plainColumns);
        return {
          run: () => batches.reduce((state, batch) => state.update(batch), kernel.start()).finish(),
          answer: answerOf,
          once,
        };
      }
      const input = inputFor(data, used, tableClass);
      return { run: () => kernel.run(input), answer: answerOf, chunks: chunksOf, once };
    },
  };
}
