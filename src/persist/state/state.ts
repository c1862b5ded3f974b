/** The binary format of a state, described in `docs/storage.md`. Users store it, so any change needs a new version. */

import type { Batch } from "../../columns/column.ts";
import { validatorFor } from "../../core/collections/validate.ts";
import { crc32 } from "../../core/crc32.ts";
import { invalidArgument, SinterError } from "../../core/errors.ts";
import { type DataType, type Field, typeName, type Value } from "../../core/types/types.ts";
import { ByteReader, ByteWriter, damaged } from "./bytes.ts";
import { readColumn, writeColumn } from "./columns.ts";
import { readPlain, writePlain } from "./plain.ts";

/** "SNTR" */
const MAGIC = 0x52544e53;
const VERSION = 1;

export interface StoredParameter {
  readonly name: string;
  readonly type: string;
  readonly value: Value;
}

export function writeState(
  fingerprint: string,
  parameters: readonly StoredParameter[],
  fields: readonly Field[],
  { columns, length }: Batch,
): Uint8Array {
  const writer = new ByteWriter();
  writer.uint32(MAGIC);
  writer.uint32(VERSION);
  writer.string(fingerprint);
  writer.uint32(parameters.length);
  for (const { name, type, value } of parameters) {
    writer.string(name);
    writer.string(type);
    writePlain(writer, value, `:${name}`);
  }
  writer.uint32(length);
  writer.uint32(fields.length);
  for (const [i, field] of fields.entries()) {
    writer.string(typeName(field.type));
    writeColumn(writer, columns[i], field, length);
  }
  writer.uint32(crc32(writer.written));
  return writer.written.slice();
}

export interface OpenedState {
  readonly parameters: readonly StoredParameter[];
  /** Reads and validates the partial state. This is a second step because `fields` depend on the parameters' types. */
  read(fields: readonly Field[], expected?: ReadonlyMap<string, DataType>): Batch;
}

export function openState(bytes: Uint8Array, fingerprint: string): OpenedState {
  if (!(bytes instanceof Uint8Array)) throw invalidArgument("restore takes the Uint8Array that serialize gave.");
  const body = bytes.subarray(0, Math.max(0, bytes.length - 4));
  const reader = new ByteReader(body);
  if (reader.remaining < 8 || reader.uint32() !== MAGIC) throw damaged("it does not start with the header of a state");
  if (new ByteReader(bytes.subarray(body.length)).uint32() !== crc32(body)) throw damaged("its checksum is wrong");
  const version = reader.uint32();
  if (version !== VERSION) throw unsupportedVersion("state", version);
  if (reader.string() !== fingerprint) throw otherQuery();

  const parameters = reader.list(reader.uint32(), () => ({
    name: reader.string(),
    type: reader.string(),
    value: readPlain(reader) as Value,
  }));
  return {
    parameters,
    read(fields, expected = new Map()) {
      checkParameters(parameters, expected);
      const length = reader.uint32();
      if (reader.uint32() !== fields.length) throw otherQuery();
      const columns = fields.map((field) => {
        if (reader.string() !== typeName(field.type)) throw otherQuery();
        return readColumn(reader, field, length);
      });
      if (reader.remaining > 0) throw damaged("bytes follow its last column");
      return { length, columns };
    },
  };
}

function checkParameters(stored: readonly StoredParameter[], expected: ReadonlyMap<string, DataType>): void {
  const byName = new Map(stored.map((parameter) => [parameter.name, parameter]));
  if (stored.length !== expected.size) throw otherQuery();
  for (const [name, type] of expected) {
    const parameter = byName.get(name);
    if (parameter?.type !== typeName(type)) throw otherQuery();
    if (!validatorFor(type)(parameter.value)) throw damaged(`the value of :${name} is not a valid ${parameter.type}`);
  }
}

export const otherQuery = (): SinterError =>
  new SinterError("STATE_MISMATCH", "The state belongs to another query.", {
    hint: "Two states are compatible if their query, column types, functions, options and parameters are the same.",
  });

export const unsupportedVersion = (what: string, version: unknown): SinterError =>
  new SinterError(
    "UNSUPPORTED_FORMAT_VERSION",
    `The ${what} has format version ${version}, which this Sinter does not know.`,
    { hint: "Open it with a later release." },
  );
