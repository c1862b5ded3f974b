/** Gzip pages in a host that lacks `node:zlib`. */

import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { decompressGzip } from "../../../src/formats/codecs/gzip.ts";

function gunzip(input, size) {
  const output = Buffer.alloc(size, 0xa5);
  if (decompressGzip(input, output) !== size) throw new Error("The page is too short.");
  return output;
}

const textOf = (length) => Buffer.from(Array.from({ length }, (_, i) => 97 + ((i * i) % 23)));

test.each([0, 1, 63, 64, 70_000])("a page of %i bytes fills the output exactly, or throws", (length) => {
  const plain = textOf(length);
  for (const level of [0, 6]) {
    const input = gzipSync(plain, { level });
    expect(gunzip(input, length).equals(plain)).toBe(true);
    expect(() => gunzip(input, length + 1)).toThrow();
    if (length === 0) continue;
    expect(() => gunzip(input, length - 1)).toThrow();
    expect(() => gunzip(input.subarray(0, input.length >> 1), length)).toThrow();
  }
});

test("a page with any one bit changed is an error, or else has the right bytes", () => {
  const plain = textOf(200);
  for (let bit = 0; bit < 8 * gzipSync(plain).length; bit++) {
    const input = gzipSync(plain);
    input[bit >> 3] ^= 1 << (bit & 7);
    let output = plain;
    try {
      output = gunzip(input, plain.length);
    } catch {}
    expect(output.equals(plain), `bit ${bit}`).toBe(true);
  }
});

test("a page may have several members", () => {
  const parts = [textOf(100), textOf(3000), textOf(7)];
  expect(gunzip(Buffer.concat(parts.map((part) => gzipSync(part))), 3107)).toEqual(Buffer.concat(parts));
});

test("a member may end anywhere near the edge of the pieces that are unpacked", () => {
  for (let length = 16_330; length < 16_400; length++) {
    const parts = [textOf(length), textOf(50)];
    const input = Buffer.concat(parts.map((part) => gzipSync(part, { level: 0 })));
    expect(gunzip(input, length + 50).equals(Buffer.concat(parts)), `length ${length}`).toBe(true);
  }
});
