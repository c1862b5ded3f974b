import { op } from "arquero";
import type { Suite } from "../suite.ts";
import { h2oData } from "./h2o-data.ts";

export const h2o: Suite = {
  name: "h2o",
  group: "standard",
  dataset: h2oData,
  loops: new URL("./h2o-loops.js", import.meta.url),
  queries: [
    {
      name: "q1",
      sql: "SELECT id1, sum(v1) AS v1 FROM x GROUP BY id1",
      keys: 1,
      arquero: (x) => x.groupby("id1").rollup({ v1: op.sum("v1") }),
      loop: "q1",
    },
    {
      name: "q2",
      sql: "SELECT id1, id2, sum(v1) AS v1 FROM x GROUP BY id1, id2",
      keys: 2,
      arquero: (x) => x.groupby("id1", "id2").rollup({ v1: op.sum("v1") }),
      loop: "q2",
    },
    {
      name: "q3",
      sql: "SELECT id3, sum(v1) AS v1, avg(v3) AS v3 FROM x GROUP BY id3",
      keys: 1,
      arquero: (x) => x.groupby("id3").rollup({ v1: op.sum("v1"), v3: op.mean("v3") }),
      loop: "q3",
    },
    {
      name: "q4",
      sql: "SELECT id4, avg(v1) AS v1, avg(v2) AS v2, avg(v3) AS v3 FROM x GROUP BY id4",
      keys: 1,
      arquero: (x) => x.groupby("id4").rollup({ v1: op.mean("v1"), v2: op.mean("v2"), v3: op.mean("v3") }),
      loop: "q4",
    },
    {
      name: "q5",
      sql: "SELECT id6, sum(v1) AS v1, sum(v2) AS v2, sum(v3) AS v3 FROM x GROUP BY id6",
      keys: 1,
      arquero: (x) => x.groupby("id6").rollup({ v1: op.sum("v1"), v2: op.sum("v2"), v3: op.sum("v3") }),
      loop: "q5",
    },
    {
      name: "q6",
      sql: "SELECT id4, id5, median(v3) AS m, stddev(v3) AS sd FROM x GROUP BY id4, id5",
      keys: 2,
      arquero: (x) => x.groupby("id4", "id5").rollup({ m: op.median("v3"), sd: op.stdev("v3") }),
    },
    {
      name: "q7",
      sql: "SELECT id3, max(v1) - min(v2) AS spread FROM x GROUP BY id3",
      keys: 1,
      arquero: (x) => x.groupby("id3").rollup({ spread: "op.max(d.v1) - op.min(d.v2)" }),
      loop: "q7",
    },
    {
      name: "q9",
      sql: "SELECT id2, id4, pow(corr(v1, v2), 2) AS r2 FROM x GROUP BY id2, id4",
      keys: 2,
      arquero: (x) => x.groupby("id2", "id4").rollup({ r2: "op.pow(op.corr(d.v1, d.v2), 2)" }),
      loop: "q9",
      // A correlation near zero is the difference of much larger sums, so its rounding error is not relative to it.
      absoluteError: 1e-15,
    },
    {
      // Arquero makes a string for each group's key, and ten million of them do not fit its heap.
      name: "q10",
      sql: "SELECT id1, id2, id3, id4, id5, id6, sum(v3) AS v3, count(*) AS n FROM x GROUP BY id1, id2, id3, id4, id5, id6",
      keys: 6,
    },
    {
      name: "product",
      sql: "SELECT id4, product(g) AS p FROM x GROUP BY id4",
      keys: 1,
      arquero: (x) => x.groupby("id4").rollup({ p: op.product("g") }),
      polars: (x, pl) => x.groupBy("id4").agg(pl.col("g").cumProd().last()),
      loop: "product",
    },
    {
      name: "filter",
      sql: "SELECT sum(v3 * g) AS s FROM x WHERE v2 >= 4 AND v2 <= 11 AND v1 < 4 AND v3 > 25",
      keys: 0,
      arquero: (x) => x.filter("d.v2 >= 4 && d.v2 <= 11 && d.v1 < 4 && d.v3 > 25").rollup({ s: "op.sum(d.v3 * d.g)" }),
      loop: "filter",
    },
  ],
};
