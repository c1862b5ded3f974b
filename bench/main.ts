/** The benchmark's command. Tables go to standard output, and progress to standard error. */

import { readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { Command, InvalidArgumentError } from "commander";
import { chart } from "./chart.ts";
import { CONTENDERS } from "./contenders/index.ts";
import { headline, type Results } from "./headline.ts";
import { withoutCompilationCache } from "./measure.ts";
import { rerunUnder } from "./other-node.ts";
import type { Timing } from "./speed.ts";
import type { Settings } from "./suite.ts";
import { ARRAY_QUERIES } from "./suites/arrays.ts";
import { SUITES } from "./suites/index.ts";

/** A measure makes its own data and prints its own tables. `--json` saves what it returns. */
type Measure = (settings: Settings) => unknown;

/** A measure's module is loaded only when it runs. */
const MEASURES: Record<string, () => Promise<Measure>> = {
  speed: async () => (await import("./speed.ts")).speed,
  arrays: async () => (await import("./arrays.ts")).arrays,
  interpreter: async () => (await import("./speed.ts")).interpreter,
  scaling: async () => (await import("./growth.ts")).scaling,
  peak: async () => (await import("./growth.ts")).peak,
  latency: async () => (await import("./overheads.ts")).latency,
  conversion: async () => (await import("./overheads.ts")).conversion,
  memory: async () => (await import("./overheads.ts")).memory,
  custom: async () => (await import("./custom.ts")).custom,
  xframes: async () => (await import("./xframes.ts")).xframes,
  threads: async () => (await import("./threads.ts")).threads,
  ceiling: async () => (await import("./ceiling.ts")).ceiling,
  shipping: async () => (await import("./shipping.ts")).shipping,
  spark: async () => (await import("./spark.ts")).spark,
  rows: async () => (await import("./inputs.ts")).rowObjects,
  arrow: async () => (await import("./inputs.ts")).arrowTables,
  files: async () => (await import("./files.ts")).files,
  "file-memory": async () => (await import("./files.ts")).fileMemory,
  large: async () => (await import("./large.ts")).large,
  leak: async () => (await import("./large.ts")).leak,
  quick: async () => (await import("./quick.ts")).quick,
};

const command = new Command("npm run bench --")
  .option("--rows <count>", "rows of input", parseWhole, 10_000_000)
  .option("--baseline <folder>", "also time the built Sinter there, in speed, arrays, peak, rows, files and quick")
  .option("--node <major>", "run under this version of Node", parseWhole)
  .option("--json <file>", "save the figures")
  .option("--chart <file>", "draw the ratios to DuckDB as SVG")
  .option("--from <file>", "take the figures from a saved file, and measure nothing");

/** Adds an option that defaults to all of its choices except the `optional` ones. */
function listOption(name: string, choices: readonly string[], optional: readonly string[] = []): void {
  const parse = (text: string): string[] => {
    if (text.split(",").every((item) => choices.includes(item))) return text.split(",");
    throw new InvalidArgumentError(`Choose from ${choices.join(",")}.`);
  };
  const usual = choices.filter((choice) => !optional.includes(choice));
  command.option(`--${name} <list>`, "separated by commas", parse, usual);
}

function parseWhole(text: string): number {
  if (Number.isInteger(Number(text)) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError("Give a whole number, such as 1e6.");
}

const namesOf = (items: readonly { name: string }[]): string[] => items.map(({ name }) => name);

listOption("suites", namesOf(SUITES));
listOption("queries", namesOf([...SUITES.flatMap(({ queries }) => queries), ...ARRAY_QUERIES]));
listOption("contenders", Object.keys(CONTENDERS), ["interpreted", "baseline"]);
listOption("measures", Object.keys(MEASURES), ["quick"]);

const { rows, suites, queries, contenders, measures, baseline, ...options } = command
  .parse()
  .opts<
    { rows: number; node?: number; baseline?: string; json?: string; chart?: string; from?: string } & Record<
      "suites" | "queries" | "contenders" | "measures",
      string[]
    >
  >();

if (contenders.includes("baseline") && !baseline) command.error("The contender baseline needs --baseline.");
if (options.node && options.node !== Number.parseInt(process.versions.node, 10)) process.exit(rerunUnder(options.node));

async function runMeasures(): Promise<Results> {
  const settings: Settings = {
    rows,
    queries,
    baseline,
    contenders: baseline ? [...new Set([...contenders, "baseline"])] : contenders,
    suites: SUITES.filter(({ name }) => suites.includes(name))
      .map((suite) => ({ ...suite, queries: suite.queries.filter(({ name }) => queries.includes(name)) }))
      .filter((suite) => suite.queries.length > 0),
  };
  const machine = `Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0]?.model}`;
  console.log(machine);
  const figures: Record<string, unknown> = {};
  for (const name of measures) figures[name] = await (await MEASURES[name]())(settings);
  const { speed = [], ...others } = figures;
  return { machine, timings: speed as Timing[], measures: others };
}

// Two builds may generate the same source, and V8 would then optimise one copy of it for both.
const results: Results = options.from
  ? JSON.parse(readFileSync(options.from, "utf8"))
  : await (baseline ? withoutCompilationCache(runMeasures) : runMeasures());
headline(results.timings);
if (options.json) writeFileSync(options.json, `${JSON.stringify(results, undefined, 2)}\n`);
if (options.chart) writeFileSync(options.chart, chart(results));
