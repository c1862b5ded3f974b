/** The codecs of Parquet pages, by Parquet's names for them. */

import type { Workspace } from "../../wasm/workspace.ts";
import { malformed } from "../binary/errors.ts";
import { decompressLz4Block, decompressLz4Hadoop } from "./lz4.ts";
import { decompressSnappy } from "./snappy.ts";
import { decompressZstd } from "./zstd.ts";

type Unzip = (bytes: Uint8Array, options: { maxOutputLength: number }) => Uint8Array;
/** A decompressor fails once its output is longer than `size`. */
type Decompress = (bytes: Uint8Array, size: number) => Uint8Array;

interface Zlib {
  readonly gunzipSync?: Unzip;
  readonly brotliDecompressSync?: Unzip;
  /** Node has this from version 22.15. */
  readonly zstdDecompressSync?: Unzip;
  crc32?(bytes: Uint8Array): number;
}

/** A host other than Node has none of these. It cannot read gzip or Brotli, and does not verify checksums. */
const zlib: Zlib = globalThis.process?.getBuiltinModule?.("node:zlib") ?? {};
export const { crc32 } = zlib;

const bounded = (unzip: Unzip | undefined): Decompress | undefined =>
  unzip && ((bytes, size) => unzip(bytes, { maxOutputLength: Math.max(1, size) }));

const CODECS: Partial<Record<string, Decompress | undefined>> = {
  SNAPPY: decompressSnappy,
  GZIP: bounded(zlib.gunzipSync),
  BROTLI: bounded(zlib.brotliDecompressSync),
  ZSTD: bounded(zlib.zstdDecompressSync) ?? decompressZstd,
  LZ4: decompressLz4Hadoop,
  LZ4_RAW: decompressLz4Block,
};

/** Fills `output` exactly, or throws. It is fastest if both arrays are the workspace's. */
export function decompressInto(
  codec: string | undefined,
  input: Uint8Array,
  output: Uint8Array,
  _workspace: Workspace,
): void {
  const plain = CODECS[codec ?? ""]?.(input, output.length);
  if (!plain) throw new Error(`its codec, ${codec ?? "of no known name"}, is not supported`);
  if (plain.length !== output.length) throw malformed("a page is not as long as it says");
  output.set(plain);
}
