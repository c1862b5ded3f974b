/** The benchmark's command. Tables go to standard output, and progress to standard error. */

import { readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { Command, InvalidArgumentError } from "commander";
import { ceiling } from "./ceiling.ts";
import { chart } from "./chart.ts";
import { CONTENDERS } from "./contenders/index.ts";
import { custom } from "./custom.ts";
import { peak, scaling } from "./growth.ts";
import { headline, type Results } from "./headline.ts";
import { large, leak } from "./large.ts";
import { rerunUnder } from "./other-node.ts";
import { conversion, latency, memory } from "./overheads.ts";
import { arrowTables, rowObjects } from "./pipelines.ts";
import { fileMemory, files } from "./pipelines-files.ts";
import { race, type Timing } from "./race.ts";
import { shipping } from "./shipping.ts";
import { spark } from "./spark.ts";
import type { Dataset, Suite } from "./suite.ts";
import { SUITES } from "./suites/index.ts";
import { threads } from "./threads.ts";
import { xframes } from "./xframes.ts";

/** The measures that make their own data. */
const STANDALONE: Record<string, (rows: number, queries: readonly string[]) => Promise<void>> = {
  xframes,
  threads,
  ceiling,
  shipping,
  spark,
  rows: (rows) => rowObjects(Math.min(rows, 1_000_000)),
  arrow: arrowTables,
  files,
  "file-memory": fileMemory,
  large,
  leak,
};

const command = new Command("npm run bench --")
  .option("--rows <count>", "rows of input", parseWhole, 10_000_000)
  .option("--node <major>", "run under this version of Node", parseWhole)
  .option("--json <file>", "save the figures")
  .option("--chart <file>", "draw the ratios to DuckDB as SVG")
  .option("--from <file>", "take the figures from a saved file, and measure nothing");

function listOption(name: string, choices: readonly string[], usual = choices): void {
  const parse = (text: string): string[] => {
    if (text.split(",").every((item) => choices.includes(item))) return text.split(",");
    throw new InvalidArgumentError(`Choose from ${choices.join(",")}.`);
  };
  command.option(`--${name} <list>`, "separated by commas", parse, [...usual]);
}

function parseWhole(text: string): number {
  if (Number.isInteger(Number(text)) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError("Give a whole number, such as 1e6.");
}

const namesOf = (items: readonly { name: string }[]): string[] => items.map(({ name }) => name);

listOption("suites", namesOf(SUITES));
listOption("queries", namesOf(SUITES.flatMap(({ queries }) => queries)));
listOption(
  "contenders",
  Object.keys(CONTENDERS),
  Object.keys(CONTENDERS).filter((name) => name !== "interpreted"),
);
listOption("measures", [
  "speed",
  "interpreter",
  "scaling",
  "peak",
  "latency",
  "conversion",
  "memory",
  "custom",
  ...Object.keys(STANDALONE),
]);

const { rows, suites, queries, contenders, measures, ...options } = command
  .parse()
  .opts<
    { rows: number; node?: number; json?: string; chart?: string; from?: string } & Record<
      "suites" | "queries" | "contenders" | "measures",
      string[]
    >
  >();

if (options.node && options.node !== Number.parseInt(process.versions.node, 10)) process.exit(rerunUnder(options.node));

function conclude(results: Results): void {
  headline(results.timings);
  if (options.json) writeFileSync(options.json, `${JSON.stringify(results, undefined, 2)}\n`);
  if (options.chart) writeFileSync(options.chart, chart(results));
}

if (options.from) {
  conclude(JSON.parse(readFileSync(options.from, "utf8")));
  process.exit();
}

const chosen = SUITES.filter(({ name }) => suites.includes(name))
  .map((suite) => ({ ...suite, queries: suite.queries.filter(({ name }) => queries.includes(name)) }))
  .filter((suite) => suite.queries.length > 0);

const machine = `Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0]?.model}`;
console.log(machine);

const INTERPRETER_ROWS = 1_000_000;
const timings: Timing[] = [];
const figures: Record<string, unknown> = {};
let current: { make: Suite["dataset"]; data: Dataset } | undefined;
for (const suite of measures.every((name) => name in STANDALONE) ? [] : chosen) {
  const isNew = current?.make !== suite.dataset;
  if (!current || isNew) current = { make: suite.dataset, data: await suite.dataset(rows) };
  if (measures.includes("speed")) timings.push(...(await race(suite, current.data, contenders)));
  if (suite.fixedSize || suite.group !== "standard") continue;
  if (measures.includes("interpreter") && suite.name === "h2o") {
    const fewer = await suite.dataset(Math.min(rows, INTERPRETER_ROWS));
    const name = "h2o, the interpreter (one run, on at most a million rows)";
    figures.interpreter = await race({ ...suite, name }, fewer, ["compiled", "interpreted"]);
  }
  if (measures.includes("scaling") && suite.name === "h2o") figures.scaling = await scaling(suite, rows);
  if (measures.includes("latency")) await latency(suite);
  if (measures.includes("conversion") && isNew) await conversion(suite, current.data);
  if (measures.includes("custom") && suite.name === "h2o") await custom(current.data);
  if (measures.includes("memory")) memory(suite, rows);
}
for (const name of measures) await STANDALONE[name]?.(rows, queries);
if (measures.includes("peak")) figures.peak = peak(rows);
conclude({ machine, timings, measures: figures });
