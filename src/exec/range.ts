/** The rows of VALUES and of `range`. */

import { type Batch, type Column, columnOf } from "../columns/column.ts";
import { Evaluator, sharingOf } from "../interpret/evaluate.ts";
import type { PlanSource } from "../plan/plan.ts";
import type { ParameterValues } from "./sink.ts";

const RANGE_ROWS = 1 << 15;

export function* generatedBatches(
  source: Exclude<PlanSource, { kind: "input" }>,
  parameters: ParameterValues,
): Iterable<Batch> {
  if (source.kind === "values") {
    const { rows } = source;
    const evaluator = new Evaluator(sharingOf(rows.flat()), parameters);
    const values = rows.map((row) => row.map((expr) => evaluator.evaluate(expr)));
    yield {
      length: rows.length,
      columns: rows[0].map(({ type }, i) =>
        columnOf(
          values.map((row) => row[i]),
          type,
        ),
      ),
    };
    return;
  }
  yield* rangeBatches(source);
}

export function* rangeBatches(source: Extract<PlanSource, { kind: "range" }>): Iterable<Batch> {
  for (let done = 0; done < source.length; done += RANGE_ROWS) {
    const length = Math.min(RANGE_ROWS, source.length - done);
    yield { length, columns: [sequence(source.start + BigInt(done) * source.step, source.step, length)] };
  }
}

function sequence(first: bigint, step: bigint, length: number): Column {
  const values = new BigInt64Array(length);
  values[0] = first;
  for (let i = 1; i < length; i++) values[i] = BigInt.asIntN(64, values[i - 1] + step);
  return { values };
}
