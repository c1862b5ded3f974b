import { Table } from "../../api/table.ts";
import { load } from "../../formats/file/inference.ts";
import { describeDecoders } from "../../wasm/workspace.ts";
import { escapeLines } from "../node/output/escape.ts";
import { parseParameters } from "../node/parameters.ts";
import type { Job } from "./job.ts";
import { withKernel } from "./prepare.ts";
import { printLines } from "./terminal.ts";

/**
 * Code is specialised for its input's nulls and ranges, so this shows the code for the file's first batch. Where a
 * parameter has no value, it shows the code for any input.
 */
export async function explainCommand({ argument: sql, flags }: Job): Promise<void> {
  const sections = await withKernel(sql, flags, async ({ source, kernel }) => {
    const options = { params: parseParameters(flags.param, kernel) };
    const canRun = kernel.parameters.every(({ name }) => Object.hasOwn(options.params, name));
    const input = source && canRun ? new Table(await load(source, kernel.inputColumns, 1)) : undefined;
    const plan = [kernel.explain(input, options), ...(source ? [`Decoders: ${describeDecoders()}`] : [])];
    if (kernel.engine === "interpreted") return plan;
    return [...plan, "", input ? kernel.sourceFor(input, options) : kernel.source];
  });
  await printLines(sections.map(escapeLines));
}
