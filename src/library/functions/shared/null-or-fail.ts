/** Operations that are undefined for some arguments. They return null there, and `orFail` makes the ANSI variant. */

import { code, constant, join } from "../../../core/code/code.ts";
import type { Range } from "../../../core/types/range.ts";
import type { Value } from "../../../core/types/types.ts";
import type { Emit, Form, Operation } from "../../expr/operation.ts";

/** How to handle an invalid result: as Spark does without ANSI, by throwing, or by returning null. */
export type Mode = "legacy" | "ansi" | "try";

export const modeOf = ({ ansi }: { readonly ansi: boolean }): Mode => (ansi ? "ansi" : "legacy");

/** A test of an operation's arguments. */
export interface Condition {
  evaluate(...args: Value[]): boolean;
  readonly emit: Emit;
  /** The test for a bounded form, or undefined if these ranges rule it out. By default it is `emit`. */
  bounded?(...ranges: (Range | undefined)[]): Emit | undefined;
}

/** `operation`, but null where `condition` holds. */
export function nullWhen(condition: Condition, operation: Operation): Operation {
  const guard = <F extends Form>(form: F, test: Emit | undefined): F => {
    const { emitNull } = form;
    if (!test) return form;
    return { ...form, emitNull: emitNull ? (...args) => code`(${test(...args)}) || (${emitNull(...args)})` : test };
  };
  return {
    ...guard(operation, condition.emit),
    evaluate: (...args) => (condition.evaluate(...args) ? null : operation.evaluate(...args)),
    bounded(...ranges) {
      const form = operation.bounded?.(...ranges);
      return form && guard(form, condition.bounded ? condition.bounded(...ranges) : condition.emit);
    },
  };
}

/** A helper that throws. It receives a detail that is fixed at bind time, followed by the call's arguments. */
export type Failure<Detail> = (detail: Detail, ...args: Value[]) => never;

/** `operation`, but failing wherever it would give null. */
export function orFail<Detail>(operation: Operation, failure: Failure<Detail>, detail?: Detail): Operation {
  const raise: Emit = (...args) =>
    code`${failure}(${detail === undefined ? code`` : join([constant(detail), ...args])})`;
  const strict = <F extends Form>(form: F): F => {
    const { emit, emitNull, nullable } = form;
    if (!emitNull && !nullable) return form;
    const value: Emit = nullable ? (...args) => code`(${emit(...args)}) ?? ${raise(...args)}` : emit;
    const checked: Emit = emitNull
      ? (...args) => code`(${emitNull(...args)}) ? ${raise(...args)} : ${value(...args)}`
      : value;
    return { ...form, emit: checked, emitNull: undefined, nullable: false, fails: true };
  };
  return {
    ...strict(operation),
    evaluate: (...args) => operation.evaluate(...args) ?? failure(detail as Detail, ...args),
    bounded(...ranges) {
      const form = operation.bounded?.(...ranges);
      return form && strict(form);
    },
  };
}
