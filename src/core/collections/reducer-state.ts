import type { Value } from "../types/types.ts";

/** Wraps a reducer's state, to distinguish a state that is null from a group that has no state yet. */
interface Box {
  readonly state: unknown;
}

export const isBox = (value: object): value is Box => "state" in value;

export const boxUnlessNumber = (state: unknown): number | Box => (typeof state === "number" ? state : { state });

export const isNumber = (state: unknown): boolean => typeof state === "number";

/** Returns the state that is stored in a reducer's two slots, or the initial state if both are null. */
export const stateOf = (number: Value, boxed: Value, initial: () => unknown): unknown =>
  number ?? (boxed === null ? initial() : (boxed as Box).state);
