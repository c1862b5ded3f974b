/** Rules out row groups by the bounds and the count of nulls that the footer gives for each column chunk. */

import { valueAt } from "../../columns/column.ts";
import { compareValues } from "../../core/collections/order.ts";
import { isFloating, type Value } from "../../core/types/types.ts";
import { mayMatch, type Predicate } from "../../exec/scan.ts";
import { UNLIMITED } from "../binary/budget.ts";
import { ARRAY_CLASSES, storedOf } from "./encodings.ts";
import type { ColumnChunk } from "./footer.ts";
import type { Leaf } from "./schema.ts";

const STATISTICS = { legacyMax: 1, legacyMin: 2, nulls: 3, max: 5, min: 6 };

const UTF8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/**
 * Whether the statistics prove that no row of the chunk meets the predicate. `hasTypeOrder` is what the footer says of the
 * leaf's order. The format says to ignore the bounds of a leaf whose order the reader does not know.
 */
export function excludes(
  { statistics, count }: ColumnChunk,
  leaf: Leaf,
  hasTypeOrder: boolean | undefined,
  predicate: Predicate,
): boolean {
  if (!statistics || leaf.lists.length > 0 || hasTypeOrder === false) return false;
  if (statistics.number(STATISTICS.nulls) === count) return true;
  // Older writers set only the legacy pair, in a signed order that is wrong for bytes and for unsigned integers.
  const { type, annotation } = leaf.element;
  const isSigned = (type === "INT32" || type === "INT64") && !annotation?.startsWith("U");
  const bound = (id: number, legacyId: number): Value =>
    boundOf(
      (hasTypeOrder || isSigned ? statistics.bytes(id) : undefined) ??
        (isSigned ? statistics.bytes(legacyId) : undefined),
      leaf,
    );
  const [min, max] = [bound(STATISTICS.min, STATISTICS.legacyMin), bound(STATISTICS.max, STATISTICS.legacyMax)];
  if (min === null || max === null || Number.isNaN(min) || Number.isNaN(max) || compareValues(min, max) > 0)
    return false;
  // Bounds leave out NaN, which is greater than every other value.
  return !mayMatch(predicate, min, max) && !(isFloating(leaf.type) && mayMatch(predicate, Number.NaN, Number.NaN));
}

/** Null unless the bytes are a value of the leaf. A string that a writer has cut short is still a bound. */
function boundOf(bytes: Uint8Array | undefined, leaf: Leaf): Value {
  const { type, length } = leaf.element;
  if (!bytes || !type) return null;
  try {
    if (!leaf.convert) return UTF8.decode(bytes);
    const width = type === "FIXED_LEN_BYTE_ARRAY" ? length : ARRAY_CLASSES[type]?.BYTES_PER_ELEMENT;
    if (bytes.length !== width) return null;
    const values = leaf.convert(storedOf({ encoding: "PLAIN", values: bytes }, 1, leaf, UNLIMITED));
    return valueAt({ values }, leaf.type, 0);
  } catch {
    return null;
  }
}
