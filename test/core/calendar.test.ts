import fc from "fast-check";
import { expect, test } from "vitest";
import { dayOf, daysFromCivil, daysInMonth, formatDate, monthOf, yearOf } from "../../src/core/values/calendar.ts";

const civil = (days) => [yearOf(days), monthOf(days), dayOf(days)];

test.each([
  ["year 0", -800_000],
  ["1900 and 2100", -60_000],
])("agrees with Date on every day of a 400-year cycle that spans %s", (_, first) => {
  const wrong = [];
  for (let days = first; days <= first + 146_097; days++) {
    const date = new Date(days * 86_400_000);
    const [year, month, day] = civil(days);
    const same = year === date.getUTCFullYear() && month === date.getUTCMonth() + 1 && day === date.getUTCDate();
    if (!same || daysFromCivil(year, month, day) !== days || day > daysInMonth(year, month)) wrong.push(days);
  }
  expect(wrong).toEqual([]);
});

test("repeats every 400 years, out to the ends of 32 bits", () => {
  const repeats = fc.property(fc.integer(), (days) => {
    const cycles = Math.floor(days / 146_097);
    const [year, month, day] = civil(days - cycles * 146_097);
    expect(civil(days)).toEqual([year + 400 * cycles, month, day]);
    expect(daysFromCivil(...civil(days))).toBe(days);
  });
  fc.assert(repeats, { seed: 1, numRuns: 1000 });
});

test.each([
  [0, "1970-01-01"],
  [11_016, "2000-02-29"],
  [-719_528, "0000-01-01"],
  [-719_529, "-0001-12-31"],
  [2_932_897, "+10000-01-01"],
  [2 ** 31 - 1, "+5881580-07-11"],
  [-(2 ** 31), "-5877641-06-23"],
])("day %i is %s", (days, text) => {
  expect(formatDate(days)).toBe(text);
});
