/** The fallback where code cannot be generated, and the oracle that the compiler is tested against. */

import type { Engine } from "../exec/engine.ts";
import { DEFAULT_MEMORY_BYTES } from "../exec/memory.ts";
import { InterpretedAggregate } from "./aggregate.ts";
import { InterpretedCollect } from "./collect.ts";
import { usageOf } from "./rows.ts";

export const INTERPRETER: Engine = {
  name: "interpreted",
  prepare(stage) {
    const { sink } = stage;
    const usage = usageOf(stage);
    return {
      start: (parameters, maxBytes = DEFAULT_MEMORY_BYTES) =>
        sink.kind === "aggregate"
          ? new InterpretedAggregate({ ...stage, sink }, usage, parameters, maxBytes)
          : new InterpretedCollect({ ...stage, sink }, usage, parameters, maxBytes),
      report: () => ({ source: "", strategy: [] }),
    };
  },
};
