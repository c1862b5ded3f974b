import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { failureOf, onBothEngines } from "../../support/engines.ts";

const MILLIS_PER_DAY = 86_400_000;

onBothEngines("dates and timestamps", ({ compile, query }) => {
  const answer = (expression, input?, schema?) =>
    query(`SELECT ${expression} AS v ${input ? "FROM t" : ""}`, input, { schema })
      .column("v")
      .toArray();

  describe("against JavaScript's own calendar", () => {
    // The first span keeps timestamps narrow, and the second makes them wide.
    const spans = [4e12, 8e15].map((limit) => {
      const millis = fc.sample(fc.bigInt(BigInt(-limit), BigInt(limit)), { seed: 1, numRuns: 300 });
      return [limit, millis.map((count) => ({ ts: new Date(Number(count)) }))];
    });
    const floorTo = (unit) => (ts) => new Date(Math.floor(ts.getTime() / unit) * unit);

    describe.each(spans)("within %d milliseconds of 1970", (_, rows) => {
      it.each([
        ["year(ts)", (ts) => ts.getUTCFullYear()],
        ["month(ts)", (ts) => ts.getUTCMonth() + 1],
        ["day(ts)", (ts) => ts.getUTCDate()],
        ["dayofweek(ts)", (ts) => ts.getUTCDay() + 1],
        ["hour(ts)", (ts) => ts.getUTCHours()],
        ["minute(ts)", (ts) => ts.getUTCMinutes()],
        ["second(ts)", (ts) => ts.getUTCSeconds()],
        ["date_trunc('hour', ts)", floorTo(3_600_000)],
        ["date_trunc('month', ts)", (ts) => new Date(floorTo(MILLIS_PER_DAY)(ts).setUTCDate(1))],
        ["ts - INTERVAL 1 DAY 1 SECOND", (ts) => new Date(ts.getTime() - MILLIS_PER_DAY - 1000)],
        ["timestamp(string(ts))", (ts) => ts],
        ["to_timestamp(date_format(ts, 'G y-D h:m:s.SSS a'), 'G y-D h:m:s.SSS a')", (ts) => ts],
      ])("%s", (expression, expected) => {
        expect(answer(expression, rows, "ts timestamp")).toEqual(rows.map(({ ts }) => expected(ts)));
      });
    });
  });

  it.each([
    ["DATE '2024-01-02' - DATE '2024-01-01'", /datediff/],
    ["TIMESTAMP '2024-01-02' - '2024-01-01'", /timestampdiff/],
    ["DATE '2024-01-02' + INTERVAL 1 DAY * 2", /date_add/],
    ["string(INTERVAL 1 DAY)", /interval/],
    ["DATE 'today'", /parameter/],
    ["to_timestamp('01 PST', 'HH z')", /letter z/],
  ])("refuses %s, and says what to do", (expression, remedy) => {
    expect(failureOf(() => answer(expression))).toMatchObject({
      code: "UNSUPPORTED_FEATURE",
      message: expect.stringMatching(remedy),
    });
  });

  it("reads a unit's name as a column where there are two arguments", () => {
    const rows = [{ day: "2024-03-01", interval: 2 }];
    expect(answer("datediff(day, make_date(2024, 2, 1)) + interval - 1", rows, "day date, interval int")).toEqual([30]);
  });

  it("takes a literal in parentheses", () => {
    expect(answer("(DATE '2024-01-31') + (INTERVAL 1 MONTH)")).toEqual(["2024-02-29"]);
  });

  it("writes arrays as Spark does", () => {
    expect(answer("string(array(array(1e10, NULL), NULL))")).toEqual(["[[1.0E10, null], null]"]);
  });

  it("knows that a field of a present date is present", () => {
    const sql = "SELECT year(d), trunc(d, 'month'), d + INTERVAL 1 MONTH, date_format(d, 'y') FROM t";
    const { schema } = compile(sql, { schema: "d date not null" }).run([{ d: "2024-01-31" }]);
    expect(schema.map(({ nullable }) => nullable)).toEqual([false, false, false, false]);
  });
});
