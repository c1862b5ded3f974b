import { formatSchema } from "../../frontend/sql/schema.ts";
import { openFiles } from "../node/open.ts";
import { escapeControls } from "../node/output/escape.ts";
import type { Job } from "./job.ts";
import { printLines, printWarning } from "./terminal.ts";

export async function schemaCommand({ argument: path, flags, terminal }: Job): Promise<void> {
  const source = await openFiles(path, flags);
  const names = (): string[] => source.fields.map(({ name }) => name);
  try {
    await source.finalizeTypes(names());
    source.warnings(names()).forEach(printWarning);
  } finally {
    source.close?.();
  }
  const text = formatSchema(source.fields);
  await printLines([terminal ? escapeControls(text) : text]);
}
