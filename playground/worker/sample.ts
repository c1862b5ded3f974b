/** Deterministic sample sales, with enough rows that a query's loop dominates its running time. */

import { Table } from "../../src/api/sinter.ts";

const ROWS = 1_000_000;
const DAY_MS = 86_400_000;

const REGIONS = ["Europe", "North America", "Asia", "South America", "Africa", "Oceania"];
const PRICES = { Anvil: 240, Bellows: 64, Crucible: 38, Ingot: 12, Kiln: 890, Ladle: 21, Mould: 47, Tongs: 29 };
const DAYS = Array.from({ length: 731 }, (_, i) => new Date(Date.UTC(2024, 0, 1) + i * DAY_MS).toJSON().slice(0, 10));

export function sampleSales(): Table {
  let seed = 1;
  /** Lehmer's generator, from 0 up to 1. */
  const random = (): number => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed / 2_147_483_647;
  };
  /** A `skew` above 1 favours the first items. */
  const pick = <T>(items: readonly T[], skew: number): T => items[Math.floor(random() ** skew * items.length)];
  const column = <T>(value: (row: number) => T): T[] => Array.from({ length: ROWS }, (_, row) => value(row));

  const items = Object.keys(PRICES) as (keyof typeof PRICES)[];
  const item = column(() => pick(items, 1));
  const columns = {
    day: column(() => pick(DAYS, 0.8)),
    region: column(() => pick(REGIONS, 1.6)),
    item,
    qty: column(() => 1 + Math.floor(random() ** 3 * 12)),
    price: column((row) => Math.round(PRICES[item[row]] * (80 + 40 * random())) / 100),
    discount: column(() => pick([0, 0.05, 0.1, 0.25], 2)),
  };
  return Table.from(columns, "day date, region string, item string, qty int, price double, discount double");
}
