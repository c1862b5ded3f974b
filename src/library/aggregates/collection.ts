/** Builds the formula of an aggregate that keeps a collection for each group, in one mutable opaque slot. */

import { type CollectionName, collectionType } from "../../core/collections/validate.ts";
import { addCount, mergeCounts } from "../../core/collections/value-counts.ts";
import { type DataType, OPAQUE, type Value } from "../../core/types/types.ts";
import { callSyntax, literalSyntax } from "../../frontend/syntax/expression.ts";
import { type Operation, viaHelper } from "../expr/operation.ts";
import type { Callable } from "../functions/record.ts";

import type { Formula } from "./record.ts";
import { local } from "./slots.ts";

/**
 * The functions that maintain a collection, which is plain data and is null until the group's first row. Calls that
 * fill the same collection from the same arguments share it, even if they compute different results.
 */
export interface Collection<State> {
  /** Identifies the collection, and selects the validator for its stored form. */
  readonly name: CollectionName;
  /** Adds a row and returns the state, which it creates if necessary. */
  add(state: State | null, ...args: never[]): State;
  /** The bulk version of an `add` that takes one double. */
  addAll?(state: State | null, values: Float64Array): State;
  /** Adds the rows of `right`, which came later. It must not mutate `right` or share its mutable parts. */
  merge(left: State | null, right: State): State;
}

/** The count of each distinct value, which `mode`, `collect_set` and others share. */
export const VALUE_COUNTS = { name: "counts", add: addCount, merge: mergeCounts } as const;

export interface Finalizer<State, Settings> {
  /** Identifies this finalizer among all others. */
  readonly name: string;
  readonly returns: DataType;
  /** Computes the result. It must not change the state's contents or return a mutable part of it. */
  read(state: State, settings: Settings): Value;
  /** The second argument of `read`, which must be plain data. */
  readonly settings?: Settings;
  /** The result for a group with no rows, if that is not null. */
  readonly empty?: Value;
}

export interface CollectionInput extends Pick<Formula, "args" | "acceptsNulls" | "ordered"> {
  /** The types of the values that the collection keeps of a row. */
  readonly holds: readonly DataType[];
  /** Expressions of `args` to give to `add`, where those are not `args` themselves. */
  readonly values?: readonly string[];
  /** A condition on `args` that a row must meet. */
  readonly when?: string | undefined;
}

export function collectionFormula<State extends object, Settings extends object>(
  collection: Collection<State>,
  { holds, values, when, ...input }: CollectionInput,
  finalizer: Finalizer<State, Settings>,
): Formula {
  const [add, merge] = [`${collection.name}_add`, `${collection.name}_merge`];
  const added = `${add}(${["state", ...(values ?? input.args)].join(", ")})`;
  const settings = finalizer.settings ? [literalSyntax(OPAQUE, finalizer.settings)] : [];
  const answer = callSyntax(finalizer.name, { kind: "name", name: "state" }, ...settings);
  const empty = literalSyntax(finalizer.returns, finalizer.empty ?? null);
  return {
    ...input,
    slots: {
      state: {
        type: collectionType(collection.name, holds),
        initial: "NULL",
        update: when ? `CASE WHEN ${when} THEN ${added} ELSE state END` : added,
        merge: `CASE WHEN right.state IS NOT NULL THEN ${merge}(left.state, right.state) ELSE left.state END`,
      },
    },
    functions: [
      onState(add, { ...viaHelper(OPAQUE, collection.add), acceptsNulls: true, addAll: collection.addAll }),
      onState(merge, { ...viaHelper(OPAQUE, collection.merge), acceptsNulls: true }),
      onState(finalizer.name, viaHelper(finalizer.returns, finalizer.read)),
    ],
    result: empty.value === null ? answer : callSyntax("coalesce", answer, empty),
  };
}

const onState = (name: string, operation: Operation): Callable =>
  local(name, ["opaque"], { ...operation, impure: true, fails: true }, "any");
