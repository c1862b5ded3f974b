/** Slots and operations that several aggregates use. Equal slots are kept once, so `sum`, `avg` and `count` share. */

import { code } from "../../core/code/code.ts";
import { BIGINT, BOOLEAN, type DataType, DOUBLE } from "../../core/types/types.ts";
import type { Accepted } from "../expr/coercion.ts";
import type { Operation } from "../expr/operation.ts";
import type { Callable } from "../functions/record.ts";

import { floating } from "../functions/shared/floating.ts";
import type { SlotFormula } from "./record.ts";

/** A slot named `name` that adds up `term`. */
export const total = (name: string, type: DataType, term: string): SlotFormula => ({
  type,
  initial: "0",
  update: `${name} + ${term}`,
  merge: `left.${name} + right.${name}`,
});

/** A double that starts at zero. */
export const running = (update: string, merge: string): SlotFormula => ({ type: DOUBLE, initial: "0", update, merge });

/** The number of rows, as the slot `n`. */
export const n = total("n", BIGINT, "1");

/** The slot `seen`, which records whether the group has had a row. It is free when no row is skipped. */
export const seen: SlotFormula = { type: BOOLEAN, initial: "false", update: "true", merge: "left.seen OR right.seen" };

/** A function that only one aggregate's formula can call. */
export const local = (name: string, args: readonly Accepted[], operation: Operation, rest?: Accepted): Callable => ({
  name,
  overloads: [{ args, rest, ...operation }],
});

/** IEEE 754 division, for formulas that have ruled a zero divisor out or want its infinity. */
export const ratio = local(
  "ratio",
  ["double", "double"],
  floating({ evaluate: (a, b) => a / b, emit: (a, b) => code`${a} / ${b}` }),
);
