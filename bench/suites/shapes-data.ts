/** Keys and values of kinds that engines find hard. The counts in the names hold at ten million rows. */

import type { DataColumn, Dataset } from "../suite.ts";
import { columnGenerators, lazyColumns, type Random, randomIds, zipf } from "./generate.ts";

const WORDS = ["amber", "basalt", "cobalt", "dolomite", "emerald", "flint", "granite", "halite", "iron", "jasper"];
const phrase = (code: number): string => `${WORDS[code % 10]} ${WORDS[Math.floor(code / 10) % 10]} ${code}`;

export function shapesData(rows: number): Dataset {
  const { ints, doubles, bigints, strings } = columnGenerators(rows);
  const uniform = (count: number) => (random: Random) => ints(() => random() * count);
  const spread = (count: number, key: (n: bigint) => bigint) => (random: Random) => {
    const keys = BigInt64Array.from({ length: count }, (_, n) => key(BigInt(n)));
    return bigints(() => keys[Math.floor(random() * count)]);
  };
  const columns = lazyColumns<Record<string, DataColumn>>({
    k2: uniform(2),
    k100: uniform(100),
    k1k: uniform(1000),
    k1m: uniform(Math.ceil(rows / 10)),
    k10m(random) {
      const shuffled = new Int32Array(rows);
      for (let row = 0; row < rows; row++) {
        const other = Math.floor(random() * (row + 1));
        shuffled[row] = shuffled[other];
        shuffled[other] = row;
      }
      return shuffled;
    },
    sorted: () => ints((row) => row / 100),
    skewed: (random) => ints(() => zipf(random, 1e6)),
    colliding: (random) => ints(() => Math.floor(random() * 2 ** 15) * 2 ** 16),
    colliding64: spread(100_000, (n) => n << 32n),
    sparse64: spread(100_000, (n) => (n * 0x9e3779b97f4a7c15n) ^ ((n * n) << 7n)),
    kdouble: (random) => doubles(() => Math.floor(random() * 100_000) / 7),
    kdate: (random) => ints(() => 16_000 + random() * 3650),
    label: (random) => strings(random, 1000, phrase),
    plain1k: (random) => strings(random, 1000, phrase),
    plain100k: (random) => strings(random, 100_000, phrase),
    knull: (random) => ints(() => (random() < 0.1 ? -1 : random() * 1000)),
    inull: (random) => ints(() => (random() < 0.1 ? -1 : random() * 100)),
    dnull: (random) => doubles(() => (random() < 0.1 ? -1 : random() * 100)),
    i: uniform(100),
    d: (random) => doubles(() => random() * 100),
    e: (random) => doubles(() => random() * 100),
    id: () => ints((row) => row),
    rising: (random) => doubles((row) => row + random()),
    skewed64(random) {
      const ids = randomIds(random, 1e6);
      return bigints(() => ids[zipf(random, ids.length)]);
    },
  });
  const types = {
    kdate: "date",
    plain1k: "varchar",
    plain100k: "varchar",
    knull: "nullable",
    inull: "nullable",
    dnull: "nullable",
  } as const;
  return { rows, columns, types };
}
