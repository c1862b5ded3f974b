import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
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
      expect(kernels.largest(target.byteOffset, count) >>> 0).toBe(
        Math.max(0, ...Uint32Array.from(target.subarray(0, count))),
      );
    },
  );
  fc.assert(property, { seed: 1, numRuns: 400, unbiased: true });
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
