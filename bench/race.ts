/** Times each contender on each query of a suite, and checks that they all give one answer. */

import { checkEqual, checkPublished } from "./answers.ts";
import { CONTENDERS } from "./contenders/index.ts";
import { inTurns, timed } from "./measure.ts";
import { figure, geometricMean, printTable, progress } from "./report.ts";
import type { Answer, Dataset, Entrant, Query, Run, Suite } from "./suite.ts";

/** A run this long is its own warm-up, and is timed once. */
const ONE_RUN_MS = 2500;

export async function race(suite: Suite, data: Dataset, contenders: readonly string[]): Promise<void> {
  const entrants: Entrant[] = [];
  for (const name of contenders) entrants.push(await CONTENDERS[name](data, suite));
  const times: number[][] = [];
  for (const query of suite.queries) {
    times.push(await heat(query, entrants, contenders));
    progress(
      `${query.name}: ${contenders.map((name, c) => `${name} ${figure(times[times.length - 1][c])} ms`).join(", ")}`,
    );
  }
  for (const entrant of entrants) entrant.close?.();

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

/** Each entrant's median milliseconds on one query, or NaN where it has no equivalent. */
async function heat(query: Query, entrants: readonly Entrant[], names: readonly string[]): Promise<number[]> {
  const times = entrants.map(() => Number.NaN);
  const warm = new Map<number, Run>();
  let reference: { name: string; answer: Answer } | undefined;
  for (const [c, entrant] of entrants.entries()) {
    const prepared = await entrant.prepare(query);
    if (!prepared) continue;
    const { ms, result } = await timed(prepared.run);
    const answer = await prepared.answer(result);
    if (query.published) checkPublished(answer, query.published, `${query.name}, ${names[c]}`);
    reference ??= { name: names[c], answer };
    checkEqual(answer, reference.answer, query.keys, `${query.name}, ${names[c]} against ${reference.name}`);
    if (ms > ONE_RUN_MS) times[c] = ms;
    else warm.set(c, prepared);
  }
  const medians = await inTurns([...warm.values()].map(({ run }) => run));
  for (const [i, c] of [...warm.keys()].entries()) times[c] = medians[i];
  return times;
}
