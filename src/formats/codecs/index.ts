/** The codecs of Parquet pages, by Parquet's names for them. */

import type { Kernels } from "../../wasm/kernels.ts";
import { Workspace } from "../../wasm/workspace.ts";
import { malformed } from "../binary/errors.ts";
import { decompressGzip } from "./gzip.ts";
import { decompressLz4Block, decompressLz4Hadoop } from "./lz4.ts";
import { decompressSnappy } from "./snappy.ts";
import { zstdWith } from "./zstd.ts";

type Unzip = (bytes: Uint8Array, options: { maxOutputLength: number; chunkSize: number }) => Uint8Array;
/**
 * Returns the length written, and throws if `output` is too short. `kernels` must be able to reach both arrays. Whatever
 * a kernel refuses is decoded again without it, which also finds the words for an error.
 */
type Decompress = (input: Uint8Array, output: Uint8Array, kernels?: Kernels) => number;

interface Zlib {
  readonly gunzipSync?: Unzip;
  readonly brotliDecompressSync?: Unzip;
  /** Node has this from version 22.15. */
  readonly zstdDecompressSync?: Unzip;
  crc32?(bytes: Uint8Array): number;
}

/** A host other than Node has none of these. It cannot read Brotli, and does not verify the checksums in page headers. */
const zlib: Zlib = globalThis.process?.getBuiltinModule?.("node:zlib") ?? {};
export const { crc32 } = zlib;

const MIN_CHUNK_SIZE = 64;

function bounded(unzip: Unzip | undefined): Decompress | undefined {
  if (!unzip) return undefined;
  return (input, output) => {
    // With a byte to spare in its first chunk, zlib neither allocates a second nor concatenates them.
    const chunkSize = Math.max(MIN_CHUNK_SIZE, output.length + 1);
    try {
      const plain = unzip(input, { maxOutputLength: Math.max(1, output.length), chunkSize });
      if (plain.length <= output.length) output.set(plain);
      return plain.length;
    } catch (error) {
      const isTooLong = (error as { code?: string }).code === "ERR_BUFFER_TOO_LARGE";
      throw isTooLong ? new Error("a compressed block is longer than it says") : error;
    }
  };
}

const CODECS: Partial<Record<string, Decompress | undefined>> = {
  SNAPPY: decompressSnappy,
  GZIP: bounded(zlib.gunzipSync) ?? decompressGzip,
  BROTLI: bounded(zlib.brotliDecompressSync),
  ZSTD: zstdWith(bounded(zlib.zstdDecompressSync)),
  LZ4: decompressLz4Hadoop,
  LZ4_RAW: decompressLz4Block,
};

/** Fills `output` exactly, or throws. It is fastest if both arrays are the workspace's. */
export function decompressInto(
  codec: string | undefined,
  input: Uint8Array,
  output: Uint8Array,
  workspace: Workspace,
): void {
  const decompress = CODECS[codec ?? ""];
  if (!decompress) throw new Error(`its codec, ${codec ?? "of no known name"}, is not supported`);
  const length = decompress(input, output, workspace.kernelsFor(input, output));
  if (length !== output.length) throw malformed("a page is not as long as it says");
}

/** Decompresses between ordinary arrays. A kernel is still the faster, though both must be copied for it. */
export function viaWorkspace(decompress: Decompress, input: Uint8Array, output: Uint8Array): number {
  const workspace = Workspace.acquire();
  try {
    const source = workspace.allocate(Uint8Array, input.length);
    const target = workspace.allocate(Uint8Array, output.length);
    const kernels = workspace.kernelsFor(source, target);
    if (!kernels) return decompress(input, output);
    source.set(input);
    const length = decompress(source, target, kernels);
    output.set(target.subarray(0, length));
    return length;
  } finally {
    workspace.release();
  }
}
