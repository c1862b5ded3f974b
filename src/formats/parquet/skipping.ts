/** Chooses the rows of a row group that a scan must read. */

import type { Predicate, Split } from "../../exec/scan.ts";
import type { Bytes } from "../binary/bytes.ts";
import type { Footer, RowGroup } from "./footer.ts";
import type { ParquetColumn } from "./schema.ts";
import { excludedRows, excludes } from "./statistics.ts";

/** The runs of rows, in order, that may meet every predicate. */
export async function rowsToRead(
  file: Bytes,
  { columns, typeOrders }: Pick<Footer, "typeOrders"> & { readonly columns: readonly ParquetColumn[] },
  group: RowGroup,
  predicates: readonly Predicate[],
): Promise<Split[]> {
  const tests = predicates.flatMap((predicate) => {
    const leaf = columns[predicate.column].layout?.leaves[0];
    const chunk = leaf?.lists.length === 0 ? group.chunks[leaf.index] : undefined;
    return leaf && chunk?.count === group.length
      ? { predicate, leaf, chunk, hasTypeOrder: typeOrders.at(leaf.index) }
      : [];
  });
  if (tests.some(({ predicate, leaf, chunk, hasTypeOrder }) => excludes(chunk, leaf, hasTypeOrder, predicate)))
    return [];

  const indexed = tests.filter(({ chunk, hasTypeOrder }) => chunk.pageIndex && hasTypeOrder);
  if (indexed.length > 0) await file.load?.(indexed.flatMap(({ chunk }) => chunk.pageIndex ?? []));
  const excluded = indexed.flatMap(({ predicate, leaf, chunk }) => excludedRows(file, chunk, leaf, predicate));
  const runs: Split[] = [];
  let from = 0;
  for (const gap of [...excluded.sort((a, b) => a.from - b.from), { from: group.length, to: group.length }]) {
    if (gap.from > from) runs.push({ from, to: gap.from });
    from = Math.max(from, gap.to);
  }
  return runs;
}
