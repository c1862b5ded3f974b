/** The shape of every aggregate that keeps a collection for each group: one opaque slot, changed in place. */

import { type CollectionName, collectionType } from "../../core/collections/validate.ts";
import { addCount, mergeCounts } from "../../core/collections/value-counts.ts";
import { type DataType, OPAQUE, type Value } from "../../core/types/types.ts";
import type { Syntax } from "../../frontend/syntax/expression.ts";
import type { AddAll } from "../expr/operation.ts";
import type { Callable } from "../functions/calls.ts";
import { viaHelper } from "../functions/shapes/helper.ts";
import type { Formula } from "./record.ts";

/**
 * Helpers of `runtime/` over a state that is plain data. A group's state is null until it has had a row. Calls that
 * fill the same collection from the same arguments share it, however they read it.
 */
export interface Collection<State> {
  /** Tells this collection from any other, and says what a stored state of it must look like. */
  readonly name: CollectionName;
  /** Takes in a row, and gives back the same state, or a first one. */
  add(state: State | null, ...args: never[]): State;
  /** For an `add` of one double: the same for many. */
  addAll?(state: State | null, values: Float64Array): State;
  /** Takes in later rows in the same way. It leaves `right` as it is, and keeps no changeable part of it. */
  merge(left: State | null, right: State): State;
}

/** How often each value has come. Aggregates of several families read it. */
export const TALLY = { name: "counts", add: addCount, merge: mergeCounts } as const;

export interface Reading<State, Settings> {
  /** Tells this reading from any other. */
  readonly name: string;
  readonly returns: DataType;
  /** The answer. It leaves what the state means as it is, and hands out no changeable part of it. */
  read(state: State, settings: Settings): Value;
  /** Plain data. */
  readonly settings?: Settings;
  /** The answer for no rows, where that is not null. */
  readonly empty?: Value;
}

export interface Intake extends Pick<Formula, "args" | "acceptsNulls" | "ordered"> {
  /** The types of the values that the collection keeps of a row. */
  readonly holds: readonly DataType[];
  /** Expressions of `args` to give to `add`, where those are not `args` themselves. */
  readonly values?: readonly string[];
  /** A condition on `args` that a row must meet. */
  readonly when?: string | undefined;
}

export function collecting<State extends object, Settings extends object>(
  collection: Collection<State>,
  { holds, values, when, ...intake }: Intake,
  reading: Reading<State, Settings>,
): Formula {
  const [add, merge] = [`${collection.name}_add`, `${collection.name}_merge`];
  const added = `${add}(${["state", ...(values ?? intake.args)].join(", ")})`;
  const settings: Syntax[] = reading.settings ? [{ kind: "literal", type: OPAQUE, value: reading.settings }] : [];
  const answer: Syntax = { kind: "call", name: reading.name, args: [{ kind: "name", name: "state" }, ...settings] };
  const empty: Syntax = { kind: "literal", type: reading.returns, value: reading.empty ?? null };
  return {
    ...intake,
    slots: {
      state: {
        type: collectionType(collection.name, holds),
        initial: "NULL",
        update: when ? `CASE WHEN ${when} THEN ${added} ELSE state END` : added,
        merge: `CASE WHEN right.state IS NOT NULL THEN ${merge}(left.state, right.state) ELSE left.state END`,
      },
    },
    functions: [
      onState(add, OPAQUE, collection.add, true, collection.addAll),
      onState(merge, OPAQUE, collection.merge, true),
      onState(reading.name, reading.returns, reading.read, false),
    ],
    result: empty.value === null ? answer : { kind: "call", name: "coalesce", args: [answer, empty] },
  };
}

function onState(
  name: string,
  returns: DataType,
  helper: (...args: never[]) => Value,
  acceptsNulls: boolean,
  addAll?: AddAll,
): Callable {
  const operation = { ...viaHelper(returns, helper), acceptsNulls, impure: true, fails: true, addAll };
  return { name, overloads: [{ args: ["opaque"], rest: "any", ...operation }] };
}
