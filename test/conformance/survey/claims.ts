/**
 * Runs an expression on Sinter, and groups the results into claims that Spark can check cheaply. A claim has the
 * `question` (the expression), the `ansi` mode and some `ids`, and either the `error` that they raise or their `type`
 * and `texts`.
 */

import { compile, SinterError } from "../../../src/api/sinter.ts";
import { close } from "../compare.ts";
import { questionOf, TABLES } from "../corpus.ts";

/** Selects `id`, and then each question as `v0`, `v1` and so on. */
export function selectOf(questions, where = "") {
  const [{ table, aggregate }] = questions;
  const items = questions.map((question, at) => `${questionOf(question)} AS v${at}`);
  return `SELECT id, ${items.join(", ")} FROM ${table} ${where} ${aggregate ? "GROUP BY id" : ""}`;
}

/** One claim for all the ids that have a value, and one for each error code, on one of the ids that raise it. */
export function claimsOf(question, ansi) {
  const { schema, rows } = TABLES.get(question.table);
  const ids = [...new Set(rows.map(({ id }) => id))].sort((a, b) => a - b);
  const sql = `SELECT v0, string(v0), id FROM (${selectOf([question])}) ORDER BY id`;
  const kernel = attempt(() => compile(sql, { schema, ansi }));
  if (kernel.error) return [{ question, ansi, ids, ...kernel }];

  const run = (chosen) => attempt(() => kernel.run(rows.filter(({ id }) => chosen.includes(id))));
  const claim = (chosen, table = run(chosen)) => ({ question, ansi, ids: chosen, ...answerIn(table) });
  const whole = run(ids);
  if (!whole.error) return [claim(ids, whole)];
  const idsByError = new Map();
  for (const id of ids) {
    const { error } = run([id]);
    idsByError.set(error, [...(idsByError.get(error) ?? []), id]);
  }
  return [...idsByError].map(([error, chosen]) => claim(error ? [chosen[sql.length % chosen.length]] : chosen));
}

const answerIn = (table) => (table.error ? table : { type: table.schema[0].type, texts: table.column(1).toArray() });

function attempt(action) {
  try {
    return action();
  } catch (error) {
    if (error instanceof SinterError) return { error: error.code, message: error.reason };
    throw error;
  }
}

/** How Spark's answer, which has a claim's form, differs from the claim, or undefined if it does not. */
export function disagreement(claim, spark) {
  const brief = ({ error, message, texts }) => (error ? `${error}: ${message}` : texts);
  if (claim.error || spark.error) {
    const agrees = claim.error && [claim.error, "ANY"].includes(spark.error);
    return agrees ? undefined : { ids: claim.ids, sinter: brief(claim), spark: brief(spark) };
  }
  if (claim.type !== spark.type) return { sinter: claim.type, spark: spark.type };
  const at = claim.texts.findIndex((text, i) => !same(text, spark.texts[i], claim));
  return at < 0 ? undefined : { ids: [claim.ids[at]], sinter: claim.texts[at], spark: spark.texts[at] };
}

/** A zero must have the right sign, but other floating-point values need only be close. */
function same(ours, theirs, { type, question }) {
  if (ours === theirs) return true;
  if (ours === null || theirs === null || !/^(float|double)$/.test(type)) return false;
  return Number(ours) !== Number(theirs) && close(Number(ours), Number(theirs), Boolean(question.aggregate));
}
