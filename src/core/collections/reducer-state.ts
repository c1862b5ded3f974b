import type { Value } from "../types/types.ts";

/** Holds a reducer's state, so that a null state is not taken for no state. */
interface Box {
  readonly state: unknown;
}

export const isBox = (value: object): value is Box => "state" in value;

export const boxUnlessNumber = (state: unknown): number | Box => (typeof state === "number" ? state : { state });

export const isNumber = (state: unknown): boolean => typeof state === "number";

/** The state that a reducer's two slots stand for. */
export const stateOf = (number: Value, boxed: Value, initial: () => unknown): unknown =>
  number ?? (boxed === null ? initial() : (boxed as Box).state);
