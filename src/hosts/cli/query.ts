import { SinterError } from "../../core/errors.ts";
import { isText } from "../node/output/formats.ts";
import { formatText } from "../node/output/text.ts";
import { parseParameters } from "../node/parameters.ts";
import { streamFiles } from "../node/query-files.ts";
import { functionsOf, type Job, report } from "./job.ts";
import { print, printWarning } from "./terminal.ts";

export async function queryCommand({ argument: sql, flags, terminal }: Job): Promise<void> {
  const { format = "table", out, gzip = false, raw } = flags;
  const tables = streamFiles(sql, {
    ...flags,
    functions: await functionsOf(flags),
    params: (kernel) => parseParameters(flags.param, kernel),
    onProgress: (progress) => report({ kind: "progress", progress }),
    onWarning: printWarning,
  });
  if (out !== undefined) {
    const { writeResult } = await import("../node/output/file.ts");
    return writeResult(tables, out, { format, gzip, raw, terminal });
  }
  if (!isText(format)) {
    throw new SinterError("INVALID_OPTION", `The format ${format} is written only to a file.`, {
      hint: `Add --out result.${format}.`,
    });
  }
  for await (const text of formatText(tables, format, { raw, terminal })) await print(text);
}
