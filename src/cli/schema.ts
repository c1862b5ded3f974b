import { formatSchema } from "../sql/schema.ts";
import { type FileFlags, openFile, printWarnings } from "./file.ts";
import { escapeControls, printLines } from "./terminal.ts";

export async function schemaCommand(path: string, flags: FileFlags): Promise<void> {
  const source = await openFile(path, flags);
  const names = source.fields.map(({ name }) => name);
  await source.settle(names);
  printWarnings(source, names);
  const text = formatSchema(source.fields);
  await printLines([process.stdout.isTTY ? escapeControls(text) : text]);
}
