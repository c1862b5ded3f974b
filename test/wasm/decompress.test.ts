/** Each decompression kernel against the JavaScript decoder of its format. */

import { afterAll, describe, expect, test } from "vitest";
import { decompressLz4Block } from "../../src/formats/codecs/lz4.ts";
import { decompressSnappy } from "../../src/formats/codecs/snappy.ts";
import { decompressZstd } from "../../src/formats/codecs/zstd.ts";
import { Workspace } from "../../src/wasm/workspace.ts";
import { Choices } from "../differential/choices.ts";
import { drawLz4Block, drawSnappy, drawZstd, ZSTD_SAMPLES } from "../formats/codecs/samples.ts";
import { mutateBytes } from "../fuzz/mutations.ts";
import { bySuite } from "../support/slow.ts";

const TRIALS = bySuite({ quick: 300, slow: 10_000 });
const MUTATIONS_PER_TRIAL = 8;
const SLACK = 64;
const MARGIN = 256;

const workspace = Workspace.acquire();
const sources = workspace.allocate(Uint8Array, 1 << 20);
const targets = workspace.allocate(Uint8Array, 1 << 20);
afterAll(() => workspace.release());

const isSame = (a, b) => (a && b ? Buffer.compare(a, b) === 0 : a === b);

/** What the kernel wrote, or undefined if it refused. The byte `canary` surrounds both arrays and fills the target. */
function runKernel(name, input, size, canary) {
  const source = sources.subarray(0, input.length + 2 * MARGIN).fill(canary);
  const target = targets.subarray(0, size + 2 * MARGIN).fill(canary);
  source.set(input, MARGIN);
  const length = workspace.kernels[name](source.byteOffset + MARGIN, input.length, target.byteOffset + MARGIN, size, 0);

  const margins = [target.subarray(0, MARGIN), target.subarray(MARGIN + size + SLACK)];
  if (margins.some((margin) => !isSame(margin, Buffer.alloc(margin.length, canary))) || length > size)
    throw new Error("it wrote outside its target");
  if (!isSame(source.subarray(MARGIN, -MARGIN), input)) throw new Error("it changed its source");
  return length < 0 ? undefined : target.slice(MARGIN, MARGIN + length);
}

function runJavaScript(decompress, input, size) {
  const output = new Uint8Array(size);
  return output.subarray(0, decompress(input, output));
}

describe.each([
  ["decompressSnappy", decompressSnappy, drawSnappy],
  ["decompressLz4", decompressLz4Block, drawLz4Block],
  ["decompressZstd", decompressZstd, drawZstd],
])("%s", (name, decompress, draw) => {
  test("decodes valid input, and refuses a target that is too short", () => {
    for (let trial = 0; trial < TRIALS; trial++) {
      const choices = Choices.fromSeed(1, trial);
      const { input, plain } = draw(choices);
      expect(isSame(runKernel(name, input, plain.length, 0xa5), plain), `trial ${trial}`).toBe(true);
      if (plain.length === 0) continue;
      for (const size of [plain.length - 1, choices.below(plain.length)])
        expect(runKernel(name, input, size, 0xa5), `trial ${trial}`).toBeUndefined();
    }
  });

  test("refuses damaged input or agrees with JavaScript, whatever the memory held before", () => {
    let accepted = 0;
    for (let trial = 0; trial < TRIALS; trial++) {
      const choices = Choices.fromSeed(2, trial);
      const { input, plain } = draw(choices);
      for (let i = 0; i < MUTATIONS_PER_TRIAL; i++) {
        const damaged = i === 0 ? input.subarray(0, choices.below(input.length)) : mutateBytes(choices, input);
        const size = plain.length + choices.pick([0, 0, 1, 100]);
        const output = runKernel(name, damaged, size, 0);
        expect(isSame(output, runKernel(name, damaged, size, 255)), `trial ${trial}`).toBe(true);
        if (!output) continue;
        accepted++;
        expect(isSame(output, runJavaScript(decompress, damaged, size)), `trial ${trial}`).toBe(true);
      }
    }
    expect(accepted).toBeGreaterThan(TRIALS / 4);
  });
});

describe("Zstandard", () => {
  const sampleOf = (name) => ZSTD_SAMPLES.find((sample) => sample.name === `${name}.zst`);

  test.each(ZSTD_SAMPLES)("decodes $name", ({ input, plain }) => {
    expect(isSame(runKernel("decompressZstd", input, plain.length, 0), plain)).toBe(true);
  });

  test("a wrong checksum is no reason to refuse", () => {
    const { input, plain } = sampleOf("text");
    const changed = Buffer.from(input).fill(0, input.length - 4);
    expect(isSame(runKernel("decompressZstd", changed, plain.length, 0), plain)).toBe(true);
  });

  // Each frame is a stored block of "abcd" and a compressed one. The second of a pair reuses the first's tables.
  test.each([
    ["Huffman", "42c000 8010 15 00", "434000 15 00"],
    ["sequence", "0878 01 54 010000 01", "0878 01 fc 01"],
  ])("a frame cannot reuse the %s tables of an earlier frame or call", (_, defining, reusing) => {
    const frameOf = (...blocks) => {
      const bodies = blocks.map((block) => Buffer.from(block.replaceAll(" ", ""), "hex"));
      const headerOf = (body, i) => Buffer.of((body.length << 3) | 4 | Number(i === bodies.length - 1), 0, 0);
      const start = Buffer.from("28b52ffd000020000061626364", "hex");
      return Buffer.concat([start, ...bodies.flatMap((body, i) => [headerOf(body, i), body])]);
    };
    const run = (...frames) => runKernel("decompressZstd", Buffer.concat(frames), 100, 0);
    expect(run(frameOf(defining, reusing))).toHaveLength(12);
    expect(run(frameOf(reusing))).toBeUndefined();
    expect(run(frameOf(defining), frameOf(reusing))).toBeUndefined();
  });
});
