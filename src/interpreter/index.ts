/** The fallback where code cannot be generated, and the oracle that the compiler is tested against. */

import type { Engine } from "../plan/engine.ts";
import { InterpretedAggregate } from "./aggregate.ts";
import { InterpretedCollect } from "./collect.ts";

export const INTERPRETER: Engine = {
  name: "interpreted",
  prepare: ({ sink, ...stage }) => ({
    start: (parameters) =>
      sink.kind === "aggregate"
        ? new InterpretedAggregate({ ...stage, sink }, parameters)
        : new InterpretedCollect({ ...stage, sink }, parameters),
    report: () => ({ source: "", strategy: [] }),
  }),
};
