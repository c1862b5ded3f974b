import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, renameSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { progress } from "./report.ts";

/** The folder for generated data and on-demand installs. The path is relative to `bench/dist`, where this file runs. */
export const CACHE = fileURLToPath(new URL("../.cache/", import.meta.url));

/** Installs the packages together on first use, and returns the directory of the first one. */
export function installed(version: string, ...names: string[]): string {
  const prefix = `${CACHE}${names[0]}-${version}`;
  if (!names.every((name) => existsSync(`${prefix}/node_modules/${name}`))) {
    const args = ["install", "--loglevel=error", "--ignore-scripts", "--no-save", "--prefix", prefix];
    execFileSync("npm", [...args, ...names.map((name) => `${name}@${version}`)], {
      stdio: ["ignore", "ignore", "inherit"],
    });
  }
  return `${prefix}/node_modules/${names[0]}`;
}

/** A string in SQL. */
export const literal = (text: string): string => `'${text.replaceAll("'", "''")}'`;

/** Writes the file unless it is cached. It is renamed into place, so an interrupted run leaves no partial file. */
export async function cached(name: string, write: (path: string) => Promise<unknown>): Promise<string> {
  const path = CACHE + name;
  if (existsSync(path)) return path;
  progress(`writing ${name}`);
  mkdirSync(CACHE, { recursive: true });
  await write(`${path}.partial`);
  renameSync(`${path}.partial`, path);
  return path;
}
