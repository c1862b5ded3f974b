/** `sinter spark`. */

import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { SPARK_JOB } from "../../../../codegen/emit/location.ts";
import type * as SparkJob from "../../../../codegen/emit/spark.ts";
import { fromIPC } from "../../../api/arrow.ts";
import { SinterError } from "../../../core/errors.ts";
import { typeName } from "../../../core/types/types.ts";
import { parseQuery } from "../../../frontend/sql/parse.ts";
import { parseSchema } from "../../../frontend/sql/schema.ts";
import { inputOf } from "../../../frontend/syntax/query.ts";
import { isText, type TextFormatName } from "../../node/output/formats.ts";
import { formatText } from "../../node/output/text.ts";
import { parameterTexts, parsePairs } from "../../node/parameters.ts";
import type { Settings } from "../../spark/program.ts";
import type { Flags } from "../job.ts";
import { onExit } from "../supervise.ts";
import { print, printError } from "../terminal.ts";
import { DRIVER, runDriver } from "./driver.ts";
import { findPython, requireJava } from "./requirements.ts";

export interface SparkFlags extends Pick<Flags, "functions" | "param" | "ansi" | "format" | "raw" | "out"> {
  readonly master?: string;
  readonly conf?: readonly string[];
  readonly groupby?: string;
  readonly inputFormat?: string;
  readonly schema?: string;
  readonly option?: readonly string[];
  readonly bundle?: string;
  readonly verbose?: boolean;
}

export async function sparkCommand(sql: string, { out, ...others }: SparkFlags): Promise<void> {
  const flags = out === "-" ? others : { ...others, out };
  const settings = settingsOf(sql, flags);
  const format = printedFormat(flags);
  const modules = { functions: flags.functions, groupby: flags.groupby };
  const { writeJob }: typeof SparkJob = await import(SPARK_JOB);
  if (flags.bundle !== undefined) {
    await writeJob(flags.bundle, settings, modules);
    return printError(`Run it with: spark-submit ${join(flags.bundle, "sinter_job.py")}`);
  }

  const python = findPython();
  requireJava();
  const master = settings.conf["spark.master"] ?? "local[*]";
  const isLocal = /^local($|\[|-cluster\[)/.test(master);
  const conf = {
    "spark.master": master,
    "spark.ui.showConsoleProgress": "false",
    ...(isLocal && { "spark.ui.enabled": "false", "spark.sinter.node": process.execPath }),
    ...settings.conf,
  };
  const folder = mkdtempSync(join(tmpdir(), "sinter-spark-"));
  onExit(() => rmSync(folder, { recursive: true, force: true }));
  await writeJob(folder, { ...settings, conf }, modules, [DRIVER]);
  const result = await runDriver(folder, { python, isLocal, verbose: flags.verbose ?? false });
  if (!format) return;
  const options = { raw: flags.raw, terminal: process.stdout.isTTY === true };
  for await (const text of formatText([fromIPC(readFileSync(result))], format, options)) await print(text);
}

function settingsOf(sql: string, flags: SparkFlags): Settings {
  const path = inputOf(parseQuery(sql))?.name;
  if (path === undefined || path === "-") {
    throw new SinterError("INVALID_INPUT", "Spark needs a path to read.", {
      hint: "Put one in single quotes after FROM, or use sinter query.",
    });
  }
  return {
    sql,
    ansi: flags.ansi ?? false,
    params: parameterTexts(flags.param),
    path,
    format: flags.inputFormat,
    schema: Object.fromEntries(parseSchema(flags.schema ?? "").map(({ name, type }) => [name, typeName(type)])),
    options: pairsOf("--option", flags.option),
    conf: { ...pairsOf("--conf", flags.conf), ...(flags.master !== undefined && { "spark.master": flags.master }) },
    out: flags.out,
  };
}

const pairsOf = (flag: string, pairs: readonly string[] | undefined): Record<string, string> =>
  Object.fromEntries(parsePairs(pairs, flag, "key", "INVALID_OPTION"));

/** Undefined when the executors write the result. */
function printedFormat({
  out,
  format = out === undefined ? "table" : "parquet",
}: SparkFlags): TextFormatName | undefined {
  if (out === undefined && isText(format)) return format;
  if (out !== undefined && format === "parquet") return undefined;
  const reason = `Spark cannot give ${format} ${out === undefined ? "without" : "with"} --out.`;
  const hint = "With --out the result is a folder of Parquet files, and without it the result is printed as text.";
  throw new SinterError("INVALID_OPTION", reason, { hint });
}
