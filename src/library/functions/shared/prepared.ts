/** Operations on a text and a pattern, which has to be compiled before it is used. */

import { code, constant, join, once } from "../../../core/code/code.ts";
import { SinterError } from "../../../core/errors.ts";
import type { DataType, Value } from "../../../core/types/types.ts";
import type { Operation } from "../../expr/operation.ts";
import type { CallSite } from "../record.ts";

/** Generated code calls `prepare` and `run` by reference, so both must be exported from `core`. */
export interface Prepared<Pattern> {
  readonly returns: DataType;
  /** Compiles the arguments that come after the text, as many as it has parameters. It may throw. */
  prepare(...args: string[]): Pattern;
  /** Takes the text, the compiled pattern and any further arguments. */
  run(text: string, pattern: Pattern, ...rest: never[]): Value;
  /** `run` may throw. */
  readonly fails: boolean;
}

const patternArguments = (site: CallSite, count: number): (Value | undefined)[] =>
  Array.from({ length: count }, (_, i) => site.constant(i + 1));

/** The compiled pattern, if it is constant and valid. As in Spark, an invalid one fails only when a row reaches it. */
export function constantPattern<Pattern>(site: CallSite, prepare: Prepared<Pattern>["prepare"]): Pattern | undefined {
  const known = patternArguments(site, prepare.length);
  try {
    return known.every((value) => typeof value === "string") ? prepare(...known) : undefined;
  } catch (error) {
    if (error instanceof SinterError && error.code !== "UNSUPPORTED_FEATURE") return undefined;
    throw error;
  }
}

/** A constant pattern is compiled once, and any other for each row. */
export function prepared<Pattern>(site: CallSite, { returns, prepare, run, fails }: Prepared<Pattern>): Operation {
  const count = prepare.length;
  const fixed = constantPattern(site, prepare);
  return {
    returns,
    fails: fails || fixed === undefined,
    evaluate: (text: string, ...args: string[]) =>
      run(text, fixed ?? prepare(...args.slice(0, count)), ...(args.slice(count) as never[])),
    emit(text, ...args) {
      const pattern =
        fixed === undefined
          ? code`${prepare}(${join(args.slice(0, count))})`
          : once(code`${prepare}(${join(patternArguments(site, count).map(constant))})`);
      return code`${run}(${join([text, pattern, ...args.slice(count)])})`;
    },
  };
}
