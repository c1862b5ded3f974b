import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { matchesLike, parseLike } from "../../../src/core/values/like.ts";
import { failureOf, onBothEngines } from "../../support/engines.ts";

const textOf = (...units) => fc.array(fc.constantFrom(...units), { maxLength: 7 }).map((chosen) => chosen.join(""));

describe("LIKE", () => {
  it("agrees with the regular expression that it stands for", () => {
    const property = fc.property(
      textOf("a", "b", "😀", "\n"),
      textOf("a", "b", "😀", "%", "%", "_"),
      (text, pattern) => {
        const regex = new RegExp(`^${pattern.replaceAll("%", ".*").replaceAll("_", ".")}$`, "su");
        expect(matchesLike(text, parseLike(pattern, "\\"))).toBe(regex.test(text));
      },
    );
    fc.assert(property, { seed: 1, numRuns: 5000 });
  });

  /** How often a match looks at the text. It gives up past `most`, so a regression fails rather than hangs. */
  function looksAt(text, pattern, most) {
    let looks = 0;
    const counted =
      (method) =>
      (...args) => {
        if (++looks > most) throw new Error(`${pattern} looked at the text more than ${most} times.`);
        return text[method](...args);
      };
    const methods = ["indexOf", "startsWith", "charCodeAt"].map((method) => [method, counted(method)]);
    matchesLike({ length: text.length, ...Object.fromEntries(methods) }, parseLike(pattern, "\\"));
    return looks;
  }

  it("searches once for each stretch that has no `_`, however long the text", () => {
    expect(looksAt("a".repeat(5000), `${"%a".repeat(100)}%b%`, 2 * 102)).toBeGreaterThan(100);
  });

  it("never looks more often than the text's length times that of the longest stretch", () => {
    const stretch = `${"a_".repeat(10)}b`;
    const text = `${"a".repeat(100)}b`.repeat(20);
    expect(looksAt(text, `%${stretch}`.repeat(30), 2 * text.length * stretch.length)).toBeGreaterThan(text.length);
  });
});

onBothEngines("string functions", ({ compile, query }) => {
  const schema = { s: "string", p: "string" };
  const over = (expression, s, p = s) =>
    query(`SELECT ${expression} AS v FROM t`, { s, p }, { schema }).column("v").toArray();

  it.each(["", "%", "%%", "a", "a%", "%a", "%a%", "%%a%%", "a%a", "_", "a\\%", "%\\_"])(
    "LIKE %j means the same as a constant and in a column",
    (pattern) => {
      const texts = ["", "a", "aa", "ab", "ba", "bab", "a%", "a_", "😀", null];
      expect(over(`s LIKE r'${pattern}'`, texts)).toEqual(over("s LIKE p", texts, Array(texts.length).fill(pattern)));
    },
  );

  it("LIKE finishes on a pattern that would backtrack for ever", () => {
    const text = "a".repeat(50_000);
    expect(over("s LIKE p", [text, `${text}ab`], Array(2).fill(`${"%a_".repeat(500)}%b%`))).toEqual([false, true]);
  });

  it("takes more patterns from a column than it remembers", () => {
    const numbers = Array.from({ length: 600 }, (_, i) => String(i % 300));
    const patterns = numbers.map((number) => `^${number.replace("7", "x")}$`);
    expect(over("s RLIKE p", numbers, patterns)).toEqual(numbers.map((number) => !number.includes("7")));
  });

  it("raises a bad pattern's error only for a row that reaches it", () => {
    expect(over("s RLIKE '('", [null])).toEqual([null]);
    expect(failureOf(() => over("s RLIKE '('", ["a"])).code).toBe("INVALID_PARAMETER_VALUE");
  });

  it.each([
    ["\\Ga", "\\G"],
    ["\\X", "\\X"],
    ["\\p{InGreek}", "Unicode block"],
    ["\\N{DIGIT ONE}", "name"],
    ["(?c)a", "canonical"],
    ["(?i)(a)\\1", "ignores case"],
    ["(a)?\\1", "may not have matched"],
    ["(?<=a?+)b", "lookbehind"],
    ["(".repeat(5000), "nested groups"],
    ["[".repeat(5000), "nested classes"],
  ])("refuses unsupported pattern %# by name, before any row", (pattern, feature) => {
    const { code, reason } = failureOf(() => compile(`SELECT s RLIKE r'${pattern}' FROM t`, { schema }));
    expect([code, reason]).toEqual(["UNSUPPORTED_FEATURE", expect.stringContaining(feature)]);
  });

  it("refuses a group that JavaScript would forget, but only when it is read", () => {
    expect(over("regexp_extract(s, '(?:(a)|b)+', 0)", ["ab"])).toEqual(["ab"]);
    expect(failureOf(() => over("regexp_extract(s, '(?:(a)|b)+', 1)", ["ab"])).code).toBe("UNSUPPORTED_FEATURE");
  });

  it("never splits a code point at an empty match", () => {
    expect(over("regexp_replace(s, '', '-')", ["a😀"])).toEqual(["-a-😀-"]);
  });
});
