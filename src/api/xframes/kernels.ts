/** Runs the built-in aggregators of a call, all in one kernel. */

import { CodeCache } from "../../compile/cache.ts";
import { COMPILER } from "../../compile/index.ts";
import type { Field } from "../../core/types/types.ts";
import type { Query } from "../../frontend/syntax/query.ts";
import { INTERPRETER } from "../../interpret/index.ts";
import { type Kernel, QueryKernel } from "../kernel/kernel.ts";
import { type BuiltIn, reference } from "./built-ins.ts";
import { argumentField, type Output } from "./operations.ts";
import { RECORDS } from "./records.ts";

const kernels = new CodeCache<QueryKernel<unknown>>();

/** Returns a cached kernel whose result has the keys, followed by the outputs. */
export function kernelFor(
  fields: readonly Field[],
  keys: readonly Field[],
  outputs: readonly Output<BuiltIn>[],
  engineName: Kernel["engine"],
): QueryKernel<unknown> {
  const groupBy = keys.map(reference);
  const aggregates = outputs.map((output) =>
    output.aggregator.expression(...Array.from(output.cols, (_, i) => argumentField(output, i, fields))),
  );
  const query: Query = {
    select: [...groupBy, ...aggregates].map((expr) => ({ kind: "expression", expr })),
    from: { kind: "input" },
    ...(keys.length > 0 && { groupBy }),
  };
  const engine = engineName === "compiled" ? COMPILER : INTERPRETER;
  return kernels.get(
    JSON.stringify([engineName, fields, query]),
    () => new QueryKernel({ query, schema: fields, ansi: false, nanIsNull: false, definitions: [] }, engine, RECORDS),
  );
}
