import { figure, geometricMean, printTable } from "./report.ts";
import type { Timing } from "./speed.ts";

/** What `--json` saves. */
export interface Results {
  readonly machine: string;
  readonly timings: readonly Timing[];
  /** The figures of the other measures, by name. */
  readonly measures: Readonly<Record<string, unknown>>;
}

export const GROUPS = { standard: "H2O, products, filter and TPC-H", varied: "Shapes and flights" } as const;

/** How many times as long as the compiled engine a contender took on each query that both ran. */
export const ratiosOf = (timings: readonly Timing[], contender: string) =>
  timings
    .filter(({ ms }) => contender in ms && "compiled" in ms)
    .map(({ query, ms }) => ({ query, ratio: ms[contender] / ms.compiled }));

export function headline(timings: readonly Timing[]): void {
  const others = new Set(timings.flatMap(({ ms }) => Object.keys(ms)).filter((name) => name !== "compiled"));
  const rows = Object.entries(GROUPS).flatMap(([name, title]) =>
    [...others].flatMap((contender) => {
      const ratios = ratiosOf(
        timings.filter(({ group }) => group === name),
        contender,
      ).sort((a, b) => a.ratio - b.ratio);
      if (ratios.length === 0) return [];
      const mean = geometricMean(ratios.map(({ ratio }) => ratio));
      return [[title, contender, `${ratios.length}`, figure(mean), figure(ratios[0].ratio), ratios[0].query]];
    }),
  );
  const header = ["suites", "contender", "queries", "geometric mean", "worst", "worst query"];
  if (rows.length > 0) printTable("headline: time as a multiple of compiled", header, rows);
}
