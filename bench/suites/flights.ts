/** Typical analytical queries over three million US flights of 2001, from vega-datasets. */

import { fileURLToPath } from "node:url";
import type { Dataset, Suite } from "../suite.ts";
import { readDistinct, readIntegers } from "./parquet.ts";

export const FLIGHTS_FILE = fileURLToPath(
  new URL("../../node_modules/vega-datasets/data/flights-3m.parquet", import.meta.url),
);

/** The time of departure is split into its day and its hour. */
async function dataset(): Promise<Dataset> {
  const dictionary = await readDistinct(FLIGHTS_FILE, ["origin", "destination"]);
  const airport = (name: string): string => `enum_code(${name}::airport)`;
  const [flown, departs, delay, distance, origins, destinations] = await readIntegers(
    FLIGHTS_FILE,
    ["date::date - DATE '1970-01-01'", "hour(date)", "delay", "distance", airport("origin"), airport("destination")],
    `CREATE TYPE airport AS ENUM (${dictionary.map((code) => `'${code}'`)})`,
  );
  const [origin, destination] = [origins, destinations].map((codes) => ({ codes, dictionary }));
  return {
    rows: flown.length,
    columns: { flown, departs, delay, distance, origin, destination },
    types: { flown: "date" },
  };
}

export const flights: Suite = {
  name: "flights",
  group: "varied",
  dataset,
  fixedSize: true,
  queries: [
    {
      name: "by_airport",
      sql: "SELECT origin, count(*) AS n, avg(delay) AS mean, max(delay) AS worst FROM x GROUP BY origin",
      keys: 1,
    },
    {
      name: "busiest_routes",
      sql: "SELECT origin, destination, count(*) AS n FROM x GROUP BY origin, destination ORDER BY n DESC, origin, destination LIMIT 20",
      keys: 2,
    },
    {
      name: "late_by_month",
      sql: "SELECT month(flown) AS m, avg(CASE WHEN delay > 15 THEN 1 ELSE 0 END) AS late FROM x GROUP BY month(flown) ORDER BY m",
      keys: 1,
    },
    {
      name: "by_day_and_hour",
      sql: "SELECT flown, departs, count(*) AS n, avg(delay) AS mean FROM x GROUP BY flown, departs",
      keys: 2,
    },
    {
      name: "west_coast_spring",
      sql: `
        SELECT destination, count(*) AS n, avg(delay) AS mean FROM x
        WHERE origin IN ('SFO', 'LAX', 'SEA') AND flown BETWEEN DATE '2001-03-01' AND DATE '2001-05-31'
        GROUP BY destination HAVING count(*) >= 100`,
      keys: 1,
    },
    {
      name: "by_distance",
      sql: "SELECT floor(distance / 250) AS band, avg(delay) AS mean, stddev(delay) AS sd FROM x GROUP BY floor(distance / 250)",
      keys: 1,
    },
    { name: "median_delay", sql: "SELECT origin, median(delay) AS m FROM x GROUP BY origin", keys: 1 },
    { name: "destinations", sql: "SELECT origin, count(DISTINCT destination) AS n FROM x GROUP BY origin", keys: 1 },
    {
      name: "worst_delays",
      sql: `
        SELECT flown, origin, destination, delay FROM x WHERE distance > 1000
        ORDER BY delay DESC, flown, origin, destination LIMIT 10`,
      keys: 4,
    },
  ],
};
