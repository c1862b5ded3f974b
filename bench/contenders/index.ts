import type { Contender } from "../suite.ts";

const sinter = async () => (await import("./sinter.ts")).sinter;

/** A contender's library is loaded only when it is used. */
export const CONTENDERS: Readonly<Record<string, Contender>> = {
  compiled: async (data) => (await sinter())(data),
  baseline: async (data, _, root) => (await sinter())(data, { root }),
  ansi: async (data) => (await sinter())(data, { ansi: true }),
  "hand-written": async (data, suite) => (await import("./hand-written.ts")).handWritten(data, suite),
  duckdb: async (data) => (await import("./duckdb.ts")).duckdb(data),
  interpreted: async (data) => (await sinter())(data, { engine: "interpreted" }),
  arquero: async (data, suite) => (await import("./arquero.ts")).arquero(data, suite),
  polars: async (data, suite) => (await import("./polars.ts")).polars(data, suite),
};
