import { load } from "../node/scan.ts";
import { parseParameters } from "./parameters.ts";
import { type QueryFlags, withKernel } from "./prepare.ts";
import { escapeLines, printLines } from "./terminal.ts";

/**
 * Code is specialised for its input's nulls and ranges, so this shows the code for the file's first batch. Where a
 * parameter has no value, it shows the code for any input.
 */
export async function explainCommand(sql: string, flags: QueryFlags): Promise<void> {
  const sections = await withKernel(sql, flags, async ({ source, kernel }) => {
    const options = { params: parseParameters(flags.param, kernel) };
    const canRun = kernel.parameters.every(({ name }) => Object.hasOwn(options.params, name));
    const input = source && canRun ? await load(source, kernel.inputColumns, 1) : undefined;
    if (kernel.engine === "interpreted") return [kernel.explain(input, options)];
    return [kernel.explain(input, options), "", input ? kernel.sourceFor(input, options) : kernel.source];
  });
  await printLines(sections.map(escapeLines));
}
