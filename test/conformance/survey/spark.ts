/** Checks Sinter's results against Spark, with many expressions in each query. */

import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { selectOf } from "./claims.ts";

const QUESTIONS_PER_QUERY = 25;

/** One session. `ask(sql, ansi)` gives `{ types, rows }` or `{ error, message }`. */
export function startSpark() {
  const launcher = fileURLToPath(new URL("../python.sh", import.meta.url));
  const server = spawn("bash", [launcher, "serve.py"], { stdio: ["pipe", "pipe", "inherit"] });
  const lines = createInterface({ input: server.stdout })[Symbol.asyncIterator]();
  return {
    async ask(sql, ansi) {
      server.stdin.write(`${JSON.stringify({ sql, ansi })}\n`);
      const { done, value } = await lines.next();
      if (done) throw new Error("Spark stopped before it answered.");
      return JSON.parse(value);
    },
    stop: () => server.stdin.end(),
  };
}

/** Yields each claim with Spark's answer, in the same form. */
export async function* answersTo(claims, spark) {
  const batches = new Map();
  for (const [position, claim] of claims.entries()) {
    const { question, ansi, ids, error } = claim;
    // An error would hide the other answers, and DISTINCT would reorder their rows.
    const key = error ? position : [question.table, ansi, ids, question.aggregate?.includes("(DISTINCT ")].join();
    batches.set(key, [...(batches.get(key) ?? []), claim]);
  }
  for (const batch of batches.values()) {
    while (batch.length > 0) yield* answersToBatch(batch.splice(0, QUESTIONS_PER_QUERY), spark);
  }
}

/** If a query fails, it is bisected until the expression that fails is isolated. */
async function* answersToBatch(claims, spark) {
  const [{ ansi, ids }] = claims;
  const questions = claims.map(({ question }) => question);
  const answer = await spark.ask(selectOf(questions, `WHERE id IN (${ids})`), ansi);
  if (!answer.error) {
    const rows = answer.rows.sort(([a], [b]) => a - b);
    yield* claims.map((claim, i) => [claim, { type: answer.types[i + 1], texts: rows.map((row) => row[i + 1]) }]);
  } else if (claims.length === 1) yield [claims[0], answer];
  else {
    yield* answersToBatch(claims.slice(0, claims.length >> 1), spark);
    yield* answersToBatch(claims.slice(claims.length >> 1), spark);
  }
}
