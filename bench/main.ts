/** The benchmark's command. Tables go to standard output, and progress to standard error. */

import { cpus } from "node:os";
import { Command, InvalidArgumentError } from "commander";
import { CONTENDERS } from "./contenders/index.ts";
import { custom } from "./custom.ts";
import { conversion, latency, memory } from "./overheads.ts";
import { race } from "./race.ts";
import type { Dataset, Suite } from "./suite.ts";
import { SUITES } from "./suites/index.ts";
import { xframes } from "./xframes.ts";

const command = new Command("npm run bench --").option("--rows <count>", "rows of input", parseRows, 10_000_000);

function listOption(name: string, choices: readonly string[]): void {
  const parse = (text: string): string[] => {
    if (text.split(",").every((item) => choices.includes(item))) return text.split(",");
    throw new InvalidArgumentError(`Choose from ${choices.join(",")}.`);
  };
  command.option(`--${name} <list>`, "separated by commas", parse, [...choices]);
}

function parseRows(text: string): number {
  if (Number.isInteger(Number(text)) && Number(text) > 0) return Number(text);
  throw new InvalidArgumentError("Give a whole number, such as 1e6.");
}

const namesOf = (items: readonly { name: string }[]): string[] => items.map(({ name }) => name);

listOption("suites", namesOf(SUITES));
listOption("queries", namesOf(SUITES.flatMap(({ queries }) => queries)));
listOption("contenders", Object.keys(CONTENDERS));
listOption("measures", ["speed", "latency", "conversion", "memory", "custom", "xframes"]);

const { rows, suites, queries, contenders, measures } = command
  .parse()
  .opts<{ rows: number } & Record<"suites" | "queries" | "contenders" | "measures", string[]>>();

const chosen = SUITES.filter(({ name }) => suites.includes(name))
  .map((suite) => ({ ...suite, queries: suite.queries.filter(({ name }) => queries.includes(name)) }))
  .filter((suite) => suite.queries.length > 0);

console.log(`Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0]?.model}`);

let current: { make: Suite["dataset"]; data: Dataset } | undefined;
for (const suite of measures.every((name) => name === "xframes") ? [] : chosen) {
  const isNew = current?.make !== suite.dataset;
  if (!current || isNew) current = { make: suite.dataset, data: await suite.dataset(rows) };
  if (measures.includes("speed")) await race(suite, current.data, contenders);
  if (suite.fixedSize) continue;
  if (measures.includes("latency")) await latency(suite);
  if (measures.includes("conversion") && isNew) await conversion(suite, current.data);
  if (measures.includes("custom") && suite.name === "h2o") await custom(current.data);
  if (measures.includes("memory")) memory(suite, rows);
}
if (measures.includes("xframes")) await xframes(rows);
