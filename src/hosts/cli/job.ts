/** A job is one run of a subcommand. It and its reports are plain data, so that it can run on another thread. */

import { parentPort } from "node:worker_threads";
import type { Progress } from "../../api/files/options.ts";
import type { EngineChoice } from "../../api/kernel/api.ts";
import type { ReadFileOptions } from "../../formats/file/options.ts";
import type { Format } from "../node/output/formats.ts";
import type { Failure } from "../threads/cloning.ts";

export interface Job {
  readonly subcommand: "query" | "explain" | "bench" | "schema";
  /** The query, or for `schema` the file. */
  readonly argument: string;
  readonly flags: Flags;
  /** Whether the output may be going to a terminal. */
  readonly terminal: boolean;
}

export interface Flags extends Omit<ReadFileOptions, "signal"> {
  readonly engine?: EngineChoice;
  readonly threads?: number;
  readonly maxMemoryBytes?: number;
  readonly ansi?: boolean;
  readonly functions?: string;
  readonly param?: readonly string[];
  readonly format?: Format;
  readonly out?: string;
  readonly raw?: boolean;
  /** Set when the name after `--out` ends in `.gz`. */
  readonly gzip?: boolean;
}

export async function functionsOf({ functions }: Flags) {
  return functions === undefined ? [] : (await import("../node/functions.ts")).loadFunctions(functions);
}

/** What a job's thread tells the thread that supervises it. */
export type Report =
  | { readonly kind: "progress"; readonly progress: Progress }
  | { readonly kind: "reads-stdin" }
  | { readonly kind: "failure"; readonly failure: Failure };

/** Does nothing in a job that runs unsupervised. */
export const report = (message: Report): void => parentPort?.postMessage(message);
