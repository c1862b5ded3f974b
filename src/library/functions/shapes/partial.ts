/** Operations that have no answer for some arguments. They are written to give null there, and made to fail for ANSI. */

import { type Code, code, constant, join } from "../../../core/code/code.ts";
import type { Range } from "../../../core/types/range.ts";
import type { Value } from "../../../core/types/types.ts";
import type { Form, Operation } from "../../expr/operation.ts";

/** What becomes of a value that an operation cannot give: Spark's old answer, an error, or null. */
export type Mode = "legacy" | "ansi" | "try";

export const modeOf = ({ ansi }: { readonly ansi: boolean }): Mode => (ansi ? "ansi" : "legacy");

export type Emit = (...args: Code[]) => Code;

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

/** A helper of `runtime/` that throws. It is given a detail that is fixed for the call, and then the arguments. */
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
