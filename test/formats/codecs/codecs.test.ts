import { brotliCompressSync, gzipSync } from "node:zlib";
import { afterAll, describe, expect, test } from "vitest";
import { decompressInto } from "../../../src/formats/codecs/index.ts";
import { decompressLz4Frame } from "../../../src/formats/codecs/lz4.ts";
import { ReusedBytes, Workspace } from "../../../src/wasm/workspace.ts";
import { Choices } from "../../differential/choices.ts";
import { bySuite } from "../../support/slow.ts";
import { drawLz4Block, drawLz4Frame, drawLz4Hadoop, drawSnappy, drawZstd } from "./samples.ts";

const TRIALS = bySuite({ quick: 20, slow: 500 });

const drawWith = (compress) => (choices) => {
  const { plain } = drawLz4Block(choices);
  return { input: compress(plain), plain };
};

describe.each([
  ["with kernels", Workspace.acquire()],
  ["without kernels", new Workspace()],
])("%s", (_, workspace) => {
  const [inputs, outputs] = [new ReusedBytes(workspace), new ReusedBytes(workspace)];
  afterAll(() => workspace.release());

  function arraysFor(input, size) {
    const copy = inputs.ofLength(input.length);
    copy.set(input);
    return [copy, outputs.ofLength(size).fill(0xa5)];
  }

  function decompress(codec, input, size) {
    const arrays = arraysFor(input, size);
    decompressInto(codec, ...arrays, workspace);
    return arrays[1];
  }

  test.each([
    ["SNAPPY", drawSnappy],
    ["LZ4_RAW", drawLz4Block],
    ["LZ4", drawLz4Hadoop],
    ["LZ4", drawLz4Block],
    ["ZSTD", drawZstd],
    ["GZIP", drawWith(gzipSync)],
    ["BROTLI", drawWith(brotliCompressSync)],
  ])("%s fills the output exactly, or throws", (codec, draw) => {
    for (let trial = 0; trial < TRIALS; trial++) {
      const { input, plain } = draw(Choices.fromSeed(3, trial));
      expect(plain.equals(decompress(codec, input, plain.length)), `trial ${trial}`).toBe(true);
      expect(() => decompress(codec, input, plain.length + 1)).toThrow();
      if (plain.length > 0) expect(() => decompress(codec, input, plain.length - 1)).toThrow();
    }
  });

  test("the blocks of an LZ4 frame may be stored, or refer to earlier ones", () => {
    for (let trial = 0; trial < TRIALS; trial++) {
      const { input, plain } = drawLz4Frame(Choices.fromSeed(4, trial));
      const [copy, output] = arraysFor(input, plain.length);
      expect(decompressLz4Frame(copy, output, workspace.kernels)).toBe(plain.length);
      expect(plain.equals(output), `trial ${trial}`).toBe(true);
      expect(() => decompressLz4Frame(copy, output.subarray(1), workspace.kernels)).toThrow("longer than it says");
    }
  });

  test.each([
    ["SNAPPY", "0500610102", "copies from nowhere"],
    ["SNAPPY", "051061", "ends too early"],
    ["SNAPPY", "010061", "not as long as it says"],
    ["LZ4_RAW", "1061000000", "copies from nowhere"],
    ["ZSTD", "0102030405", /not a Zstandard frame|Unknown frame/],
    ["LZO", "00", "its codec, LZO, is not supported"],
  ])("%s %s: %s", (codec, hex, message) => {
    expect(() => decompress(codec, Buffer.from(hex, "hex"), 5)).toThrow(message);
  });
});
