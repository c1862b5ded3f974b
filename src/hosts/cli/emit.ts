import type * as Files from "../../../codegen/emit/files.ts";
import { EMIT_FILES } from "../../../codegen/emit/location.ts";

export async function emitCommand(sql: string, flags: Files.FileOptions): Promise<void> {
  const { emitFiles }: typeof Files = await import(EMIT_FILES);
  await emitFiles(sql, flags);
}
