/** The command line's options, and what they mean to the library. */

import type { ReadFileOptions } from "../../formats/file/options.ts";
import type { Format } from "../node/output/formats.ts";

export type Engine = "auto" | "compiled" | "interpreted";

export interface Flags extends Omit<ReadFileOptions, "signal"> {
  readonly engine?: Engine;
  readonly threads?: number;
  readonly maxMemoryBytes?: number;
  readonly ansi?: boolean;
  readonly functions?: string;
  readonly param?: readonly string[];
  readonly format?: Format;
  readonly out?: string;
  readonly raw?: boolean;
  /** Follows from the name after `--out`. */
  readonly gzip?: boolean;
}

export async function functionsOf({ functions }: Flags) {
  return functions === undefined ? [] : (await import("../node/functions.ts")).loadFunctions(functions);
}
