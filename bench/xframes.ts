/** A custom SUM through `sinter/xframes`, beside the other ways to run one's own function over each group. */

import { addAggregateFunction, table } from "arquero";
import { checkEqual } from "./answers.ts";
import { collectGarbage, median, timed } from "./measure.ts";
import { count, figure, printTable } from "./report.ts";
import { importEntry } from "./sinter.ts";
import type { Answer, Settings } from "./suite.ts";

const { AggregatorPropertySet, groupby } = await importEntry("./xframes");

type Data = { k: Int32Array; v: Float64Array };

const ROUNDS = 5;

/** Each implementation calls this for every group, at the point where it holds the most memory. */
let onGroup: (() => void) | undefined;

function sumOf(rows: Iterable<Record<string, number>>, cols: readonly string[]): number {
  onGroup?.();
  let total = 0;
  for (const row of rows) total += row[cols[0]];
  return total;
}

function withSinter(data: Data): Answer {
  const result = groupby(data, "k", [new AggregatorPropertySet(sumOf, "double", "sum", 1), ["v"]]);
  return Object.values(result.toColumns());
}

function withMap({ k, v }: Data): Answer {
  const groups = new Map<number, number[]>();
  for (let row = 0; row < k.length; row++) {
    const values = groups.get(k[row]);
    if (values) values.push(v[row]);
    else groups.set(k[row], [v[row]]);
  }
  const totals = Array.from(groups.values(), (values) => {
    onGroup?.();
    let total = 0;
    for (const value of values) total += value;
    return total;
  });
  return [[...groups.keys()], totals];
}

addAggregateFunction("own_sum", {
  create: () => ({
    init: (state: { total: number }) => {
      state.total = 0;
    },
    add: (state: { total: number }, value: number) => {
      state.total += value;
    },
    value: (state: { total: number }) => {
      onGroup?.();
      return state.total;
    },
  }),
  param: [1, 0],
} as never);

function withArquero(data: Data): Answer {
  const result = table(data).groupby("k").rollup({ sum: "d => op.own_sum(d.v)" });
  return [result.array("k"), result.array("sum")];
}

const WAYS = Object.entries({ "sinter/xframes": withSinter, "Map of arrays": withMap, Arquero: withArquero });

function liveBytes(): number {
  collectGarbage();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

function heldBy(run: () => unknown): number {
  const before = liveBytes();
  let during = Number.NaN;
  onGroup = () => {
    onGroup = undefined;
    during = liveBytes();
  };
  run();
  return during - before;
}

function dataOf(rows: number, groups: number): Data {
  let seed = 1;
  const random = (): number => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
  return {
    k: new Int32Array(rows).map(() => random() * groups),
    v: new Float64Array(rows).map(random),
  };
}

export async function xframes({ rows }: Settings): Promise<void> {
  const lines: string[][] = [];
  for (const groups of [100, Math.ceil(rows / 100)]) {
    const data = dataOf(rows, groups);
    const expected = withMap(data);
    for (const [name, run] of WAYS) checkEqual(run(data), expected, 1, name);
    const times = WAYS.map((): number[] => []);
    for (let round = 0; round < ROUNDS; round++) {
      for (const [i, [, run]] of WAYS.entries()) times[i].push((await timed(() => run(data))).ms);
    }
    for (const [i, [name, run]] of WAYS.entries()) {
      lines.push([name, figure(groups), figure(median(times[i])), figure(heldBy(() => run(data)) / rows)]);
    }
  }
  const header = ["way", "groups", "ms", "bytes a row held while aggregating"];
  printTable(`A custom SUM on ${count(rows)} rows`, header, lines);
}
