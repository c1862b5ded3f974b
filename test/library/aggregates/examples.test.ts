import { expect, it } from "vitest";
import { AGGREGATE_FUNCTIONS } from "../../../src/library/aggregates/index.ts";
import { onBothEngines } from "../../support/engines.ts";

onBothEngines("the aggregates' examples", ({ value }) => {
  it.each(AGGREGATE_FUNCTIONS.flatMap(({ examples }) => examples))("%s is %s", (sql, expected) => {
    for (const ansi of [false, true]) {
      expect(value(`SELECT CAST(v AS string) FROM (SELECT ${sql}) AS r(v)`, undefined, { ansi }) ?? "NULL").toBe(
        expected,
      );
    }
  });
});
