/**
 * A hand-written loop for each query. The loops assume that there are no nulls and that keys can index an array. Each
 * function is called once, so V8 treats the arrays that its `step` captures as constants.
 */

import type { Loop } from "../contenders/hand-written.ts";
import { type H2oColumns, K } from "./h2o-data.ts";

/** Returns the groups that have rows. A group's presence flag is in every `stride`th slot. */
function present(marks: ArrayLike<number>, stride = 1): number[] {
  const groups: number[] = [];
  for (let group = 0; group * stride < marks.length; group++) if (marks[group * stride] !== 0) groups.push(group);
  return groups;
}

export function q1({ id1: { codes, dictionary }, v1 }: H2oColumns): Loop {
  const sums = new Float64Array(K);
  return {
    reset: () => sums.fill(0),
    step(from, to) {
      for (let i = from; i < to; i++) sums[codes[i]] += v1[i];
    },
    finish() {
      const groups = present(sums);
      return [groups.map((k) => dictionary[k]), groups.map((k) => sums[k])];
    },
  };
}

export function q2({ id1, id2, v1 }: H2oColumns): Loop {
  const first = id1.codes;
  const second = id2.codes;
  const width = K;
  const sums = new Float64Array(K * K);
  return {
    reset: () => sums.fill(0),
    step(from, to) {
      for (let i = from; i < to; i++) sums[first[i] * width + second[i]] += v1[i];
    },
    finish() {
      const groups = present(sums);
      const keys = [groups.map((k) => id1.dictionary[Math.floor(k / K)]), groups.map((k) => id2.dictionary[k % K])];
      return [...keys, groups.map((k) => sums[k])];
    },
  };
}

export function q3({ id3: { codes, dictionary }, v1, v3 }: H2oColumns): Loop {
  const slots = new Float64Array(dictionary.length * 3);
  return {
    reset: () => slots.fill(0),
    step(from, to) {
      for (let i = from; i < to; i++) {
        const at = codes[i] * 3;
        slots[at] += 1;
        slots[at + 1] += v1[i];
        slots[at + 2] += v3[i];
      }
    },
    finish() {
      const groups = present(slots, 3);
      const means = groups.map((k) => slots[k * 3 + 2] / slots[k * 3]);
      return [groups.map((k) => dictionary[k]), groups.map((k) => slots[k * 3 + 1]), means];
    },
  };
}

export function q4({ id4, v1, v2, v3 }: H2oColumns): Loop {
  const slots = new Float64Array((K + 1) * 4);
  return {
    reset: () => slots.fill(0),
    step(from, to) {
      for (let i = from; i < to; i++) {
        const at = id4[i] * 4;
        slots[at] += 1;
        slots[at + 1] += v1[i];
        slots[at + 2] += v2[i];
        slots[at + 3] += v3[i];
      }
    },
    finish() {
      const groups = present(slots, 4);
      return [groups, ...[1, 2, 3].map((slot) => groups.map((k) => slots[k * 4 + slot] / slots[k * 4]))];
    },
  };
}

export function q5({ id3, id6, v1, v2, v3 }: H2oColumns): Loop {
  const slots = new Float64Array((id3.dictionary.length + 1) * 3);
  return {
    reset: () => slots.fill(0),
    step(from, to) {
      for (let i = from; i < to; i++) {
        const at = id6[i] * 3;
        slots[at] += v1[i];
        slots[at + 1] += v2[i];
        slots[at + 2] += v3[i];
      }
    },
    finish() {
      const groups = present(slots, 3);
      return [groups, ...[0, 1, 2].map((slot) => groups.map((k) => slots[k * 3 + slot]))];
    },
  };
}

export function q7({ id3: { codes, dictionary }, v1, v2 }: H2oColumns): Loop {
  const slots = new Int32Array(dictionary.length * 2);
  return {
    reset() {
      for (let at = 0; at < slots.length; at += 2) {
        slots[at] = 0;
        slots[at + 1] = 2 ** 31 - 1;
      }
    },
    step(from, to) {
      for (let i = from; i < to; i++) {
        const at = codes[i] * 2;
        if (v1[i] > slots[at]) slots[at] = v1[i];
        if (v2[i] < slots[at + 1]) slots[at + 1] = v2[i];
      }
    },
    finish() {
      const groups = present(slots, 2);
      return [groups.map((k) => dictionary[k]), groups.map((k) => slots[k * 2] - slots[k * 2 + 1])];
    },
  };
}

