import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { HybridDecoder } from "../../src/formats/parquet/hybrid.ts";
import { Workspace } from "../../src/wasm/workspace.ts";

const workspace = Workspace.acquire();
const { kernels } = workspace;
afterAll(() => workspace.release());

test("unpack gives the values of any width from any start, and writes no others", () => {
  const [source, target] = [workspace.allocate(Uint8Array, 400), workspace.allocate(Int32Array, 100)];
  const bytes = fc.uint8Array({ minLength: 400, maxLength: 400 });
  const property = fc.property(
    bytes,
    fc.integer({ min: 1, max: 32 }),
    fc.nat(20),
    fc.nat(79),
    (data, width, first, count) => {
      source.set(data);
      target.fill(-7);
      kernels.unpack(source.byteOffset, first, width, target.byteOffset, count);
      const all = data.reduceRight((sum, byte) => (sum << 8n) | BigInt(byte), 0n);
      const valueAt = (i) => Number(BigInt.asUintN(width, all >> BigInt((first + i) * width))) | 0;
      expect(target).toEqual(Int32Array.from(target, (_, i) => (i < count ? valueAt(i) : -7)));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 400, unbiased: true });
});

test("runs are the same with the kernel and without it, and so are the errors of damaged ones", () => {
  const [source, target] = [workspace.allocate(Uint8Array, 4000), workspace.allocate(Int32Array, 300)];
  const varint = (n) => (n < 128 ? [n] : [128 | (n & 127), ...varint(n >> 7)]);
  const run = fc.tuple(fc.boolean(), fc.oneof(fc.nat(9), fc.constantFrom(70, 9000)), fc.nat(255));
  const outcome = (decoder, counts, output) => {
    try {
      return counts.map((count) => [...decoder.read(output, count).subarray(0, count)]);
    } catch (error) {
      return error.message;
    }
  };
  let decoded = 0;
  const property = fc.property(
    fc.array(run, { minLength: 6 }),
    fc.integer({ min: 1, max: 32 }),
    fc.array(fc.nat(40), { maxLength: 4 }),
    (runs, width, counts) => {
      const bytes = runs
        .flatMap(([isPacked, length, seed]) => {
          const size = isPacked ? Math.min(length, 70) * width : (width + 7) >> 3;
          const byteAt = (_, i) =>
            isPacked || seed > 250 ? seed * (i + 7) : i === 0 ? seed % 2 ** Math.min(width, 8) : 0;
          return [...varint(2 * length + isPacked), ...Array.from({ length: size }, byteAt)];
        })
        .slice(0, source.length);
      source.fill(0xff).set(bytes);
      const expected = outcome(new HybridDecoder(Uint8Array.from(bytes), width), counts, new Int32Array(300));
      expect(outcome(new HybridDecoder(source.subarray(0, bytes.length), width, workspace), counts, target)).toEqual(
        expected,
      );
      decoded += Array.isArray(expected);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 400, unbiased: true });
  expect(decoded).toBeGreaterThan(200);
});

test("gather refuses a code past its dictionary, wherever that comes", () => {
  const [entries, codes, target] = [2, 7, 7].map((length) => workspace.allocate(Int32Array, length));
  const gather = () => kernels.gather(entries.byteOffset, 4, 2, codes.byteOffset, target.byteOffset, 7);
  entries.set([10, 20]);
  codes.set([0, 1, 1, 0, 1, 0, 1]);
  expect([gather(), ...target]).toEqual([1, 10, 20, 20, 10, 20, 10, 20]);
  for (let row = 0; row < 7; row++) {
    codes.fill(0)[row] = row % 2 ? 2 : -1;
    expect(gather()).toBe(0);
  }
});

test("a null row gets zero, and not what the buffer held", () => {
  const [values, target] = [workspace.allocate(Float64Array, 3), workspace.allocate(Float64Array, 3).fill(9)];
  const nulls = workspace.allocate(Uint8Array, 3);
  values.set([1.5, 9, 9]);
  nulls.set([1, 0, 1]);
  kernels.spread(values.byteOffset, 8, nulls.byteOffset, target.byteOffset, 3);
  expect([...target]).toEqual([0, 1.5, 0]);
});

test("an array that does not fit is an ordinary one, which kernels are not given", () => {
  const [small, large] = [16, 2 ** 27].map((length) => workspace.allocate(Uint8Array, length));
  expect([large.length, workspace.kernelsFor(small), workspace.kernelsFor(small, large)]).toEqual([
    2 ** 27,
    kernels,
    undefined,
  ]);
});
