import { readFileSync } from "node:fs";
import { dirname, extname, join } from "node:path";
import { fileURLToPath } from "node:url";

const here = fileURLToPath(import.meta.url);

/** The ending of the modules that are running: `.js` once built, and `.ts` in the source tree. */
export const ENDING = extname(here);

/** A folder beside `src`, from which a skeleton's imports resolve to the modules that are running. */
export const BASE = dirname(dirname(here));

export const SOURCE = join(BASE, "../src");

export const template = (name: string): string =>
  readFileSync(join(BASE, ENDING === ".ts" ? ".." : "../..", "templates", name), "utf8");
