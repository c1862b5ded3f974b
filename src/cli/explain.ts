import { load } from "../node/scan.ts";
import { type QueryFlags, withKernel } from "./prepare.ts";
import { escapeLines, printLines } from "./terminal.ts";

/** Code is specialised for its input's nulls and ranges, so this shows the code for the file's first batch. */
export async function explainCommand(sql: string, flags: QueryFlags): Promise<void> {
  const sections = await withKernel(sql, flags, async ({ source, kernel }) => {
    const input = source && (await load(source, kernel.inputColumns, 1));
    if (kernel.engine === "interpreted") return [kernel.explain(input)];
    return [kernel.explain(input), "", input ? kernel.sourceFor(input) : kernel.source];
  });
  await printLines(sections.map(escapeLines));
}
