/** Chooses how to split a query over a table among threads. */

import type { OpenKernel } from "../../api/kernel/kernel.ts";
import type { Batch } from "../../columns/column.ts";
import type { Expr } from "../../library/expr/nodes.ts";
import { nodesOf } from "../../library/expr/walk.ts";
import type { Aggregate, Sink, Stage } from "../../plan/plan.ts";
import { sampleKeys } from "./sample.ts";

/**
 * - `ranges`: each thread takes a run of rows, and their first stages' states merge in that order.
 * - `pieces`: the same in no order, so that a thread which is ahead takes rows from one which is behind.
 * - `keys`: each reads every row, and keeps the groups of its own partition. Only the stage `until` merges.
 * - `single`: one thread does it all.
 */
export type Strategy = { readonly reason: string } & (
  | { readonly kind: "ranges" | "pieces" | "single" }
  | { readonly kind: "keys"; readonly key: number; readonly until: number }
);

/** Merging a group costs about as much as this many rows do in a pass that only looks at a key. */
const ROWS_PER_MERGE = 40;
/** A key will do if its largest partition is within this multiple of an even share. */
const TOLERABLE_SKEW = 1.25;

/** `rooted` says that the reducers' states have proved unable to leave their threads. */
export function chooseStrategy(kernel: OpenKernel, batch: Batch, threads: number, rooted: boolean): Strategy {
  if (threads === 1) return { kind: "single", reason: "the pool has no more" };
  const { stages } = kernel.prepared.plan;
  const [{ sink, filters, passes }] = stages;
  if (sink.kind === "collect") return { kind: "ranges", reason: "the first stage does not group" };

  const obstacle = obstacleToMerging(sink, rooted);
  // A stage with passes takes its batch as a whole.
  const kind = sink.ordered || sink.calls.some(({ ordered }) => ordered) || passes ? "ranges" : "pieces";
  const otherwise = (reason: string): Strategy =>
    obstacle ? { kind: "single", reason: `${obstacle}, and ${reason}` } : { kind, reason };
  if (sink.keys.length === 0) return otherwise("there is one group");
  if (isImpure([...filters, ...sink.keys])) return otherwise("a caller's function decides the groups");
  const sample = sampleKeys(kernel, batch, threads);
  if (!sample) return otherwise("a sample shows no groups");

  const isMany = sample.groups * ROWS_PER_MERGE > batch.length;
  const reason =
    obstacle ?? (isMany ? "the groups are many" : collects(sink) ? "the groups hold collections" : undefined);
  if (!reason) return otherwise("the groups are few");

  const candidates = sink.keys.flatMap(({ type }, key) => {
    const until = firstToMerge(stages, key, rooted);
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
    pieces: `${threads}, by pieces of rows that each takes in turn`,
    keys: `${threads}, by partitions of key ${"key" in strategy && strategy.key + 1}`,
  };
  return `Threads: ${how[strategy.kind]}, because ${strategy.reason}`;
}

/** Why the sink's states cannot be brought together, if they cannot. */
export function obstacleToMerging(sink: Sink, rooted: boolean): string | undefined {
  if (sink.kind === "collect") return undefined;
  const stubborn = sink.calls.find(({ mergeable }) => !mergeable);
  if (stubborn) return `the reducer ${stubborn.name} has no merge`;
  return rooted && sink.calls.some(isReducer) ? "a reducer's state is not plain data" : undefined;
}

/** The first stage that does not group by the key, if that stage can merge what the partitions give it. */
function firstToMerge(stages: readonly Stage[], key: number, rooted: boolean): number | undefined {
  let position = key;
  for (let i = 1; i < stages.length; i++) {
    const { sink } = stages[i];
    const keys = sink.kind === "aggregate" ? sink.keys : [];
    position = keys.findIndex((expr) => expr.kind === "column" && expr.index === position);
    if (position >= 0) continue;
    // Partitions lose the order in which groups first appeared.
    return (stages[i - 1].sink as Aggregate).ordered || obstacleToMerging(sink, rooted) ? undefined : i;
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
