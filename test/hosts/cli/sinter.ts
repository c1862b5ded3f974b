import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";

export const COMMAND: string = JSON.parse(readFileSync("package.json", "utf8")).bin.sinter;

export const sinterWith = (input: string, ...args: string[]) =>
  spawnSync(process.execPath, [COMMAND, ...args], { encoding: "utf8", input });

export const sinter = (...args: string[]) => sinterWith("", ...args);
