import { spawnSync } from "node:child_process";
import { installed } from "./cache.ts";

/** Runs this command again under a major version of Node, and gives its status. */
export function rerunUnder(major: number): number {
  const binary = `${installed(`${major}`, `node-${process.platform}-${process.arch}`)}/bin/node`;
  return spawnSync(binary, [...process.execArgv, ...process.argv.slice(1)], { stdio: "inherit" }).status ?? 1;
}
