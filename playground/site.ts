/** The playground's files, built in memory. */

import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { type BuildOptions, build } from "esbuild";
import type { Site } from "./server.ts";

/** The page may load its own files, and can connect to nothing: not even to its server. */
const PAGE_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/** Only the worker generates code, and it can load nothing at all. */
const WORKER_POLICY = "default-src 'none'; script-src 'unsafe-eval'";

const pathOf = (name: string): string => fileURLToPath(new URL(name, import.meta.url));

async function bundle(entry: string, options: BuildOptions = {}): Promise<string> {
  const { outputFiles } = await build({ entryPoints: [pathOf(entry)], bundle: true, ...options, write: false });
  return outputFiles[0].text;
}

export async function buildPlayground(): Promise<Site> {
  const [page, worker] = await Promise.all([bundle("page/main.ts", { format: "esm" }), bundle("worker/main.ts")]);
  const read = (name: string): string => readFileSync(pathOf(name), "utf8");
  return {
    "/": { type: "text/html", body: read("index.html"), policy: PAGE_POLICY },
    "/style.css": { type: "text/css", body: read("style.css") },
    "/icon.svg": { type: "image/svg+xml", body: read("icon.svg") },
    "/page.js": { type: "text/javascript", body: page },
    "/worker.js": { type: "text/javascript", body: worker, policy: WORKER_POLICY },
  };
}
