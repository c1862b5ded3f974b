/**
 * The execution paths (routes) that a case can take. Each throws unless its result equals the interpreter's. A route
 * receives:
 * - the kernels `oracle`, `compiled` and `emitted`, a second compiled kernel from `twin()`, and a `pool`;
 * - the `query`, its `params`, and `ansi`;
 * - the `length` rows, whole as `input` and in batches as `inputs`, each in its own input format. The oracle gets
 *   `plainInputs`, so that a bug in reading a format cannot affect both sides;
 * - the oracle's outcome on the `whole` input, and a `seed`.
 */

import assert from "node:assert/strict";
import { Table } from "../../src/api/sinter.ts";
import { thresholds } from "../../src/exec/thresholds.ts";
import { Choices } from "./choices.ts";
import { runOnCluster } from "./cluster.ts";
import { assertOtherParts, assertSameParts, eventualOutcomeOf, outcomeOf } from "./outcomes.ts";
import { assertSealed } from "./source.ts";

/** An input that is not small runs three times, to reach the cached loops and the reused slots. */
function whole(kernel, run) {
  for (let left = run.length < thresholds.smallBatchRows ? 1 : 3; left > 0; left--) {
    const actual = outcomeOf(() => kernel.run(run.input, { params: run.params }));
    assertSameParts(run.whole, actual, run);
  }
}

/**
 * Builds a state from the inputs, by a random tree of merges and updates if `merges` is set. With two `kernels`, each
 * intermediate state is serialised by one and restored by the other.
 */
function stateOf(kernels, inputs, way) {
  const { choices, merges, params } = way;
  const [kernel] = kernels;
  const part = (start, end) => {
    const state = stateOf(kernels.toReversed(), inputs.slice(start, end), way);
    // Reading an intermediate result must not change the state.
    if (choices.oneIn(6)) outcomeOf(() => state.finish());
    return kernels.length > 1 ? kernel.restore(state.serialize()) : state;
  };
  if (inputs.length === 1) return kernel.start({ params }).update(inputs[0]);
  if (!merges || (inputs.length > 2 && choices.oneIn(3))) return part(0, -1).update(inputs.at(-1));
  const cut = 1 + choices.below(inputs.length - 1);
  return part(0, cut).merge(part(cut));
}

function inParts(kernels, run, merges = run.seed % 2 === 0) {
  const outcomeBy = (some, inputs) => {
    const way = { choices: Choices.fromSeed(run.seed), merges, params: run.params };
    return outcomeOf(() => stateOf(some, inputs, way).finish());
  };
  const expected = outcomeBy([run.oracle], run.plainInputs);
  if (expected.code !== "UNMERGEABLE_AGGREGATE") assertOtherParts(run.whole, expected, run);
  assertSameParts(expected, outcomeBy(kernels, run.inputs), run);
}

const eitherFirst = (kernels, { seed }) => (seed % 4 < 2 ? kernels : kernels.toReversed());

async function streamed(run) {
  const kernel = run.seed % 4 === 0 ? run.oracle : run.compiled;
  const actual = await eventualOutcomeOf(async () => {
    const tables = [];
    for await (const table of kernel.stream(run.inputs, { params: run.params })) tables.push(table);
    return tables;
  });
  // A stream stops as soon as any step reaches its LIMIT, so it may raise a different error, or none.
  if (run.query.limited && run.whole.code) return;
  assertOtherParts(run.whole, actual, run);
}

async function threads(run) {
  const { pool, compiled, input, params } = run;
  const given = input instanceof Table ? pool.share(input) : input;
  const actual = await eventualOutcomeOf(async () => [await pool.run(compiled, given, { params })]);
  assertOtherParts(run.whole, actual, run);
}

function sparkSteps(run) {
  const options = { params: run.params, flushes: run.seed % 2 === 0 };
  const actual = outcomeOf(() => runOnCluster(run.compiled, run.inputs, options).table);
  assertOtherParts(run.whole, actual, run);
}

function sealedSource({ compiled, input, params }) {
  assert.notEqual(compiled.source, "");
  assertSealed(compiled.source);
  assertSealed(compiled.sourceFor(input, { params }));
}

/** Run these before `compiled`, because that route specialises the kernel for every batch in advance. */
export const STATE_ROUTES = {
  updated: (run) => inParts([run.compiled], run, false),
  merged: (run) => inParts([run.compiled], run, true),
  restored: (run) => inParts([run.compiled, run.twin()], run),
  "restored across engines": (run) => inParts(eitherFirst([run.compiled, run.oracle], run), run),
  streamed,
};

export const EMITTED_ROUTES = {
  emitted: (run) => whole(run.emitted, run),
  "emitted, in parts": (run) => inParts([run.emitted], run),
  "emitted, restored across engines": (run) => inParts(eitherFirst([run.emitted, run.oracle], run), run),
};

export const ROUTES = {
  compiled: (run) => whole(run.compiled, run),
  ...STATE_ROUTES,
  "Spark steps": sparkSteps,
  threads,
  ...EMITTED_ROUTES,
  "sealed source": sealedSource,
};
