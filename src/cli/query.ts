import { scan } from "../node/scan.ts";
import { FORMATS, type Format } from "./formats.ts";
import { parseParameters } from "./parameters.ts";
import { type QueryFlags, withKernel } from "./prepare.ts";
import { escapeLines, printLines } from "./terminal.ts";

export async function queryCommand(sql: string, flags: QueryFlags & { readonly format: Format }): Promise<void> {
  const result = await withKernel(sql, flags, async ({ source, kernel }) => {
    const params = parseParameters(flags.param, kernel);
    return source ? scan(source, kernel, { params }) : kernel.run(undefined, { params });
  });
  const lines = FORMATS[flags.format](result);
  // CSV has no escapes, so it keeps its control characters unless a terminal would get them.
  await printLines(flags.format === "csv" && process.stdout.isTTY ? Array.from(lines, escapeLines) : lines);
}
