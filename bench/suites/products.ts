import type { Suite } from "../suite.ts";
import { h2oData } from "./h2o-data.ts";

/** The other engines multiply in doubles, which gives the same answers on this data. */
export const products: Suite = {
  name: "products",
  group: "standard",
  dataset: h2oData,
  loops: new URL("./h2o-loops.js", import.meta.url),
  queries: [
    {
      name: "pandas_product",
      sql: "SELECT id4, pandas_product(g, true) AS p FROM x GROUP BY id4",
      keys: 1,
      duckdb: "SELECT id4, product(g) AS p FROM x GROUP BY id4",
      polars: (x, pl) => x.groupBy("id4").agg(pl.col("g").cumProd().last()),
      loop: "rangedProduct",
    },
    {
      name: "integer_product",
      sql: "SELECT id4, product(sign) AS p FROM x GROUP BY id4",
      keys: 1,
      polars: (x, pl) => x.groupBy("id4").agg(pl.col("sign").cumProd().last()),
      loop: "integerProduct",
    },
    {
      name: "factorial",
      sql: "SELECT id4, sum(factorial(v2)) AS s FROM x GROUP BY id4",
      keys: 1,
      polars: false,
      loop: "factorial",
    },
  ],
};
