/** Times each contender on each query of a suite, and checks that they all give one answer. */

import { checkEqual, checkPublished } from "./answers.ts";
import { CONTENDERS } from "./contenders/index.ts";
import { digest } from "./digest.ts";
import { timed, timeInterleaved, timeInterleavedWithSetUp } from "./measure.ts";
import { count, figure, geometricMean, printTable, progress } from "./report.ts";
import type { Answer, Dataset, Query, Run, Runner, Settings, Suite } from "./suite.ts";

/** Milliseconds by contender, without those that did not run. */
export type Times = Readonly<Record<string, number>>;

/** One query's figures. */
export interface Timing {
  readonly suite: string;
  readonly group: Suite["group"];
  readonly query: string;
  readonly rows: number;
  readonly ms: Times;
}

/** In a suite, a run this long needs no warm-up, and is timed once. */
const ONE_RUN_MS = 2500;
const MAX_INTERPRETER_ROWS = 1_000_000;

export async function speed({ suites, rows, contenders, baseline }: Settings): Promise<Timing[]> {
  const all: Timing[] = [];
  let data: Dataset | undefined;
  for (const [i, suite] of suites.entries()) {
    if (!data || suite.dataset !== suites[i - 1].dataset) data = await suite.dataset(rows);
    const timings = await timeSuite(suite, data, contenders, baseline);
    print(suite.name, timings, contenders);
    all.push(...timings);
  }
  return all;
}

/** The interpreter against the compiled engine, on H2O's queries. */
export async function interpreter({ suites, rows }: Settings): Promise<Timing[]> {
  const suite = suites.find(({ name }) => name === "h2o");
  if (!suite) return [];
  const contenders = ["compiled", "interpreted"];
  const timings = await timeSuite(suite, await suite.dataset(Math.min(rows, MAX_INTERPRETER_ROWS)), contenders);
  print("h2o, with one run of the interpreter", timings, contenders);
  return timings;
}

export async function timeSuite(
  suite: Suite,
  data: Dataset,
  contenders: readonly string[],
  baseline?: string,
): Promise<Timing[]> {
  const runners = new Map<string, Runner>();
  for (const name of contenders) runners.set(name, await CONTENDERS[name](data, suite, baseline));
  const timings: Timing[] = [];
  for (const query of suite.queries) {
    const runs: Record<string, Run | undefined> = {};
    for (const [name, runner] of runners) runs[name] = await runner.prepare(query);
    const ms = await timeRuns(query, runs, ONE_RUN_MS);
    timings.push({ suite: suite.name, group: suite.group, query: query.name, rows: data.rows, ms });
  }
  for (const runner of runners.values()) runner.close?.();
  return timings;
}

/** Checks that the runs of one query agree, and gives the median time of each. */
export async function timeRuns(
  query: Query,
  runs: Readonly<Record<string, Run | undefined>>,
  oneRunMs = Number.POSITIVE_INFINITY,
): Promise<Times> {
  const times: Record<string, number> = {};
  const repeated = new Map<string, Run>();
  let reference: { name: string; answer: Answer } | undefined;
  for (const [name, run] of Object.entries(runs)) {
    if (!run) continue;
    run.setUp?.();
    const { ms, result } = await timed(run.run);
    const chunks = run.chunks?.(result) ?? [await run.answer(result)];
    const { answer, keys } = digest(chunks, query.keys + (query.jobs ? 1 : 0));
    const label = `${query.name}, ${name}`;
    if (query.published && !run.inexact) checkPublished(answer, query.published, label);
    if (reference)
      checkEqual(answer, reference.answer, keys, `${label} against ${reference.name}`, query.absoluteError);
    reference ??= { name, answer };
    times[name] = ms;
    if (ms <= oneRunMs && !run.once) repeated.set(name, run);
  }
  const list = [...repeated.values()];
  const medians = await (list.some(({ setUp }) => setUp)
    ? timeInterleavedWithSetUp(list)
    : timeInterleaved(list.map(({ run }) => run)));
  for (const [i, name] of [...repeated.keys()].entries()) times[name] = medians[i];
  const described = Object.entries(times).map(([name, ms]) => `${name} ${figure(ms)} ms`);
  progress(`${query.name}: ${described.join("; ")}`);
  return times;
}

function print(suite: string, timings: readonly Timing[], contenders: readonly string[]): void {
  const labelled = (rows: number[][]) => rows.map((row, q) => [timings[q].query, ...row.map(figure)]);
  const times = timings.map(({ ms }) => contenders.map((name) => ms[name] ?? Number.NaN));
  const title = `${suite}: milliseconds on ${count(timings[0].rows)} rows`;
  const isAlone = contenders.length === 1;
  printTable(isAlone ? title : `${title}; the answers are equal`, ["query", ...contenders], labelled(times));
  if (isAlone) return;

  const [base, ...others] = contenders;
  const ratios = times.map(([first, ...rest]) => rest.map((ms) => ms / first));
  const means = others.map((_, c) => figure(geometricMean(ratios.map((row) => row[c]))));
  const rows = [...labelled(ratios), ["geometric mean", ...means]];
  printTable(`${suite}: time as a multiple of ${base}`, ["query", ...others], rows);
}