/** The values are small integers, so their plain sums of squares are exact. */
export function q9({ id2: { codes, dictionary }, id4, v1, v2 }: H2oColumns): Loop {
  const width = K + 1;
  const slots = new Float64Array(K * width * 6);
  return {
    reset: () => slots.fill(0),
    step(from, to) {
      for (let i = from; i < to; i++) {
        const at = (codes[i] * width + id4[i]) * 6;
        const x = v1[i];
        const y = v2[i];
        slots[at] += 1;
        slots[at + 1] += x;
        slots[at + 2] += y;
        slots[at + 3] += x * x;
        slots[at + 4] += y * y;
        slots[at + 5] += x * y;
      }
    },
    finish() {
      const groups = present(slots, 6);
      const squares = groups.map((k) => {
        const sum = (slot: number): number => slots[k * 6 + slot];
        const moment = (slot: number, a: number, b: number): number => sum(0) * sum(slot) - sum(a) * sum(b);
        return moment(5, 1, 2) ** 2 / (moment(3, 1, 1) * moment(4, 2, 2));
      });
      return [groups.map((k) => dictionary[Math.floor(k / width)]), groups.map((k) => k % width), squares];
    },
  };
}

/** The answer of a query by `id4`. */
function byKey(seen: Uint8Array, value: (key: number) => unknown): unknown[][] {
  const groups = present(seen);
  return [groups, groups.map(value)];
}

export function product({ id4, g }: H2oColumns): Loop {
  const products = new Float64Array(K + 1);
  const seen = new Uint8Array(K + 1);
  return {
    reset: () => [products.fill(1), seen.fill(0)],
    step(from, to) {
      for (let i = from; i < to; i++) {
        const key = id4[i];
        products[key] *= g[i];
        seen[key] = 1;
      }
    },
    finish: () => byKey(seen, (k) => products[k]),
  };
}

export function filter({ v1, v2, v3, g }: H2oColumns): Loop {
  const total = new Float64Array(1);
  return {
    reset: () => total.fill(0),
    step(from, to) {
      let sum = total[0];
      // Every value is finite, so multiplying by the condition can stand in for a branch.
      for (let i = from; i < to; i++)
        sum += v3[i] * g[i] * (+(v2[i] >= 4) & +(v2[i] <= 11) & +(v1[i] < 4) & +(v3[i] > 25));
      total[0] = sum;
    },
    finish: () => [[total[0]]],
  };
}

export function rangedProduct({ id4, g }: H2oColumns): Loop {
  const factors = new Float64Array(K + 1);
  const logs = new Float64Array(K + 1);
  const seen = new Uint8Array(K + 1);
  return {
    reset: () => [factors.fill(1), logs.fill(0), seen.fill(0)],
    step(from, to) {
      for (let i = from; i < to; i++) {
        const key = id4[i];
        const next = factors[key] * g[i];
        seen[key] = 1;
        if (next > 1e-150 && next < 1e150) factors[key] = next;
        else {
          logs[key] += Math.log(factors[key]);
          factors[key] = g[i];
        }
      }
    },
    finish: () => byKey(seen, (k) => factors[k] * Math.exp(logs[k])),
  };
}

export function integerProduct({ id4, sign }: H2oColumns): Loop {
  const products = new BigInt64Array(K + 1);
  const seen = new Uint8Array(K + 1);
  return {
    reset: () => [products.fill(1n), seen.fill(0)],
    step(from, to) {
      for (let i = from; i < to; i++) {
        const key = id4[i];
        products[key] = BigInt.asIntN(64, products[key] * BigInt(sign[i]));
        seen[key] = 1;
      }
    },
    finish: () => byKey(seen, (k) => products[k]),
  };
}

export function factorial({ id4, v2 }: H2oColumns): Loop {
  const table = new BigInt64Array(21).fill(1n);
  for (let n = 2; n < table.length; n++) table[n] = table[n - 1] * BigInt(n);
  const sums = new BigInt64Array(K + 1);
  const seen = new Uint8Array(K + 1);
  return {
    reset: () => [sums.fill(0n), seen.fill(0)],
    step(from, to) {
      for (let i = from; i < to; i++) {
        const key = id4[i];
        sums[key] = BigInt.asIntN(64, sums[key] + table[v2[i]]);
        seen[key] = 1;
      }
    },
    finish: () => byKey(seen, (k) => sums[k]),
  };
}
