/** The pages of a column chunk: checked, decompressed, and split into levels and values. */

import type { CompressionCodec, Encoding } from "hyparquet";
import { parquetHeader } from "hyparquet/src/column.js";
import { Workspace } from "../../wasm/workspace.ts";
import type { DecodeBudget } from "../binary/budget.ts";
import { int32At } from "../binary/bytes.ts";
import { malformed } from "../binary/errors.ts";
import { crc32, decompressInto } from "../codecs/index.ts";
import type { Leaf } from "./schema.ts";
import { readerOf, ThriftCursor } from "./thrift.ts";

export interface Page {
  readonly isDictionary?: true;
  readonly encoding: Encoding;
  /** How many entries it has, nulls and empty lists included. */
  readonly count: number;
  readonly repetitions?: Uint8Array | undefined;
  readonly definitions?: Uint8Array | undefined;
  readonly values: Uint8Array;
}

export function* pagesOf(
  chunk: Uint8Array,
  codec: CompressionCodec,
  { lists, defined }: Leaf,
  budget: DecodeBudget,
): Generator<Page> {
  const reader = readerOf(chunk);
  const decompress = (bytes: Uint8Array, size: number): Uint8Array => {
    if (codec === "UNCOMPRESSED") return bytes;
    budget.decompress(size);
    const plain = new Uint8Array(size);
    decompressInto(codec, bytes, plain, new Workspace());
    return plain;
  };

  while (reader.offset < chunk.length) {
    new ThriftCursor(chunk, reader.offset).struct();
    const header = parquetHeader(reader);
    const { compressed_page_size: length, uncompressed_page_size: size, crc } = header;
    let rest = chunk.subarray(reader.offset, reader.offset + length);
    if (rest.length !== length) throw malformed("a page runs past its column");
    if (crc !== undefined && crc32 && (crc32(rest) | 0) !== (crc | 0)) throw malformed("a page fails its checksum");
    reader.offset += length;

    const cut = (count: number): Uint8Array => {
      if (!(count >= 0 && count <= rest.length)) throw malformed("a page ends too early");
      const part = rest.subarray(0, count);
      rest = rest.subarray(count);
      return part;
    };
    const { dictionary_page_header: dictionary, data_page_header: v1, data_page_header_v2: v2 } = header;
    if (dictionary) {
      yield { isDictionary: true, encoding: "PLAIN", count: dictionary.num_values, values: decompress(rest, size) };
    } else if (v1) {
      rest = decompress(rest, size);
      const levels = (encoding: Encoding): Uint8Array => {
        if (encoding !== "RLE") throw new Error(`its levels have the obsolete encoding ${encoding}`);
        return cut(int32At(cut(4), 0));
      };
      const repetitions = lists.length > 0 ? levels(v1.repetition_level_encoding) : undefined;
      const definitions = defined > 0 ? levels(v1.definition_level_encoding) : undefined;
      yield { encoding: v1.encoding, count: v1.num_values, repetitions, definitions, values: rest };
    } else if (v2) {
      const repetitions = cut(v2.repetition_levels_byte_length);
      const definitions = cut(v2.definition_levels_byte_length);
      const valuesSize = size - repetitions.length - definitions.length;
      const values = v2.is_compressed === false || valuesSize === 0 ? rest : decompress(rest, valuesSize);
      yield { encoding: v2.encoding, count: v2.num_values, repetitions, definitions, values };
    }
  }
}
