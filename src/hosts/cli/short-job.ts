import { statSync } from "node:fs";
import { parseQuery } from "../../frontend/sql/parse.ts";
import { inputOf } from "../../frontend/syntax/query.ts";
import type { Job } from "./job.ts";

const SMALL_FILE_BYTES = 1 << 20;

/** Whether the job should finish before progress would be shown, so that a supervising thread would only delay it. */
export function isShortJob({ subcommand, argument, flags }: Job): boolean {
  if (subcommand === "bench" || flags.functions !== undefined) return false;
  try {
    const path = subcommand === "schema" ? argument : inputOf(parseQuery(argument))?.name;
    const stats = path === undefined ? undefined : statSync(path);
    return stats?.isFile() === true && stats.size <= SMALL_FILE_BYTES;
  } catch {
    // The path is a glob or standard input, or there is an error that the job itself will report.
    return false;
  }
}
