/** Reads a source whose inferred types may still change. */

import type { Batch } from "../../columns/column.ts";
import type { Contents } from "../../columns/contents.ts";
import { concatBatches, slice } from "../../columns/gather.ts";
import { doublesOf } from "../../columns/statistics.ts";
import { SinterError } from "../../core/errors.ts";
import type { Field } from "../../core/types/types.ts";
import type { ScanRequest, Widening } from "../../exec/scan.ts";
import { positionsIn } from "../memory/source.ts";
import { nullColumn } from "./coerce.ts";
import { type FileScan, type FileSource, TypesRevised } from "./source.ts";

/** Runs `attempt` on the source's fields, and again whenever inference revises them. */
export async function withFields<T>(source: FileSource, attempt: (fields: readonly Field[]) => Promise<T>): Promise<T> {
  for (;;) {
    try {
      return await attempt(source.fields);
    } catch (error) {
      await recover(source, error);
    }
  }
}

/** The codes of the errors that a query may not have once its columns have other types. */
const DEPENDS_ON_TYPES = /MISMATCH|OVERFLOW|OUT_OF_RANGE|CAST_INVALID_INPUT|UNEXPECTED_INPUT_TYPE/;

/** Returns if the failed read is worth retrying with revised types, and otherwise throws. */
export async function recover(source: FileSource, error: unknown): Promise<void> {
  const canRestart = (): boolean => source.readState?.canRestart ?? true;
  if (error instanceof TypesRevised) {
    if (canRestart()) return;
    throw error.cannotRestart("the input cannot be read again");
  }
  if (!(error instanceof SinterError) || !canRestart()) throw error;
  // A column may be missing only from the first rows, or have another type than they suggest.
  const isMissing = error.code.startsWith("UNRESOLVED_COLUMN");
  if (!isMissing && !DEPENDS_ON_TYPES.test(error.code)) throw error;
  if (isMissing && !source.lateColumn) throw error;
  const revised = await source.finalizeTypes(isMissing ? [] : source.fields.map(({ name }) => name)).catch((other) => {
    if (other instanceof SinterError) return false;
    throw other;
  });
  if (!revised || !canRestart()) throw error;
}

/** A scan of every row of the columns with exactly these names. */
export function scanNamed(source: FileSource, names: readonly string[], onWiden?: ScanRequest["onWiden"]): FileScan {
  const wanted = new Set(names);
  const columns = source.fields.flatMap(({ name }, i) => (wanted.has(name) ? [i] : []));
  return source.scan({ columns, predicates: [], onWiden });
}

/** Loads the named columns into memory. With `maxBatches`, it loads only that many batches. */
export async function load(source: FileSource, columns: readonly string[], maxBatches = Infinity): Promise<Contents> {
  const { fields } = source;
  const names = fields.map(({ name }) => name);
  const positions = columns.map(positionsIn(names, fields));
  const batches: Batch[] = [];
  const onWiden = (widenings: readonly Widening[]): boolean => {
    for (const [i, { length, columns: held }] of batches.entries()) {
      const widened = held.map((column, at) => {
        const from = widenings.find((widening) => widening.column === positions[at])?.from;
        if (from === "nulls") return nullColumn(source.fields[positions[at]].type, length);
        return from ? { values: doublesOf(column.values, length), nulls: column.nulls } : column;
      });
      batches[i] = { length, columns: widened };
    }
    return true;
  };
  for await (const batch of scanNamed(source, columns, onWiden).read()) {
    // The next batch may overwrite this one.
    const picked = positions.map((position) => slice(batch.columns[position], 0, batch.length));
    if (batches.push({ length: batch.length, columns: picked }) >= maxBatches) break;
  }
  const final = source.fields;
  const used = positions.map((position) => final[position]);
  const types = used.map(({ type }) => type);
  return { fields: used, batch: concatBatches(batches, types) };
}
