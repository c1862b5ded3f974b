import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";

/** Gives a function that writes a file and returns its path. The files go when the calling suite ends. */
export function scratchFiles(): (content: string | Buffer) => string {
  const folder = mkdtempSync(join(tmpdir(), "sinter-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  let count = 0;
  return (content) => {
    const path = join(folder, `${count++}.csv`);
    writeFileSync(path, content);
    return path;
  };
}
