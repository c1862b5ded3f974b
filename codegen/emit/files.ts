/** A module and its types on disk. */

import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { invalidArgument, SinterError } from "../../src/core/errors.ts";
import { type EmitOptions, emit } from "./emit.ts";

export interface FileOptions extends EmitOptions {
  readonly out: string;
  /** Writes nothing, and throws unless the files are up to date. */
  readonly check?: boolean;
}

export async function emitFiles(sql: string, { out, check, ...options }: FileOptions): Promise<void> {
  const { code, declarations } = await emit(sql, options);
  if (!/\.m?js$/.test(out)) {
    throw invalidArgument(`${out} is no name for an ES module.`, "Give a path that ends in .mjs or .js.");
  }
  // The types go where TypeScript looks for those of a module at `out`.
  const files = { [out]: code, [out.replace(/\.(m?)js$/, ".d.$1ts")]: declarations };
  if (check) checkFiles(files);
  else writeFiles(files);
}

export function writeFiles(files: Readonly<Record<string, string>>): void {
  for (const [path, text] of Object.entries(files)) {
    try {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
    } catch (cause) {
      throw new SinterError("FAILED_WRITE_FILE", `Cannot write ${path}: ${(cause as Error).message}`, { cause });
    }
  }
}

/** Throws unless the files hold this text. A checkout may have changed their line endings. */
function checkFiles(files: Readonly<Record<string, string>>): void {
  for (const [path, text] of Object.entries(files)) {
    const exists = existsSync(path);
    if (exists && readFileSync(path, "utf8").replaceAll("\r\n", "\n") === text) continue;
    throw new SinterError("STALE_MODULE", `${path} is ${exists ? "out of date" : "missing"}.`, {
      hint: "Run the same command without --check.",
    });
  }
}
