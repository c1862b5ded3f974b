/** Rules out row groups by the minimum and maximum that the footer gives for each column chunk. */

import { deserializeTCompactProtocol } from "hyparquet/src/thrift.js";
import { isLong, type Value } from "../../core/types/types.ts";
import { mayMatch, type Predicate } from "../../exec/scan.ts";
import { dataViewOf, int32At } from "../binary/bytes.ts";
import type { Leaf, ParquetColumn } from "./schema.ts";
import { readerOf } from "./thrift.ts";

/** A decoded Thrift struct. A damaged file may have a value of any type in any field. */
type Struct = { readonly [field: `field_${number}`]: unknown } | undefined;

/** The fields of Parquet's Thrift structs that lead to the statistics. */
const FILE = { rowGroups: "field_4", columnOrders: "field_7" } as const;
const ROW_GROUP = { columns: "field_1" } as const;
const COLUMN_CHUNK = { metadata: "field_3" } as const;
const COLUMN_METADATA = { statistics: "field_12" } as const;
const COLUMN_ORDER = { typeOrder: "field_1" } as const;
/** Older writers set only the legacy pair. Its order is signed, which is right for every type that is used here. */
const STATISTICS = { legacyMax: "field_1", legacyMin: "field_2", max: "field_5", min: "field_6" } as const;

const itemOf = (list: unknown, index: number): Struct => (Array.isArray(list) ? list[index] : undefined);

/** The bounds are read from the raw footer, because hyparquet's metadata rounds those of decimals and timestamps. */
export class Statistics {
  readonly #footer: Uint8Array;
  readonly #columns: readonly ParquetColumn[];
  /** The footer is decoded only when a predicate needs it. */
  #file: Struct;

  constructor(footer: Uint8Array, columns: readonly ParquetColumn[]) {
    this.#footer = footer;
    this.#columns = columns;
  }

  /** Whether the statistics prove that no row of the row group meets the predicate. */
  excludes(group: number, predicate: Predicate): boolean {
    const leaf = this.#columns[predicate.column].layout?.leaves[0];
    if (!leaf?.fromStatistic || leaf.lists.length > 0) return false;
    const statistics = this.#statisticsOf(group, leaf);
    const min = integerOf(statistics?.[STATISTICS.min] ?? statistics?.[STATISTICS.legacyMin], leaf);
    const max = integerOf(statistics?.[STATISTICS.max] ?? statistics?.[STATISTICS.legacyMax], leaf);
    if (min === undefined || max === undefined || min > max) return false;
    const [low, high] = [min, max].map(leaf.fromStatistic).map((n): Value => (isLong(leaf.type) ? n : Number(n)));
    return !mayMatch(predicate, low, high);
  }

  #statisticsOf(group: number, { index }: Leaf): Struct {
    this.#file ??= deserializeTCompactProtocol(readerOf(this.#footer));
    // The format says to ignore the statistics of a column whose order the reader does not know.
    const order = itemOf(this.#file[FILE.columnOrders], index);
    if (order !== undefined && !order[COLUMN_ORDER.typeOrder]) return undefined;
    const chunk = itemOf(itemOf(this.#file[FILE.rowGroups], group)?.[ROW_GROUP.columns], index);
    return (chunk?.[COLUMN_CHUNK.metadata] as Struct)?.[COLUMN_METADATA.statistics] as Struct;
  }
}

/** The integer in a statistic, or undefined unless it has exactly the width of the leaf's physical type. */
function integerOf(bytes: unknown, { element: { type } }: Leaf): bigint | undefined {
  if (!(bytes instanceof Uint8Array)) return undefined;
  if (type === "INT32" && bytes.length === 4) return BigInt(int32At(bytes, 0));
  return type === "INT64" && bytes.length === 8 ? dataViewOf(bytes).getBigInt64(0, true) : undefined;
}
