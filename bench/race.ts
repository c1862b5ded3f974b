/** Times each contender on each query of a suite, and checks that they all give one answer. */

import { checkEqual } from "./answers.ts";
import { CONTENDERS } from "./contenders/index.ts";
import { measure, timed } from "./measure.ts";
import { figure, geometricMean, printTable, progress } from "./report.ts";
import type { Answer, Dataset, Suite } from "./suite.ts";

/** A contender this slow is timed by the run that gives its answer. Converting the answer is lost in the noise. */
const ONE_RUN_MS = 2500;

export async function race(suite: Suite, data: Dataset, contenders: readonly string[]): Promise<void> {
  const times = suite.queries.map(() => contenders.map(() => Number.NaN));
  const references: { name: string; answer: Answer }[] = [];

  for (const [c, name] of contenders.entries()) {
    const entrant = await CONTENDERS[name](data, suite);
    for (const [q, query] of suite.queries.entries()) {
      const prepared = await entrant.prepare(query);
      if (!prepared) continue;
      const { ms, result: answer } = await timed(prepared.answer);
      references[q] ??= { name, answer };
      checkEqual(answer, references[q].answer, query.keys, `${query.name}, ${name} against ${references[q].name}`);
      times[q][c] = ms > ONE_RUN_MS ? ms : await measure(prepared.run);
      progress(`${query.name}, ${name}: ${figure(times[q][c])} ms`);
    }
    entrant.close?.();
  }

  const labelled = (rows: number[][]) => rows.map((row, q) => [suite.queries[q].name, ...row.map(figure)]);
  const title = `${suite.name}: milliseconds on ${data.rows.toLocaleString("en-US")} rows`;
  if (contenders.length === 1) return printTable(title, ["query", ...contenders], labelled(times));
  printTable(`${title}; the answers are equal`, ["query", ...contenders], labelled(times));

  const [base, ...others] = contenders;
  const ratios = times.map(([first, ...rest]) => rest.map((ms) => ms / first));
  const means = others.map((_, c) => figure(geometricMean(ratios.map((row) => row[c]))));
  const rows = [...labelled(ratios), ["geometric mean", ...means]];
  printTable(`${suite.name}: time as a multiple of ${base}`, ["query", ...others], rows);
}
