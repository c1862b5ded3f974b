/** What a subcommand is asked to do, as plain data that can go to another thread. */

import type { Flags } from "./flags.ts";

export interface Job {
  readonly subcommand: "query" | "explain" | "bench" | "schema";
  /** The query, or for `schema` the file. */
  readonly argument: string;
  readonly flags: Flags;
  /** Whether the output may be going to a terminal. */
  readonly terminal: boolean;
}
