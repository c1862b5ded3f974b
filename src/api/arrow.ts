/** `sinter/arrow`: results as Arrow, and Arrow IPC. */

import * as arrow from "@uwdata/flechette";
import { contentsOf, isTable } from "../columns/contents.ts";
import { invalidArgument } from "../core/errors.ts";
import { describeValue } from "../core/external/errors.ts";
import { encodeTable } from "../formats/arrow/encode.ts";
import { readContents } from "../formats/arrow/ipc/read.ts";
import { DEFAULT_MAX_UNPACKED_BYTES } from "../formats/binary/budget.ts";
import { type Table, tableOf } from "./table.ts";

export interface IPCOptions {
  /** `"stream"` unless given. */
  readonly format?: "stream" | "file";
}

export interface FromIPCOptions {
  /** The most that one column of one record batch may unpack to. 1 GiB unless given. */
  readonly maxUnpackedBytes?: number | undefined;
}

/** A copy of the table as a Flechette table. */
export function toArrow(table: Table<unknown>): arrow.Table {
  if (typeof table !== "object" || table === null || !isTable(table)) {
    throw invalidArgument(
      `Expected a Sinter Table, but got ${describeValue(table)}.`,
      "Pass a query's result, or Table.from(input).",
    );
  }
  return encodeTable(contentsOf(table));
}

/** The table in the Arrow IPC format. */
export function toIPC(table: Table<unknown>, { format = "stream" }: IPCOptions = {}): Uint8Array {
  if (format !== "stream" && format !== "file") {
    throw invalidArgument(`The option format cannot be ${describeValue(format)}.`, 'Pass "stream" or "file".');
  }
  return arrow.tableToIPC(toArrow(table), { format }) as Uint8Array;
}

/** The table in an Arrow IPC stream or file, compressed or not. It keeps none of the bytes. */
export function fromIPC<Row = Record<string, unknown>>(
  ipc: Uint8Array | ArrayBuffer,
  { maxUnpackedBytes = DEFAULT_MAX_UNPACKED_BYTES }: FromIPCOptions = {},
): Table<Row> {
  if (!(ipc instanceof Uint8Array || ipc instanceof ArrayBuffer)) {
    throw invalidArgument(`Expected bytes, but got ${describeValue(ipc)}.`, "Pass a Uint8Array or an ArrayBuffer.");
  }
  if (!(Number.isInteger(maxUnpackedBytes) && maxUnpackedBytes >= 0)) {
    throw invalidArgument(
      `The option maxUnpackedBytes cannot be ${describeValue(maxUnpackedBytes)}.`,
      "Pass a whole number.",
    );
  }
  const { fields, batch } = readContents(ipc instanceof ArrayBuffer ? new Uint8Array(ipc) : ipc, maxUnpackedBytes);
  return tableOf(fields, batch);
}
