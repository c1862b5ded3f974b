import { Table } from "../../api/table.ts";
import { SinterError } from "../../core/errors.ts";
import { load } from "../../formats/file/inference.ts";
import { parseParameters } from "../node/parameters.ts";
import { differenceBetween } from "./compare.ts";
import type { Job } from "./job.ts";
import { measure } from "./measure.ts";
import { withKernel } from "./prepare.ts";
import { printLines } from "./terminal.ts";

/** The file is read into memory first, so that the engines are timed and the reader is not. */
export async function benchCommand({ argument: sql, flags }: Job): Promise<void> {
  const report = await withKernel(sql, { ...flags, engine: "compiled" }, async ({ source, kernel, recompile }) => {
    const options = { params: parseParameters(flags.param, kernel) };
    const start = performance.now();
    const input = source && new Table(await load(source, kernel.inputColumns));
    const readMs = performance.now() - start;

    const interpreter = recompile("interpreted");
    const compiling = measure(() => recompile("compiled").source);
    const compiled = measure(() => kernel.run(input, options));
    const interpreted = measure(() => interpreter.run(input, options));
    checkAgreement(compiled.result, interpreted.result);
    return [
      ...(input ? [line("read", readMs, rows(input))] : []),
      line("compile", compiling.ms, "from SQL to JavaScript"),
      line("compiled", compiled.ms, `${(interpreted.ms / compiled.ms).toFixed(1)} times the interpreter's speed`),
      line("interpreted", interpreted.ms, ""),
      `The answers agree: ${rows(compiled.result)}.`,
    ];
  });
  await printLines(report);
}

function checkAgreement(compiled: Table, interpreted: Table): void {
  const difference = differenceBetween(compiled, interpreted);
  if (difference === undefined) return;
  throw new SinterError("ENGINES_DISAGREE", `The compiled and interpreted answers differ: ${difference}.`, {
    hint: "A LIMIT over groups needs an ORDER BY that leaves no ties. If that is not the cause, this is a bug in Sinter.",
  });
}

const rows = ({ numRows }: Table): string => `${numRows.toLocaleString("en-US")} ${numRows === 1 ? "row" : "rows"}`;

const line = (label: string, ms: number, note: string): string =>
  `${label.padEnd(12)}${ms.toFixed(3).padStart(11)} ms  ${note}`.trimEnd();
