/** Chooses how to split a query over a table among threads. */

import type { BoundKernel } from "../../api/kernel/kernel.ts";
import type { Batch } from "../../columns/column.ts";
import type { Expr } from "../../library/expr/nodes.ts";
import { nodesOf } from "../../library/expr/walk.ts";
import { type Aggregate, conditionsOf, type Pipeline, type SinkSpec } from "../../plan/plan.ts";
import { sampleKeys } from "./sample.ts";

/**
 * - `ranges`: each thread takes a run of rows, and their first pipelines' states merge in that order.
 * - `morsels`: the same in no order, so that a thread which is ahead takes rows from one which is behind.
 * - `keys`: each reads every row, and keeps the groups of its own partition. Only the pipeline `until` merges.
 * - `single`: one thread does it all.
 */
export type Strategy = { readonly reason: string } & (
  | { readonly kind: "ranges" | "morsels" | "single" }
  | { readonly kind: "keys"; readonly key: number; readonly until: number }
);

/** Merging a group costs about as much as this many rows do in a pass that only looks at a key. */
const ROWS_PER_MERGE = 40;
/** A key will do if its largest partition is within this multiple of an even share. */
const TOLERABLE_SKEW = 1.25;

/** `isUnsendable` says that a reducer's state has proved not to survive a message between threads. */
export function chooseStrategy(kernel: BoundKernel, batch: Batch, threads: number, isUnsendable: boolean): Strategy {
  if (threads === 1) return { kind: "single", reason: "the pool has no more" };
  const pipelines = kernel.prepared.planned;
  const [{ sink, operators }] = pipelines;
  if (sink.kind === "collect") return { kind: "ranges", reason: "the first pipeline does not group" };

  const obstacle = obstacleToMerging(sink, isUnsendable);
  const kind = sink.ordered || sink.calls.some(({ ordered }) => ordered) ? "ranges" : "morsels";
  const otherwise = (reason: string): Strategy =>
    obstacle ? { kind: "single", reason: `${obstacle}, and ${reason}` } : { kind, reason };
  if (sink.keys.length === 0) return otherwise("there is one group");
  if (isImpure([...conditionsOf(operators), ...sink.keys])) return otherwise("a caller's function decides the groups");
  const sample = sampleKeys(kernel, batch, threads);
  if (!sample) return otherwise("a sample shows no groups");

  const isMany = sample.groups * ROWS_PER_MERGE > batch.length;
  const reason =
    obstacle ?? (isMany ? "the groups are many" : collects(sink) ? "the groups hold collections" : undefined);
  if (!reason) return otherwise("the groups are few");

  const candidates = sink.keys.flatMap(({ type }, key) => {
    const until = firstToMerge(pipelines, key, isUnsendable);
    const skew = sample.skews[key];
    if (until === undefined || skew >= (obstacle ? threads : TOLERABLE_SKEW)) return [];
    return { key, until, skew: Math.max(skew, TOLERABLE_SKEW), isText: Number(type.kind === "string") };
  });
  const [best] = candidates.sort((a, b) => a.skew - b.skew || b.until - a.until || a.isText - b.isText);
  return best ? { kind: "keys", key: best.key, until: best.until, reason } : otherwise("no key divides the work");
}

export function describeStrategy(strategy: Strategy, threads: number): string {
  const how = {
    single: "1",
    ranges: `${threads}, by ranges of rows merged in order`,
    morsels: `${threads}, by pieces of rows that each takes in turn`,
    keys: `${threads}, by partitions of key ${"key" in strategy && strategy.key + 1}`,
  };
  return `Threads: ${how[strategy.kind]}, because ${strategy.reason}`;
}

/** Why the sink's states cannot be brought together, if they cannot. */
export function obstacleToMerging(sink: SinkSpec, isUnsendable: boolean): string | undefined {
  if (sink.kind === "collect") return undefined;
  const unmergeable = sink.calls.find(({ mergeable }) => !mergeable);
  if (unmergeable) return `the reducer ${unmergeable.name} has no merge`;
  return isUnsendable && sink.calls.some(isReducer) ? "a reducer's state is not plain data" : undefined;
}

/** The first pipeline that does not group by the key, if that pipeline can merge what the partitions give it. */
function firstToMerge(pipelines: readonly Pipeline[], key: number, isUnsendable: boolean): number | undefined {
  let position = key;
  for (let i = 1; i < pipelines.length; i++) {
    const { sink } = pipelines[i];
    const keys = sink.kind === "aggregate" ? sink.keys : [];
    position = keys.findIndex((expr) => expr.kind === "column" && expr.index === position);
    if (position >= 0) continue;
    // Partitions lose the order in which groups first appeared.
    return (pipelines[i - 1].sink as Aggregate).ordered || obstacleToMerging(sink, isUnsendable) ? undefined : i;
  }
  return undefined;
}

const isImpure = (exprs: readonly Expr[]): boolean =>
  [...nodesOf(exprs)].some((node) => node.kind === "call" && node.operation.impure);

const isReducer = ({ slots }: Aggregate["calls"][number]): boolean =>
  [...nodesOf(slots.map(({ merge }) => merge))].some((node) => node.kind === "call" && node.operation.callee);

/** Whether a state grows with its rows, so that merging it would cost as much as making it did. */
const collects = ({ calls }: Aggregate): boolean =>
  calls.some((call) => !isReducer(call) && call.slots.some(({ type }) => type.kind === "opaque"));
