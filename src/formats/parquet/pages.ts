/** The pages of a column chunk: read one at a time, checked, decompressed, and split into levels and values. */

import { ReusedBytes, type Workspace } from "../../wasm/workspace.ts";
import type { DecodeBudget } from "../binary/budget.ts";
import { type Bytes, checkRange, int32At } from "../binary/bytes.ts";
import { malformed } from "../binary/errors.ts";
import { crc32, decompressInto } from "../codecs/index.ts";
import type { ColumnChunk } from "./footer.ts";
import type { Leaf } from "./schema.ts";
import { Cursor, EndOfBytes, type Struct } from "./thrift.ts";

const ENCODINGS =
  `PLAIN - DICTIONARY RLE BIT_PACKED DELTA_BINARY_PACKED DELTA_LENGTH_BYTE_ARRAY DELTA_BYTE_ARRAY DICTIONARY
  BYTE_STREAM_SPLIT`.split(/\s+/);

/** The ids of the fields of a page header, and of the three kinds of header within it. */
const HEADER = { size: 2, storedSize: 3, checksum: 4, v1: 5, dictionary: 7, v2: 8 };
const COUNT = 1;
const V1 = { encoding: 2, definitionEncoding: 3, repetitionEncoding: 4 };
const V2 = { encoding: 4, definitionBytes: 5, repetitionBytes: 6, isCompressed: 7 };

/** A header is longer than this only if its statistics hold long strings. */
const USUAL_HEADER_BYTES = 256;

/** Its bytes are overwritten by the next page. */
export interface Page {
  /** Both of the format's names for dictionary codes are `DICTIONARY`. */
  readonly encoding: string | undefined;
  readonly repetitions?: Uint8Array | undefined;
  readonly definitions?: Uint8Array | undefined;
  readonly values: Uint8Array;
}

/** A page of which only the header has been read. The rest can be read until the next page is asked for. */
export interface StoredPage {
  readonly isDictionary: boolean;
  /** How many entries it has, nulls and empty lists included. */
  readonly count: number;
  read(): Page;
}

/** Reads the chunks of one leaf, all through the same buffers. */
export class PageReader {
  readonly #leaf: Leaf;
  readonly #workspace: Workspace;
  readonly #stored: ReusedBytes;
  readonly #plain: ReusedBytes;

  constructor(leaf: Leaf, workspace: Workspace) {
    this.#leaf = leaf;
    this.#workspace = workspace;
    this.#stored = new ReusedBytes(workspace);
    this.#plain = new ReusedBytes(workspace);
  }

  /** The chunk's dictionary, if it has one, and then its pages that have entries. Those add up to its length. */
  *pagesOf(file: Bytes, chunk: ColumnChunk, budget: DecodeBudget): Generator<StoredPage, undefined> {
    const { from, to, codec } = chunk;
    checkRange(file.size, from, to - from);
    const decompress = (bytes: Uint8Array, size: number): Uint8Array => {
      if (codec === "UNCOMPRESSED") {
        if (bytes.length !== size) throw malformed("a page is not as long as it says");
        return bytes;
      }
      budget.decompress(size);
      const plain = this.#plain.ofLength(size);
      decompressInto(codec, bytes, plain, this.#workspace);
      return plain;
    };
    for (let at = from, left = chunk.count, isFirst = true; left > 0; isFirst = false) {
      if (at >= to) throw wrongLength();
      const { header, end } = this.#headerAt(file, at, to);
      const length = header.number(HEADER.storedSize);
      if (!(length >= 0 && end + length <= to)) throw malformed("a page runs past its column");
      at = end + length;
      const isDictionary = header.struct(HEADER.dictionary) !== undefined;
      const count =
        (header.struct(HEADER.dictionary) ?? header.struct(HEADER.v1) ?? header.struct(HEADER.v2))?.number(COUNT) ?? 0;
      if (isDictionary && !isFirst) throw malformed("a dictionary is not its first page");
      if (!isDictionary) left -= count;
      if (!(count >= 0 && left >= 0)) throw wrongLength();
      const read = (): Page =>
        splitPage(header, file.read(end, length, this.#stored.ofLength(length)), this.#leaf, decompress);
      if (count > 0) yield { isDictionary, count, read };
    }
  }

  #headerAt(file: Bytes, at: number, to: number): { header: Struct; end: number } {
    for (let tried = USUAL_HEADER_BYTES; ; tried *= 16) {
      const length = Math.min(tried, to - at);
      const cursor = new Cursor(file.read(at, length, this.#stored.ofLength(length)));
      try {
        return { header: cursor.struct(), end: at + cursor.at };
      } catch (error) {
        if (!(error instanceof EndOfBytes) || length < tried) throw error;
      }
    }
  }
}

const wrongLength = (): Error => malformed("its pages do not add up to its length");

function splitPage(
  header: Struct,
  stored: Uint8Array,
  { lists, defined }: Leaf,
  decompress: (bytes: Uint8Array, size: number) => Uint8Array,
): Page {
  const checksum = header.number(HEADER.checksum);
  if (!Number.isNaN(checksum) && crc32 && (crc32(stored) | 0) !== (checksum | 0))
    throw malformed("a page fails its checksum");
  const size = header.number(HEADER.size);
  if (header.struct(HEADER.dictionary)) return { encoding: "PLAIN", values: decompress(stored, size) };

  const v1 = header.struct(HEADER.v1);
  let rest = v1 ? decompress(stored, size) : stored;
  const cut = (count: number): Uint8Array => {
    if (!(count >= 0 && count <= rest.length)) throw malformed("a page ends too early");
    const part = rest.subarray(0, count);
    rest = rest.subarray(count);
    return part;
  };
  if (v1) {
    const levels = (field: number): Uint8Array => {
      const encoding = ENCODINGS[v1.number(field)];
      if (encoding !== "RLE") throw new Error(`its levels have the obsolete encoding ${encoding}`);
      return cut(int32At(cut(4), 0));
    };
    const repetitions = lists.length > 0 ? levels(V1.repetitionEncoding) : undefined;
    const definitions = defined > 0 ? levels(V1.definitionEncoding) : undefined;
    return {
      encoding: ENCODINGS[v1.number(V1.encoding)],
      repetitions,
      definitions,
      values: rest,
    };
  }
  const v2 = header.struct(HEADER.v2) as Struct;
  const repetitions = cut(v2.number(V2.repetitionBytes));
  const definitions = cut(v2.number(V2.definitionBytes));
  const valuesSize = size - repetitions.length - definitions.length;
  const values = v2.fields[V2.isCompressed] === false || valuesSize === 0 ? rest : decompress(rest, valuesSize);
  return { encoding: ENCODINGS[v2.number(V2.encoding)], repetitions, definitions, values };
}
