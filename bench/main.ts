/** The benchmark's command. Tables go to standard output, and progress to standard error. */

import { readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { Command, InvalidArgumentError, Option } from "commander";
import { chart } from "./chart.ts";
import { CONTENDERS } from "./contenders/index.ts";
import { headline, type Results } from "./headline.ts";
import { withoutCompilationCache } from "./measure.ts";
import { rerunUnder } from "./other-node.ts";
import { isBuilt } from "./sinter.ts";
import type { Timing } from "./speed.ts";
import type { Settings } from "./suite.ts";
import { ARRAY_QUERIES } from "./suites/arrays.ts";
import { FILE_QUERIES } from "./suites/files.ts";
import { SUITES } from "./suites/index.ts";
import { STRING_TABLES } from "./suites/strings.ts";

/** A measure makes its own data and prints its own tables. `--json` saves what it returns. */
type Measure = (settings: Settings) => unknown;

/** The sections of the benchmark. Each runs alone, and its module is loaded only when it runs. */
const MEASURES: Record<string, { about: string; load(): Promise<Measure> }> = {
  speed: {
    about: "every suite's queries on a warm Table, for every contender",
    load: async () => (await import("./speed.ts")).speed,
  },
  arrays: {
    about: "a new kernel on new typed arrays, whole and in batches, against DuckDB",
    load: async () => (await import("./arrays.ts")).arrays,
  },
  strings: {
    about: "a warm Table of mostly unique URLs or ids, against DuckDB; takes a fifth of --rows",
    load: async () => (await import("./strings.ts")).strings,
  },
  interpreter: {
    about: "the interpreter against the compiled engine",
    load: async () => (await import("./speed.ts")).interpreter,
  },
  scaling: { about: "the time per row as the input grows", load: async () => (await import("./growth.ts")).scaling },
  peak: {
    about: "H2O q10's peak memory against DuckDB's, as the median of five processes",
    load: async () => (await import("./growth.ts")).peak,
  },
  latency: {
    about: "the time to compile, and to run on a small input",
    load: async () => (await import("./overheads.ts")).latency,
  },
  conversion: {
    about: "the time that Table.from takes",
    load: async () => (await import("./overheads.ts")).conversion,
  },
  memory: { about: "the bytes that one run allocates", load: async () => (await import("./overheads.ts")).memory },
  custom: {
    about: "user-defined functions, aggregates and reducers",
    load: async () => (await import("./custom.ts")).custom,
  },
  xframes: { about: "the xframes entry point", load: async () => (await import("./xframes.ts")).xframes },
  threads: { about: "the speed-up from a pool of threads", load: async () => (await import("./threads.ts")).threads },
  ceiling: {
    about: "the speed-up that this machine allows a plain loop on threads",
    load: async () => (await import("./ceiling.ts")).ceiling,
  },
  shipping: {
    about: "the sizes and start-up times of bundles and emitted modules",
    load: async () => (await import("./shipping.ts")).shipping,
  },
  spark: {
    about: "a job on a local Spark; needs Java and PySpark",
    load: async () => (await import("./spark.ts")).spark,
  },
  rows: {
    about: "row objects, against a Map loop and Arquero",
    load: async () => (await import("./inputs.ts")).rowObjects,
  },
  arrow: { about: "Arrow tables, against a Table", load: async () => (await import("./inputs.ts")).arrowTables },
  files: { about: "CSV and Parquet files, against DuckDB", load: async () => (await import("./files.ts")).files },
  parquet: {
    about: "flights, lineitem and a web log as Parquet, against DuckDB; ignores --rows",
    load: async () => (await import("./formats.ts")).measureOf("parquet"),
  },
  csv: {
    about: "flights, lineitem and a web log as CSV, against DuckDB; ignores --rows",
    load: async () => (await import("./formats.ts")).measureOf("csv"),
  },
  jsonl: {
    about: "flights, lineitem and a web log as JSON Lines, against DuckDB; ignores --rows",
    load: async () => (await import("./formats.ts")).measureOf("jsonl"),
  },
  command: {
    about: "the command's whole time on each format, against a Node script that asks DuckDB; ignores --rows",
    load: async () => (await import("./command.ts")).command,
  },
  browser: {
    about: "sinter/files against DuckDB-wasm, with sizes and start-up; needs Chromium; ignores --rows",
    load: async () => (await import("./browser.ts")).browser,
  },
  "file-memory": {
    about: "the command's peak memory on each format, at a twentieth of --rows and at half",
    load: async () => (await import("./command.ts")).fileMemory,
  },
  large: {
    about: "the costs of very large queries and inputs; ignores --rows",
    load: async () => (await import("./large.ts")).large,
  },
  leak: {
    about: "the heap after many kernels are dropped; ignores --rows",
    load: async () => (await import("./large.ts")).leak,
  },
  quick: {
    about: "a few queries each on a warm Table, new arrays, rows, CSV and Parquet",
    load: async () => (await import("./quick.ts")).quick,
  },
};

const HELP = `
Measures:
${Object.entries(MEASURES)
  .map(([name, { about }]) => `  ${name.padEnd(13)}${about}`)
  .join("\n")}

Examples:
  npm run bench                  every measure but quick, in about an hour
  npm run bench:quick            the quick measure, in under five minutes
  npm run bench -- --measures arrays,peak
  npm run bench -- --measures speed --queries q3,sparse_skewed_keys_64 --contenders compiled,duckdb
  npm run bench -- --measures speed --contenders compiled --baseline ../sinter-release

A baseline is another checkout in which "npm install" has run. It takes turns with this build in one process,
and a ratio of baseline to compiled below 1 means that this build is slower.`;

const command = new Command("npm run bench --")
  .addHelpText("after", HELP)
  .option("--rows <count>", "rows of input", parseWhole, 10_000_000)
  .option(
    "--baseline <folder>",
    "add the Sinter that is built there as a contender in speed, arrays, strings, peak, rows, files, command and quick",
    parseBuild,
  )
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
  const description = `a comma-separated list from: ${choices.join(", ")}`;
  const summary = optional.length > 0 ? `all but ${optional.join(" and ")}` : "all";
  command.addOption(new Option(`--${name} <list>`, description).argParser(parse).default(usual, summary));
}

function parseWhole(text: string): number {
  if (Number.isInteger(Number(text)) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError("Give a whole number, such as 1e6.");
}

function parseBuild(folder: string): string {
  if (isBuilt(folder)) return folder;
  throw new InvalidArgumentError("Give the folder of a checkout of Sinter that has been built.");
}

const namesOf = (items: readonly { name: string }[]): string[] => items.map(({ name }) => name);

listOption("suites", namesOf(SUITES));
listOption(
  "queries",
  namesOf([
    ...[...SUITES, ...STRING_TABLES].flatMap(({ queries }) => queries),
    ...ARRAY_QUERIES,
    ...Object.values(FILE_QUERIES).flat(),
  ]),
);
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
  for (const name of measures) figures[name] = await (await MEASURES[name].load())(settings);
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
