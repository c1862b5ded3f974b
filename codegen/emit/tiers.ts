/** The shapes of input for which a module gets loops, since it cannot wait to see the real one. */

import type { CompiledLoop } from "../../src/compile/load.ts";
import { bindCode, pinnableCode } from "../../src/compile/loop/closures.ts";
import { INT32, type Range, range, rangeOfType, SAFE } from "../../src/core/types/range.ts";
import { type DataType, isFloating, isLong, isNumeric } from "../../src/core/types/types.ts";
import type { Signature } from "../../src/exec/loops/loop.ts";
import { type ColumnShape, type Facts, parameterFacts, type Read, type Shape } from "../../src/exec/loops/shape.ts";
import { vectorShape } from "../../src/exec/loops/vector.ts";
import type { LoopData } from "../../src/exec/precompiled/variants.ts";
import { type Deferred, generated } from "./linker.ts";

/** A total of `USUAL_ROWS` of these stays exact in a double. */
const SMALL = range(-(2 ** 24), 2 ** 24 - 1);

/** Up to this many rows, a count fits 32 bits. */
export const USUAL_ROWS = 2 ** 28;

/** Bounds on integers and on doubles, each within the next. */
const LEVELS = [
  { integers: range(1, SMALL.max), doubles: range(Number.MIN_VALUE, Number.MAX_VALUE) },
  { integers: SMALL, doubles: undefined },
  { integers: INT32, doubles: undefined },
];

/**
 * Shapes with no nulls, and with long values that are small enough for arithmetic on plain numbers. Only a `hot` pipeline,
 * which large inputs run through, gets more than the widest.
 */
export function usualShapes({ reads, parameters }: Signature, hot: boolean): Shape<Facts>[] {
  return LEVELS.slice(hot ? 0 : -1).map(({ integers, doubles }) => ({
    columns: reads.map(({ type, measured }) => ({
      nullable: false,
      // Keys are packed by their real ranges, so a narrow assumption would only turn inputs away.
      range: isFloating(type) ? doubles : usualRange(type, measured && !isLong(type) ? INT32 : integers),
    })),
    parameters: parameters.map(({ type }) =>
      type.kind === "timestamp" ? { nullable: false, range: SAFE } : parameterFacts(0, type),
    ),
  }));
}

function usualRange(type: DataType, bounds: Range): Range | undefined {
  if (type.kind === "timestamp") return SAFE;
  if (!isNumeric(type)) return rangeOfType(type);
  const whole = rangeOfType(type) ?? SAFE;
  return whole.max > bounds.max ? bounds : whole;
}

/** Drops each tier that is no better than the next, having the same `codeOf`. */
export function distinct<T>(tiers: readonly T[], codeOf: (tier: T) => unknown): T[] {
  const codes = tiers.map((tier) => JSON.stringify(codeOf(tier)));
  return tiers.filter((_, i) => codes[i] !== codes[i + 1]);
}

/** The columns with their strings in dictionaries, if there are any, and last with their strings as they are. */
export function storagesOf(reads: readonly Read[], { columns }: Shape<Facts>): ColumnShape[][] {
  const plain = columns.map((facts, i) => ({ ...facts, storage: vectorShape(reads[i].type, facts).storage }));
  const isString = (i: number): boolean => reads[i].type.kind === "string";
  const encoded = plain.map((column, i): ColumnShape => (isString(i) ? { ...column, storage: "dictionary" } : column));
  return reads.some((_, i) => isString(i)) ? [encoded, plain] : [plain];
}

/** A loop over plain arrays of strings or of bigints gains little from being pinned, however `hot` it is. */
export function loopData({ code: loop, chunk }: CompiledLoop, columns: readonly ColumnShape[], hot: boolean) {
  const pins = hot && columns.every(({ storage }) => storage !== "objects");
  return {
    bind: generated(bindCode(loop)),
    pinnable: pins ? generated(pinnableCode(loop), true) : undefined,
    chunk,
    columns,
  } satisfies Deferred<LoopData>;
}
