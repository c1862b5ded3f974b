import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";

/** Source text as `npm run format` would leave it at `path`. */
export function formatted(path: string, source: string): string {
  const biome = createRequire(import.meta.url).resolve("@biomejs/biome/bin/biome");
  return execFileSync(process.execPath, [biome, "check", "--write", `--stdin-file-path=${path}`], {
    input: source,
    encoding: "utf8",
    maxBuffer: 2 ** 26,
  });
}
