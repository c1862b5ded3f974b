/** The shapes of input for which a module gets loops, since it cannot wait to see the real one. */

import type { GeneratedLoop, StageProgram } from "../../src/runtime/loop.ts";
import { type ColumnShape, type Facts, parameterFacts, type Read, type Shape } from "../../src/runtime/shape.ts";
import { vectorShape } from "../../src/runtime/vector.ts";
import type { LoopData } from "../../src/standalone/variants.ts";
import { INT32, type Range, rangeOfType, SAFE } from "../../src/types/range.ts";
import { type DataType, isLong } from "../../src/types/types.ts";
import { type Deferred, Generated } from "./linker.ts";

/** How many large inputs, or states over them, get a loop of their own. */
const SPARES = 3;

/** No nulls, and long values that are small enough for arithmetic on plain numbers. */
export function usualShape({ reads, parameters }: StageProgram): Shape<Facts> {
  return {
    columns: reads.map(({ type }) => ({ nullable: false, range: usualRange(type) })),
    parameters: parameters.map(({ type }) =>
      type.kind === "timestamp" ? { nullable: false, range: SAFE } : parameterFacts(0, type),
    ),
  };
}

function usualRange(type: DataType): Range | undefined {
  if (type.kind === "timestamp") return SAFE;
  const whole = rangeOfType(type);
  return isLong(type) && (!whole || whole.max > INT32.max) ? INT32 : whole;
}

/** Holds for every batch. */
export function anyShape({ reads, parameters }: Pick<StageProgram, "reads" | "parameters">): Shape<Facts> {
  const anything = ({ type }: { readonly type: DataType }): Facts => ({ nullable: true, range: rangeOfType(type) });
  return { columns: reads.map(anything), parameters: parameters.map(anything) };
}

/** The columns with their strings in dictionaries, if there are any, and last with their strings as they are. */
export function storagesOf(reads: readonly Read[], { columns }: Shape<Facts>): ColumnShape[][] {
  const plain = columns.map((facts, i) => ({ ...facts, storage: vectorShape(reads[i].type, facts).storage }));
  const isString = (i: number): boolean => reads[i].type.kind === "string";
  const encoded = plain.map((column, i): ColumnShape => (isString(i) ? { ...column, storage: "dictionary" } : column));
  return reads.some((_, i) => isString(i)) ? [encoded, plain] : [plain];
}

/** A `hot` loop is one that large inputs are likely to run through. */
export function loopData(
  { source, links, chunk }: GeneratedLoop,
  columns: readonly ColumnShape[],
  hot: boolean,
): { readonly [K in keyof LoopData]: Deferred<LoopData[K]> } {
  const spares = Array.from({ length: hot ? SPARES : 0 }, () => new Generated(source, true));
  return { create: new Generated(source), spares, links: links as [], chunk, columns };
}
