import { expect, test } from "vitest";
import {
  AggregatorPropertySet,
  ARGMAX,
  CONCAT,
  COUNT,
  groupby,
  MIN,
  VALUES_COUNT,
} from "../../../src/api/xframes/index.ts";
import { ENGINES } from "../../support/engines.ts";
import { withThresholds } from "../../support/thresholds.ts";
import { storedAs } from "../../support/utf8.ts";
import { drawRows, SCHEMA, storageFor } from "../../support/utf8-queries.ts";

const listed = (rows, names) => JSON.stringify(Array.from(rows, (row) => names.map((name) => row[name])));
const operations = {
  count: COUNT(),
  least: MIN("u"),
  latest: ARGMAX("id", "s"),
  all: CONCAT("u"),
  counts: VALUES_COUNT("s"),
  own: [new AggregatorPropertySet(listed, "string", "own", 3), ["s", "u", "id"]],
};

test.each(ENGINES)("groupby reads UTF-8 as keys and as values (%s)", (engine) =>
  withThresholds({ conversionRows: 64 }, () => {
    const rows = drawRows(0, 300);
    const table = storedAs(rows, SCHEMA, storageFor);
    const run = (input, keys) =>
      groupby.with({ engine, schema: SCHEMA })(input, keys, operations).toJSON().map(JSON.stringify).sort();
    for (const keys of [["s"], ["u", "d"], ["n"]]) expect(run(table, keys)).toEqual(run(rows, keys));
  }),
);
