/** TPC-H's `lineitem` at scale 1, from `tpchgen-cli`. It is generated once, into `bench/.cache`. */

import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, renameSync } from "node:fs";
import { CACHE } from "../cache.ts";
import type { Dataset, DictionaryColumn } from "../suite.ts";
import { readIntegers } from "./parquet.ts";

export type LineitemColumns = Record<
  "l_quantity" | "l_extendedprice" | "l_discount" | "l_tax" | "l_shipdate",
  Int32Array
> &
  Record<"l_returnflag" | "l_linestatus", DictionaryColumn>;

const MONEY = ["l_quantity", "l_extendedprice", "l_discount", "l_tax"];
const FLAGS = { l_returnflag: ["A", "N", "R"], l_linestatus: ["F", "O"] };

export function lineitemFile(): string {
  const path = `${CACHE}lineitem.parquet`;
  if (existsSync(path)) return path;
  const run = (command: string, ...args: string[]) =>
    execFileSync(command, args, { stdio: ["ignore", "ignore", "inherit"] });
  mkdirSync(CACHE, { recursive: true });
  run("python3", "-m", "venv", `${CACHE}venv`);
  run(`${CACHE}venv/bin/pip`, "install", "--quiet", "tpchgen-cli>=4,<5");
  run(`${CACHE}venv/bin/tpchgen-cli`, "parquet", "-s", "1", "--tables=lineitem", `--output-dir=${CACHE}partial`);
  renameSync(`${CACHE}partial/lineitem.parquet`, path);
  return path;
}

export async function lineitem(): Promise<Dataset> {
  const selected: Record<string, string> = {
    ...Object.fromEntries(MONEY.map((name) => [name, `${name} * 100`])),
    ...Object.fromEntries(
      Object.entries(FLAGS).map(([name, flags]) => [name, `instr('${flags.join("")}', ${name}) - 1`]),
    ),
    l_shipdate: "l_shipdate - DATE '1970-01-01'",
  };
  const arrays = await readIntegers(lineitemFile(), Object.values(selected));

  const dictionaries: Record<string, string[] | undefined> = FLAGS;
  const columns = Object.keys(selected).map((name, i) => {
    const dictionary = dictionaries[name];
    return [name, dictionary ? { codes: arrays[i], dictionary } : arrays[i]];
  });
  const types = {
    ...Object.fromEntries(MONEY.map((name) => [name, "decimal(15,2)" as const])),
    l_shipdate: "date" as const,
  };
  return { rows: arrays[0].length, columns: Object.fromEntries(columns), types };
}
