#!/usr/bin/env node
/** The `sinter` command. Each subcommand's code is loaded only when it runs. */

import { Command, InvalidArgumentError, Option } from "commander";
import { SinterError } from "../errors.ts";
import { printError } from "./terminal.ts";

const program = new Command("sinter")
  .description("Compiles SQL into JavaScript and runs it over CSV files.")
  .configureOutput({ outputError: (message) => printError(message.trimEnd()) })
  .addHelpText("after", `\nExample:\n  sinter query "SELECT region, sum(price) FROM 'sales.csv' GROUP BY region"`);

queryCommand("query", "run a query and print its result")
  .addOption(choice("--format <format>", "how to print the result", ["table", "csv", "json", "jsonl"]).default("table"))
  .addOption(engineOption())
  .action(async (sql, flags) => (await import("./query.ts")).queryCommand(sql, flags));

queryCommand("explain", "print a query's plan and the JavaScript that it becomes")
  .addOption(engineOption())
  .action(async (sql, flags) => (await import("./explain.ts")).explainCommand(sql, flags));

queryCommand("bench", "time a query compiled and interpreted, and check that the answers agree").action(
  async (sql, flags) => (await import("./bench.ts")).benchCommand(sql, flags),
);

fileOptions(program.command("schema"))
  .description("print a file's inferred schema, in the form that --schema takes")
  .argument("<file>", "a CSV file")
  .action(async (path, flags) => (await import("./schema.ts")).schemaCommand(path, flags));

function queryCommand(name: string, description: string): Command {
  return fileOptions(program.command(name))
    .description(description)
    .argument("<sql>", "a query, with the file's path in single quotes after FROM")
    .option("--ansi", "raise errors on overflow and bad casts, as Spark's ANSI mode does")
    .option("--functions <module>", "a module whose exports are your own functions and aggregates")
    .option("--param <name=value>", "the value of :name; may be repeated", (pair, pairs: string[] = []) => [
      ...pairs,
      pair,
    ]);
}

function fileOptions(command: Command): Command {
  return command
    .optionsGroup("Reading the file:")
    .option("--schema <columns>", 'the types of some or all columns, as in "zip string, price double"')
    .option("--delimiter <character>", "what separates cells (default: detected)", parseDelimiter)
    .option("--encoding <name>", "for a file with no byte-order mark (default: utf-8)")
    .option("--skip <lines>", "how many lines stand above the header", parseCount)
    .option("--no-header", "the first row is data; the columns are _c0, _c1 and so on")
    .addOption(choice("--decimal <mark>", "the decimal mark", ["point", "comma"]))
    .addOption(choice("--date-order <order>", "how to read 03/04/2024", ["dmy", "mdy"]))
    .option("--keep-blank-rows", "read a row of empty cells as nulls")
    .optionsGroup("Options:");
}

function engineOption(): Option {
  return choice("--engine <engine>", "how to run the query", ["auto", "compiled", "interpreted"]).default("auto");
}

function choice(flags: string, description: string, choices: readonly string[]): Option {
  return new Option(flags, description).choices(choices);
}

function parseDelimiter(text: string): string {
  if (text === "tab" || text === "\\t") return "\t";
  if (text.length === 1 && text.charCodeAt(0) < 128 && !/["\r\n]/.test(text)) return text;
  throw new InvalidArgumentError("Give one ASCII character other than a quote, or the word tab.");
}

function parseCount(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a whole number.");
}

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") process.exit(0);
  printError(`Cannot write the output: ${error.message}`);
  process.exit(1);
});

try {
  await program.parseAsync();
} catch (error) {
  printError(error instanceof SinterError ? error.message : `[INTERNAL_ERROR] ${error}`);
  process.exitCode = 1;
}
