/** Whole tables to and from Arrow. */

import * as arrow from "@uwdata/flechette";
import { contentsOf, type Table, tableOf } from "../../api/table.ts";
import { compact } from "../../columns/compact.ts";
import { CONTENTS } from "../../columns/contents.ts";
import { concatBatches, slice } from "../../columns/gather.ts";
import { SinterError } from "../../core/errors.ts";
import { describeValue } from "../../core/external/errors.ts";
import { DEFAULT_MAX_UNPACKED_BYTES } from "./allowance.ts";
import { arrowTypeOf, encodeColumn } from "./encode.ts";
import { inMemory, unreadable } from "./ipc/bytes.ts";
import { readBatches, readFields } from "./ipc/read.ts";

const BATCH_ROWS = 1 << 16;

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
  if (typeof table !== "object" || table === null || !(CONTENTS in table)) {
    throw invalid(
      `Expected a Sinter Table, but got ${describeValue(table)}.`,
      "Pass a query's result, or Table.from(input).",
    );
  }
  const { fields, batch } = contentsOf(table);
  const starts = Array.from({ length: Math.ceil(batch.length / BATCH_ROWS) }, (_, i) => i * BATCH_ROWS);
  const columns = fields.map(({ type }, position) => {
    const pieces = starts.map((start) =>
      slice(batch.columns[position], start, Math.min(start + BATCH_ROWS, batch.length)),
    );
    return new arrow.Column(
      pieces.map((piece) => encodeColumn(piece, type)),
      arrowTypeOf(type),
    );
  });
  const schema = {
    version: arrow.Version.V5,
    endianness: arrow.Endianness.Little,
    fields: fields.map(({ name, type, nullable }) =>
      arrow.field(name, arrowTypeOf(type), nullable || type.kind === "void"),
    ),
  };
  return new arrow.Table(schema, columns);
}

/** The table in the Arrow IPC format. */
export function toIPC(table: Table<unknown>, { format = "stream" }: IPCOptions = {}): Uint8Array {
  if (format !== "stream" && format !== "file") {
    throw invalid(`The option format cannot be ${describeValue(format)}.`, 'Pass "stream" or "file".');
  }
  return arrow.tableToIPC(toArrow(table), { format }) as Uint8Array;
}

/** The table in an Arrow IPC stream or file, compressed or not. It keeps none of the bytes. */
export function fromIPC<Row = Record<string, unknown>>(
  ipc: Uint8Array | ArrayBuffer,
  { maxUnpackedBytes = DEFAULT_MAX_UNPACKED_BYTES }: FromIPCOptions = {},
): Table<Row> {
  if (!(ipc instanceof Uint8Array || ipc instanceof ArrayBuffer)) {
    throw invalid(`Expected bytes, but got ${describeValue(ipc)}.`, "Pass a Uint8Array or an ArrayBuffer.");
  }
  if (!(Number.isInteger(maxUnpackedBytes) && maxUnpackedBytes >= 0)) {
    throw invalid(`The option maxUnpackedBytes cannot be ${describeValue(maxUnpackedBytes)}.`, "Pass a whole number.");
  }
  const bytes = inMemory(ipc instanceof ArrayBuffer ? new Uint8Array(ipc) : ipc);
  try {
    const fields = readFields(bytes);
    const types = fields.map(({ type }) => type);
    const { length, columns } = concatBatches([...readBatches(bytes, [...fields.keys()], maxUnpackedBytes)], types);
    return tableOf(
      fields.map((field, i) => ({ ...field, nullable: field.nullable || columns[i].nulls !== undefined })),
      { length, columns: columns.map((column, i) => compact(column, types[i])) },
    );
  } catch (cause) {
    throw unreadable(cause, "the input", "Arrow");
  }
}

const invalid = (reason: string, hint: string): SinterError => new SinterError("INVALID_ARGUMENT", reason, { hint });
