import { generateBuilder } from "./builder.ts";
import { generateReference } from "./reference.ts";

/** The text of every generated file, by its path from the project's root. */
export async function generatedFiles(): Promise<Map<string, string>> {
  return new Map([...generateBuilder(), ...(await generateReference())]);
}
