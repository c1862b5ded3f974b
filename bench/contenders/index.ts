import type { Contender } from "../suite.ts";
import { arquero } from "./arquero.ts";
import { duckdb } from "./duckdb.ts";
import { handWritten } from "./hand-written.ts";
import { polars } from "./polars.ts";
import { sinter } from "./sinter.ts";

export const CONTENDERS: Readonly<Record<string, Contender>> = {
  compiled: sinter("compiled"),
  ansi: sinter("compiled", true),
  "hand-written": handWritten,
  duckdb,
  interpreted: sinter("interpreted"),
  arquero,
  polars,
};

/** These are slow enough to be timed by one run. */
export const RUN_ONCE = ["interpreted", "arquero", "polars"];
