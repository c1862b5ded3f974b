/** A check, for callers' own tests, that an aggregate's merge agrees with its update. */

import { invalidArgument, SinterError } from "../../core/errors.ts";
import { describeValue } from "../../core/external/errors.ts";
import { quoteName } from "../../core/suggest.ts";
import { INTERPRETER } from "../../interpret/index.ts";
import { invalid, isDefinition } from "../../library/custom/checks.ts";
import type { AggregateDefinition, ReducerDefinition } from "../../library/custom/definitions.ts";
import { compileWith } from "./api.ts";

export interface MergeCheckOptions {
  /** How many random splits to try. By default, 200. */
  readonly trials?: number;
  readonly seed?: number;
  /** How far floating-point results may differ, relative to the larger or to 1. By default, 1e-9. */
  readonly tolerance?: number;
  readonly ansi?: boolean;
}

type Row = readonly unknown[];
type Split = readonly (readonly Row[])[];

/**
 * Throws `MERGE_MISMATCH`, with the smallest split that it can find, unless the aggregate gives the same result over the
 * samples whole and merged from random parts. A sample is a value, or for several arguments an array of them.
 */
export function checkMerge(
  aggregate: AggregateDefinition | ReducerDefinition,
  samples: Iterable<unknown>,
  options: MergeCheckOptions = {},
): void {
  const { trials = 200, seed = 1, tolerance = 1e-9, ansi } = options;
  if (!isDefinition(aggregate) || (aggregate.kind as string) === "function")
    throw invalid("checkMerge takes what defineAggregate or defineReducer gives.");
  const schema = Object.values(aggregate.args).map((type, i) => ({ name: `argument${i + 1}`, type, nullable: true }));
  const sql = `SELECT ${quoteName(aggregate.name)}(${schema.map(({ name }) => name).join(", ")}) FROM samples`;
  const kernel = compileWith(() => INTERPRETER, sql, { schema, ansi, functions: [aggregate] });
  const rows = Array.from(samples, (sample): Row => (schema.length === 1 ? [sample] : (sample as Row)));
  if (rows.length === 0 || !rows.every((row) => Array.isArray(row) && row.length === schema.length)) {
    const reason = `checkMerge needs at least one sample, and each must hold every argument of ${aggregate.name}.`;
    throw invalidArgument(reason);
  }

  const answer = (split: Split): unknown =>
    split
      .map((part) =>
        kernel.start().update(part.map((row) => Object.fromEntries(schema.map(({ name }, i) => [name, row[i]])))),
      )
      .reduce((earlier, later) => earlier.merge(later))
      .finish()
      .column(0)
      .get(0);
  const differs = (split: Split): boolean => !agree(answer([split.flat()]), answer(split), tolerance);

  const random = randomBelow(seed);
  for (let trial = 0; trial < trials; trial++) {
    const cuts = Array.from({ length: 1 + random(3) }, () => random(rows.length + 1)).sort((a, b) => a - b);
    const split = [0, ...cuts].map((start, i) => rows.slice(start, cuts[i]));
    if (!differs(split)) continue;
    const smallest = shrink(split, differs);
    const parts = smallest.map((part) => show(schema.length === 1 ? part.map(([value]) => value) : part));
    const outcomes = `${show(answer([smallest.flat()]))} in one pass, but ${show(answer(smallest))} merged from ${parts.join(" and ")}`;
    throw new SinterError("MERGE_MISMATCH", `${aggregate.name} gives ${outcomes}.`, {
      hint: "Merging two states must give the state of the first's rows followed by the second's.",
    });
  }
}

function shrink(split: Split, differs: (split: Split) => boolean): Split {
  for (const smaller of smallerSplits(split)) if (differs(smaller)) return shrink(smaller, differs);
  return split;
}

/** The split with two parts joined, or with a run of rows dropped, long runs first. */
function* smallerSplits(split: Split): Iterable<Split> {
  for (let i = 0; split.length > 2 && i + 1 < split.length; i++)
    yield split.toSpliced(i, 2, [...split[i], ...split[i + 1]]);
  for (const [i, part] of split.entries()) {
    for (let run = part.length; run >= 1; run = Math.floor(run / 2)) {
      for (let start = 0; start < part.length; start += run) yield split.with(i, part.toSpliced(start, run));
    }
  }
}

function agree(a: unknown, b: unknown, tolerance: number): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a === "number" && typeof b === "number") {
    return Number.isFinite(a - b) && Math.abs(a - b) <= tolerance * Math.max(1, Math.abs(a), Math.abs(b));
  }
  if (a instanceof Map && b instanceof Map)
    return a.size === b.size && [...a].every(([key, value]) => agree(value, b.get(key), tolerance));
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, i) => agree(item, b[i], tolerance));
  return a instanceof Date && b instanceof Date && a.getTime() === b.getTime();
}

const show = (value: unknown): string =>
  Array.isArray(value) || value instanceof Map ? `[${[...value].map(show).join(", ")}]` : describeValue(value);

/** A seeded linear congruential generator, of which the high bits are used. */
function randomBelow(seed: number): (limit: number) => number {
  let state = seed;
  return (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}
