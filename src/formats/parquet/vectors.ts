/** The steps from codes and levels to a column. Each uses a kernel where it can, and otherwise JavaScript. */

import { isTyped, type TypedValues, viewLike } from "../../columns/arrays.ts";
import type { Column } from "../../columns/column.ts";
import { take } from "../../columns/gather.ts";
import type { Workspace } from "../../wasm/workspace.ts";
import { malformed } from "../binary/errors.ts";

/** Whether kernels can move values of this class. */
export const hasWordSize = (values: Column["values"]): values is TypedValues =>
  isTyped(values) && values.BYTES_PER_ELEMENT >= 4;

export const bytesOf = ({ buffer, byteOffset, byteLength }: TypedValues): Uint8Array =>
  new Uint8Array(buffer, byteOffset, byteLength);

/** The dictionary's entry for each code. They may be written into `target`. */
export function lookUp(entries: Column, codes: Int32Array, workspace: Workspace, target?: Uint8Array): Column {
  const { values, dictionary, heap } = entries;
  const kernels = target && hasWordSize(values) ? workspace.kernelsFor(values, codes, target) : undefined;
  if (!kernels || !target || !hasWordSize(values)) {
    if (largestOf(codes) >= values.length) throw unknownCode();
    return { values: take({ values }, codes).values, dictionary, heap };
  }
  const { byteOffset, BYTES_PER_ELEMENT: size, length } = values;
  if (!kernels.gather(byteOffset, size, length, codes.byteOffset, target.byteOffset, codes.length)) throw unknownCode();
  return { values: viewLike(values, target, codes.length), nulls: undefined, dictionary, heap };
}

const unknownCode = (): Error => malformed("a code is not in its dictionary");

function largestOf(codes: Int32Array): number {
  let largest = 0;
  for (let i = 0; i < codes.length; i++) largest = Math.max(largest, codes[i] >>> 0);
  return largest;
}

/** Fills `nulls` from the definition levels of a flat column, and returns how many rows have a value. */
export function markNulls(levels: Int32Array, nulls: Uint8Array, workspace: Workspace): number {
  const kernels = workspace.kernelsFor(levels, nulls);
  if (kernels) return kernels.markNulls(levels.byteOffset, nulls.byteOffset, nulls.length);
  let present = 0;
  for (let row = 0; row < nulls.length; row++) {
    nulls[row] = 1 - levels[row];
    present += levels[row];
  }
  return present;
}

/** Gives each row that is not null the next value. The result may be written into `target`. */
export function spread(present: Column, nulls: Uint8Array, workspace: Workspace, target: Uint8Array): Column {
  const { values, dictionary, heap } = present;
  const kernels = hasWordSize(values) ? workspace.kernelsFor(values, nulls, target) : undefined;
  if (kernels && hasWordSize(values)) {
    kernels.spread(values.byteOffset, values.BYTES_PER_ELEMENT, nulls.byteOffset, target.byteOffset, nulls.length);
    return { values: viewLike(values, target, nulls.length), nulls, dictionary, heap };
  }
  const sources = new Int32Array(nulls.length);
  for (let row = 0, taken = 0; row < nulls.length; row++) if (!nulls[row]) sources[row] = taken++;
  return { values: take({ values }, sources).values, nulls, dictionary, heap };
}
