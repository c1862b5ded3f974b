/** `npm run survey` runs random expressions on Spark and on Sinter, and prints a line of JSON for each disagreement. */

import { parseArgs } from "node:util";
import { claimsOf, disagreement } from "./claims.ts";
import { drawQuestions } from "./questions.ts";
import { answersTo, startSpark } from "./spark.ts";

const { count, seed } = parseArgs({
  options: { count: { type: "string", default: "200" }, seed: { type: "string", default: `${Date.now() % 1e9}` } },
}).values;
if (![count, seed].every((text) => /^\d{1,9}$/.test(text))) {
  throw new Error("--count and --seed take whole numbers of up to nine digits.");
}

const questions = drawQuestions(Number(count), Number(seed));
const claims = questions.flatMap((question) => [false, true].flatMap((ansi) => claimsOf(question, ansi)));
const differing = new Set();
const spark = startSpark();
try {
  for await (const [claim, answer] of answersTo(claims, spark)) {
    const found = disagreement(claim, answer);
    if (!found) continue;
    differing.add(claim.question);
    console.log(JSON.stringify({ ...claim.question, ansi: claim.ansi, ...found }));
  }
} finally {
  spark.stop();
}
console.error(`Seed ${seed}: ${questions.length - differing.size} of ${questions.length} questions agree.`);
process.exitCode = differing.size > 0 ? 1 : 0;
