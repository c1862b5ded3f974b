/** Builds malformed files, with sizes and counts that no writer would produce. */

import { ByteWriter } from "hyparquet-writer";
import { serializeTCompactProtocol } from "hyparquet-writer/src/thrift.js";

export const hex = (text) => Buffer.from(text.replaceAll(" ", ""), "hex");

/** A struct, from its fields by number. */
const struct = (fields) => Object.fromEntries(Object.entries(fields).map(([id, value]) => [`field_${id}`, value]));

function thrift(fields) {
  const writer = new ByteWriter();
  serializeTCompactProtocol(writer, struct(fields));
  return Buffer.from(writer.getBytes());
}

export const TYPES = { boolean: 0, int: 1, bigint: 2, double: 5, bytes: 6 };
export const CODECS = { none: 0, snappy: 1, gzip: 2, brotli: 4, hadoop: 5, zstd: 6, lz4: 7 };
export const ENCODINGS = { plain: 0, rle: 3, delta: 5 };

export function withFooter(body, footer) {
  const length = Buffer.alloc(4);
  length.writeInt32LE(footer.length);
  return Buffer.concat([Buffer.from("PAR1"), body, footer, length, Buffer.from("PAR1")]);
}

/** A Parquet file of one required column, `a`, in one page. `size` is what the page says that it unpacks to. */
export function parquetOf(page, options = {}) {
  const { type = TYPES.int, codec = 0, encoding = 0, size = page.length, values = 1, rows = values } = options;
  const header = thrift({ 1: 0, 2: size, 3: page.length, 5: struct({ 1: values, 2: encoding, 3: 3, 4: 3 }) });
  const body = Buffer.concat([header, page]);
  const length = BigInt(body.length);
  const chunk = struct({ 1: type, 2: [encoding], 3: ["a"], 4: codec, 5: BigInt(values), 6: length, 7: length, 9: 4n });
  const groups = Array.from({ length: options.depth ?? 0 }, () => struct({ 3: 0, 4: "g", 5: 1 }));
  const schema = [struct({ 4: "root", 5: 1 }), ...groups, struct({ 1: type, 3: 0, 4: "a", 6: options.converted })];
  const group = struct({ 1: [struct({ 2: 4n, 3: chunk })], 2: length, 3: BigInt(rows) });
  return withFooter(body, thrift({ 1: 1, 2: schema, 3: BigInt(rows), 4: [group] }));
}

/** A Zstandard frame of 128 KiB of zeros, `blocks` times over. It does not state its size. */
export const zstdOfZeros = (blocks) => hex(`28b52ffd 0038 ${"02001000".repeat(blocks - 1)} 03001000`);
