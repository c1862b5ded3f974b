/** Hand-written loops that sum unscaled integers in doubles, and flush them into bigints before they lose precision. */

import type { Loop } from "../contenders/hand-written.ts";
import type { LineitemColumns } from "./tpch-data.ts";

const day = (date: string): number => Date.parse(date) / 86_400_000;

function decimal(unscaled: bigint, scale: number): string {
  const digits = String(unscaled).padStart(scale + 1, "0");
  return `${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

/** Sums of terms that are not negative. `flush` follows each range of rows. */
function exactSums(count: number) {
  const partial = new Float64Array(count);
  const totals: bigint[] = [];
  return {
    partial,
    totals,
    reset: () => totals.splice(0, count, ...Array.from(partial, () => 0n)),
    flush(above: number) {
      for (let at = 0; at < count; at++) {
        if (partial[at] <= above) continue;
        if (partial[at] > Number.MAX_SAFE_INTEGER) throw new Error("A sum has lost digits.");
        totals[at] += BigInt(partial[at]);
        partial[at] = 0;
      }
    },
  };
}

export function q1(columns: LineitemColumns): Loop {
  const { l_quantity, l_extendedprice, l_discount, l_tax, l_shipdate, l_returnflag, l_linestatus } = columns;
  const [flags, statuses] = [l_returnflag.codes, l_linestatus.codes];
  const last = day("1998-09-02");
  const { partial, totals, reset, flush } = exactSums(6 * 6);
  return {
    reset,
    step(from, to) {
      for (let i = from; i < to; i++) {
        if (l_shipdate[i] > last) continue;
        const at = (flags[i] * 2 + statuses[i]) * 6;
        const discounted = l_extendedprice[i] * (100 - l_discount[i]);
        partial[at] += 1;
        partial[at + 1] += l_quantity[i];
        partial[at + 2] += l_extendedprice[i];
        partial[at + 3] += discounted;
        partial[at + 4] += discounted * (100 + l_tax[i]);
        partial[at + 5] += l_discount[i];
      }
      flush(2 ** 52);
    },
    finish() {
      flush(0);
      const groups = [0, 1, 2, 3, 4, 5].filter((k) => totals[k * 6] > 0n);
      const sum = (slot: number, scale: number) => groups.map((k) => decimal(totals[k * 6 + slot], scale));
      const mean = (slot: number) =>
        groups.map((k) => decimal(((totals[k * 6 + slot] * 20_000n) / totals[k * 6] + 1n) / 2n, 6));
      return [
        groups.map((k) => l_returnflag.dictionary[k >> 1]),
        groups.map((k) => l_linestatus.dictionary[k & 1]),
        ...[sum(1, 2), sum(2, 2), sum(3, 4), sum(4, 6), mean(1), mean(2), mean(5)],
        groups.map((k) => totals[k * 6]),
      ];
    },
  };
}

export function q6({ l_quantity, l_extendedprice, l_discount, l_shipdate }: LineitemColumns): Loop {
  const [first, end] = [day("1994-01-01"), day("1995-01-01")];
  const { partial, totals, reset, flush } = exactSums(1);
  return {
    reset,
    step(from, to) {
      let sum = partial[0];
      for (let i = from; i < to; i++) {
        const shipped = l_shipdate[i];
        const discount = l_discount[i];
        const keep =
          +(shipped >= first) & +(shipped < end) & +(discount >= 5) & +(discount <= 7) & +(l_quantity[i] < 2400);
        if (keep) sum += l_extendedprice[i] * discount;
      }
      partial[0] = sum;
      flush(2 ** 52);
    },
    finish() {
      flush(0);
      return [[decimal(totals[0], 4)]];
    },
  };
}
