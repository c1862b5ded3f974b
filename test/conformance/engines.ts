import { compile, Table } from "../../src/api/sinter.ts";
import { emitTogether } from "../codegen/modules.ts";
import { ENGINES } from "../support/engines.ts";
import { bySuite } from "../support/slow.ts";
import { casesOf, FILES, trialsOf } from "./corpus.ts";

const keyOf = (sql, { schema, ansi }) => JSON.stringify([sql, schema, ansi]);

const EMITTED_ONE_IN = bySuite({ quick: 10, slow: 1 });

/** Whether the case at this position in its file also runs as an emitted module. Emitting is the slowest step. */
const isEmitted = (position) => position % EMITTED_ONE_IN === 0;

/** Emits the queries into one module, with ANSI mode off and on. */
async function emitCorpus() {
  const queries = FILES.flatMap((file) => casesOf(file).filter((_, position) => isEmitted(position))).flatMap(
    (recorded) =>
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
 * The engines that run the case at a position in its file. Each takes SQL and `{ schema, ansi }`, and returns a
 * function from an input to a table. Either step may be asynchronous.
 */
export const compilersFor = (position) =>
  Object.fromEntries([
    ...ENGINES.map((engine) => [
      engine,
      (sql, options) => {
        const kernel = compile(sql, { ...options, engine });
        return (input) => kernel.run(input);
      },
    ]),
    ...(isEmitted(position) ? [["emitted", emitted]] : []),
  ]);

/** The forms in which each table is given. */
export const INPUTS = {
  rows: (rows) => rows,
  table: (rows, schema) => rows && Table.from(rows, schema),
};
