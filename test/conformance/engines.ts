import { compile, Table } from "../../src/api/sinter.ts";
import { emitTogether } from "../codegen/modules.ts";
import { ENGINES } from "../support/engines.ts";
import { casesOf, FILES, trialsOf } from "./corpus.ts";

const keyOf = (sql, { schema, ansi }) => JSON.stringify([sql, schema, ansi]);

/** Emits every query of the corpus, with ANSI mode off and on. */
async function emitCorpus() {
  const queries = FILES.flatMap(casesOf).flatMap((recorded) =>
    [false, true].map((ansi) => {
      const [{ sql, schema }] = trialsOf(recorded, ansi);
      return [sql, { schema, ansi }];
    }),
  );
  const kernels = await emitTogether(queries);
  return new Map(queries.map(([sql, options], i) => [keyOf(sql, options), kernels[i]]));
}

let corpus: ReturnType<typeof emitCorpus> | undefined;

async function emitted(sql, options) {
  corpus ??= emitCorpus();
  return (await corpus).get(keyOf(sql, options))().run;
}

/**
 * The engines that run the corpus. Each takes SQL and `{ schema, ansi }`, and returns a function from an input to a
 * table. Either step may be asynchronous.
 */
export const COMPILERS = Object.fromEntries([
  ...ENGINES.map((engine) => [
    engine,
    (sql, options) => {
      const kernel = compile(sql, { ...options, engine });
      return (input) => kernel.run(input);
    },
  ]),
  ["emitted", emitted],
]);

/** The forms in which each table is given. */
export const INPUTS = {
  rows: (rows) => rows,
  table: (rows, schema) => rows && Table.from(rows, schema),
};
