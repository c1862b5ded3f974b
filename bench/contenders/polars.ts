import { createRequire } from "node:module";
import type Polars from "nodejs-polars";
import { installed } from "../cache.ts";
import { type Answer, type Contender, type Dataset, pruneColumns } from "../suite.ts";

const CHUNK_ROWS = 65_536;

/** Runs Polars on one thread, on the standard suites only. Strings are categoricals, and decimals are doubles. */
export const polars: Contender = (data, { group }) => ({
  prepare({ sql, polars: query = sql }) {
    if (group !== "standard" || query === false) return undefined;
    const pl = library();
    const x = load(pl, pruneColumns(data, sql));
    const plan = () => (typeof query === "string" ? pl.SQLContext({ x }).execute(query) : query(x.lazy(), pl));
    return { run: () => plan().collectSync(), answer, chunks, inexact: true, once: true };
  },
});

/** On Node 20, npm skips Polars' binary unless it is named, and `package.json` cannot name one for every platform. */
function library(): typeof Polars {
  process.env.POLARS_MAX_THREADS = "1";
  const require = createRequire(import.meta.url);
  const binary = `nodejs-polars-${process.platform}-${process.arch}${process.platform === "linux" ? "-gnu" : ""}`;
  return require(installed("0.25.2", "nodejs-polars", binary));
}

const answer = (result: Polars.DataFrame): Answer => result.getColumns().map((column) => column.toArray());

function* chunks(result: Polars.DataFrame): Iterable<Answer> {
  for (let from = 0; from === 0 || from < result.height; from += CHUNK_ROWS)
    yield answer(result.slice(from, CHUNK_ROWS));
}

function load(pl: typeof Polars, data: Dataset): Polars.DataFrame {
  const series = Object.entries(data.columns).map(([name, column]) => {
    if ("codes" in column) {
      const categories = pl.Series(name, [...column.dictionary]).cast(pl.Categorical);
      return categories.gather(Array.from(column.codes));
    }
    const values = Array.from<number | bigint, number>(column, Number);
    const type = data.types?.[name];
    if (type === "date") return pl.Series(name, values, pl.Int32).cast(pl.Date);
    if (type)
      return pl.Series(
        name,
        values.map((cents) => cents / 100),
        pl.Float64,
      );
    return pl.Series(name, values, column instanceof Int32Array ? pl.Int32 : pl.Float64);
  });
  return pl.DataFrame(series);
}
