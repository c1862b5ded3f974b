/** The fallback where code cannot be generated, and the oracle that the compiler is tested against. */

import type { Engine } from "../exec/engine.ts";
import { isStreaming } from "../plan/plan.ts";
import { InterpretedAggregate } from "./aggregate.ts";
import { InterpretedCollect } from "./collect.ts";
import { usageOf } from "./rows.ts";

export const INTERPRETER: Engine = {
  name: "interpreted",
  prepare(pipeline) {
    const { sink } = pipeline;
    const usage = usageOf(pipeline);
    return {
      streaming: isStreaming(sink),
      start: (context) =>
        sink.kind === "aggregate"
          ? new InterpretedAggregate({ ...pipeline, sink }, usage, context)
          : new InterpretedCollect({ ...pipeline, sink }, usage, context),
      report: () => ({ source: "", strategy: [] }),
    };
  },
};
