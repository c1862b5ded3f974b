/** The least and the greatest value. */

import { rangeOfType } from "../../core/types/range.ts";
import { type DataType, isFloating, isLong, type Value } from "../../core/types/types.ts";
import { literalSyntax } from "../../frontend/syntax/expression.ts";
import type { AggregateFunction, Formula } from "./record.ts";
import { seen } from "./slots.ts";

type Better = "<" | ">";

/** The identity of `min` or `max`, if it is a JavaScript number. NaN is the greatest double. */
function identityOf(type: DataType, better: Better): Value | undefined {
  if (isFloating(type)) return better === "<" ? NaN : -Infinity;
  const whole = isLong(type) || type.kind === "boolean" ? undefined : rangeOfType(type);
  return better === "<" ? whole?.max : whole?.min;
}

function extreme(type: DataType, better: Better): Formula {
  const value = identityOf(type, better);
  const keepBetter = (kept: string, next: string): string =>
    `CASE ${value === undefined ? `WHEN ${kept} IS NULL THEN ${next}` : ""} WHEN ${next} ${better} ${kept} THEN ${next} ELSE ${kept} END`;
  const initial = literalSyntax(type, value ?? null);
  const best = { type, initial, update: keepBetter("best", "x"), merge: keepBetter("left.best", "right.best") };
  return value === undefined
    ? { args: ["x"], slots: { best: { ...best, extreme: better === "<" ? -1 : 1 } }, result: "best" }
    : { args: ["x"], slots: { best, seen }, result: "CASE WHEN seen THEN best END" };
}

const record = (name: string, word: string, better: Better): AggregateFunction => ({
  name,
  aggregate: true,
  params: ["x"],
  summary: `The ${word} value of \`x\`.`,
  examples: [[`${name}(x) FROM VALUES (2), (NULL), (7) AS t(x)`, better === "<" ? "2" : "7"]],
  overloads: [{ args: ["ordered"], define: ({ types }) => extreme(types[0], better) }],
});

export const MIN_AND_MAX: readonly AggregateFunction[] = [record("min", "least", "<"), record("max", "greatest", ">")];
