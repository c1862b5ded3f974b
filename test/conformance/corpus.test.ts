import { describe, expect, test } from "vitest";
import { differenceOf } from "./compare.ts";
import { casesOf, FILES, questionOf, trialsOf } from "./corpus.ts";
import { KNOWN_DIFFERENCES } from "./differences.ts";
import { compilersFor, INPUTS } from "./engines.ts";

/** A row of these files can hold two faults, and either may be met first. */
const ANY_ERROR = /nested/;

/** Each difference from Spark, with the runs that show it. */
async function differencesOf(recorded, file, position) {
  const found = new Map();
  for (const ansi of [false, true]) {
    const trials = trialsOf(recorded, ansi);
    for (const [engine, compile] of Object.entries(compilersFor(position))) {
      let kernel: ReturnType<typeof compile>;
      for (const [form, inputOf] of Object.entries(INPUTS)) {
        for (const trial of trials) {
          const { sql, schema, rows, error, id } = trial;
          const difference = await differenceOf(
            { ...trial, error: error && ANY_ERROR.test(file) ? "ANY" : error },
            async () => {
              kernel ??= await compile(sql, { schema, ansi });
              return kernel(inputOf(rows, schema));
            },
          );
          if (!difference) continue;
          const run = [engine, ansi && "ansi", form, id !== undefined && `id ${id}`].filter(Boolean).join(" ");
          found.set(difference, [...(found.get(difference) ?? []), run]);
          break;
        }
      }
    }
  }
  return [...found].map(([difference, runs]) => `${difference} (${runs.join("; ")})`);
}

describe.each(FILES)("%s", (file) => {
  for (const [position, recorded] of casesOf(file).entries()) {
    const question = questionOf(recorded);
    test(question, async () => {
      const differences = await differencesOf(recorded, file, position);
      if (KNOWN_DIFFERENCES.has(question)) expect(differences, "A listed difference must still differ").not.toEqual([]);
      else expect(differences.length, differences.join("\n")).toBe(0);
    });
  }
});

test("the known differences are few, and all in the corpus", () => {
  const questions = new Set(FILES.flatMap(casesOf).map(questionOf));
  expect([...KNOWN_DIFFERENCES.keys()].filter((question) => !questions.has(question))).toEqual([]);
  expect(KNOWN_DIFFERENCES.size).toBeLessThanOrEqual(5);
});
