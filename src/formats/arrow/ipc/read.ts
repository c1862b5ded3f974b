/** Reads Arrow IPC as batches. */

import type { Batch, Column } from "../../../columns/column.ts";
import { compact } from "../../../columns/compact.ts";
import { type Contents, namesOf } from "../../../columns/contents.ts";
import { concatBatches } from "../../../columns/gather.ts";
import { quoteName } from "../../../core/suggest.ts";
import type { Field } from "../../../core/types/types.ts";
import { thresholds } from "../../../exec/thresholds.ts";
import { DEFAULT_MAX_UNPACKED_BYTES, DecodeBudget } from "../../binary/budget.ts";
import { type Bytes, inMemory } from "../../binary/bytes.ts";
import { inColumn, malformed, unreadable } from "../../binary/errors.ts";
import type { Chunk, Dictionary } from "../chunk.ts";
import { decodeColumn } from "../decode.ts";
import { type ArrowType, childTypes, fieldOf, TYPE } from "../types.ts";
import { columnsIn } from "./body.ts";
import { HEADER, openIpc } from "./messages.ts";

export const readFields = (bytes: Bytes): Field[] => openIpc(bytes).fields.map(fieldOf);

/** A batch for each record batch, with only the `used` positions filled. Columns may share memory with `bytes`. */
export function* readBatches(
  bytes: Bytes,
  used: readonly number[],
  maxUnpackedBytes = DEFAULT_MAX_UNPACKED_BYTES,
): Iterable<Batch> {
  const { fields, messages } = openIpc(bytes);
  const names = namesOf(fields);
  const types = fields.map(({ type }) => type);
  const valueTypes = new Map(used.flatMap((position) => dictionariesIn(types[position])));
  const dictionaries = new Map<number, Dictionary>();

  for (const message of messages) {
    const { kind, header } = message;
    if (kind === HEADER.dictionary) {
      const id = header.integer(0, 8);
      const type = valueTypes.get(id);
      const data = header.table(1);
      if (!type || !data) continue;
      const isDelta = header.integer(2, 1) !== 0;
      const earlier = (isDelta && dictionaries.get(id)?.chunks()) || [];
      const [read] = columnsIn(bytes, message, data, [type], dictionaries);
      dictionaries.set(id, dictionaryOf([...earlier, read(new DecodeBudget(maxUnpackedBytes, "A dictionary"))]));
    } else if (kind === HEADER.records) {
      const length = header.integer(0, 8);
      const [first] = header.items(1, 16);
      if (first !== undefined && header.long(first) !== length) throw new Error("a batch has two lengths");
      new DecodeBudget(maxUnpackedBytes, "A record batch").bytes(length);
      const readers = columnsIn(bytes, message, header, types, dictionaries);
      const columns: Column[] = [];
      for (const position of used) {
        columns[position] = inColumn(names[position], () => {
          const budget = new DecodeBudget(maxUnpackedBytes, `Column ${quoteName(names[position])}`);
          const chunk = readers[position](budget);
          if (chunk.length !== length) throw malformed(`it has ${chunk.length} rows of ${length}`);
          return decodeColumn([chunk], types[position], budget);
        });
      }
      yield { length, columns };
    } else throw new Error("a message is neither a dictionary nor a record batch");
  }
}

/** Every row and column of an IPC stream or file. The result shares no memory with `ipc`. */
export function readContents(ipc: Uint8Array, maxUnpackedBytes: number): Contents {
  const bytes = inMemory(ipc);
  try {
    const fields = readFields(bytes);
    const types = fields.map(({ type }) => type);
    const { length, columns } = concatBatches([...readBatches(bytes, [...fields.keys()], maxUnpackedBytes)], types);
    return {
      fields: fields.map((field, i) => ({ ...field, nullable: field.nullable || columns[i].nulls !== undefined })),
      batch: { length, columns: columns.map((column, i) => compact(column, types[i], thresholds.smallDictionary)) },
    };
  } catch (cause) {
    throw unreadable(cause, "the input", "Arrow");
  }
}

const dictionaryOf = (chunks: readonly Chunk[]): Dictionary => ({
  owner: chunks,
  parts: chunks,
  immutable: true,
  chunks: () => chunks,
});

/** The id of each dictionary within a type, and the type of its values. */
const dictionariesIn = (type: ArrowType): [number, ArrowType][] =>
  type.typeId === TYPE.Dictionary
    ? [[type.id, type.dictionary], ...dictionariesIn(type.dictionary)]
    : childTypes(type).flatMap(dictionariesIn);
