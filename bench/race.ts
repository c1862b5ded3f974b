/** Times each contender on each query of a suite, and checks that they all give one answer. */

import { checkEqual, checkPublished } from "./answers.ts";
import { CONTENDERS, RUN_ONCE } from "./contenders/index.ts";
import { condense } from "./digest.ts";
import { inTurns, timed } from "./measure.ts";
import { figure, geometricMean, printTable, progress } from "./report.ts";
import type { Answer, Dataset, Entrant, Query, Run, Suite } from "./suite.ts";

/** One query's figures. */
export interface Timing {
  readonly suite: string;
  readonly group: Suite["group"];
  readonly query: string;
  readonly rows: number;
  /** By contender, without those that did not run. */
  readonly ms: Readonly<Record<string, number>>;
}

/** A run this long is its own warm-up, and is timed once. */
const ONE_RUN_MS = 2500;

export async function race(suite: Suite, data: Dataset, contenders: readonly string[]): Promise<Timing[]> {
  const entrants: Entrant[] = [];
  for (const name of contenders) entrants.push(await CONTENDERS[name](data, suite));
  const times: number[][] = [];
  for (const query of suite.queries) {
    times.push(await heat(query, entrants, contenders));
    const ran = times[times.length - 1].flatMap((ms, c) => (ms >= 0 ? `${contenders[c]} ${figure(ms)} ms` : []));
    progress(`${query.name}: ${ran.join(", ")}`);
  }
  for (const entrant of entrants) entrant.close?.();
  print(suite, data, contenders, times);
  return suite.queries.map(({ name }, q) => {
    const ms = contenders.map((contender, c) => [contender, times[q][c]] as const).filter(([, time]) => time >= 0);
    return { suite: suite.name, group: suite.group, query: name, rows: data.rows, ms: Object.fromEntries(ms) };
  });
}

function print(suite: Suite, data: Dataset, contenders: readonly string[], times: number[][]): void {
  const labelled = (rows: number[][]) => rows.map((row, q) => [suite.queries[q].name, ...row.map(figure)]);
  const title = `${suite.name}: milliseconds on ${data.rows.toLocaleString("en-US")} rows`;
  const isAlone = contenders.length === 1;
  printTable(isAlone ? title : `${title}; the answers are equal`, ["query", ...contenders], labelled(times));
  if (isAlone) return;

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
    const { answer, keys } = condense(
      prepared.pieces?.(result) ?? [await prepared.answer(result)],
      query.keys + (query.jobs ? 1 : 0),
    );
    if (query.published && !prepared.inexact) checkPublished(answer, query.published, `${query.name}, ${names[c]}`);
    if (reference) checkEqual(answer, reference.answer, keys, `${query.name}, ${names[c]} against ${reference.name}`);
    reference ??= { name: names[c], answer };
    if (ms > ONE_RUN_MS || RUN_ONCE.includes(names[c])) times[c] = ms;
    else warm.set(c, prepared);
  }
  const medians = await inTurns([...warm.values()].map(({ run }) => run));
  for (const [i, c] of [...warm.keys()].entries()) times[c] = medians[i];
  return times;
}
