import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll } from "vitest";

/** Returns a function that writes a temporary file and returns its path. The files are deleted after the suite. */
export function scratchFiles(): (content: string | Buffer, name?: string) => string {
  const folder = mkdtempSync(join(tmpdir(), "sinter-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  let count = 0;
  return (content, name = `${count++}.csv`) => {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
    return path;
  };
}
