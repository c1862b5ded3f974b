/** Parses and validates Spark's datetime patterns, which are a subset of Java's. */

import { SinterError } from "../errors.ts";
import { checkPattern } from "./string-limit.ts";

/** A run of one letter. */
export interface PatternField {
  readonly letter: string;
  readonly count: number;
}

/** A field, literal text, or the parts of an optional section. */
export type PatternPart = PatternField | string | PatternPart[];

export const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);
export const WEEKDAYS = "Monday Tuesday Wednesday Thursday Friday Saturday Sunday".split(" ");
export const ERAS = { short: ["BC", "AD"], full: ["Before Christ", "Anno Domini"] };

/** Quoted text, a run of one letter, or any other character. */
const TOKEN = /'(?:[^']|'')*'(?!')|([A-Za-z])\1*|./gs;

/** The runs of letters that Spark accepts. */
const FIELD = /^(?:[aF]|[dHhKkms]{1,2}|D{1,3}|[GMLEQqz]{1,4}|[XxZ]{1,5}|y{1,6}|S{1,9}|VV|O|OOOO)$/;
const FORMAT_ONLY = /[EFQq]/;
const WEEK_BASED = /[YWwuec]/;
/** The letters that Spark 2 accepted, in runs of any length. */
const SPARK_2_LETTERS = /^[GyMdkHmsSEDFwWahKzZYuXL]*$/;

const MAX_NESTING = 100;

export function readPattern(pattern: string, use: "format" | "parse"): PatternPart[] {
  checkPattern(pattern);
  const open: PatternPart[][] = [[]];
  for (const [token, letter] of pattern.matchAll(TOKEN)) {
    const parts = open[open.length - 1];
    if (letter) parts.push(field(token, pattern, use));
    else if (token === "[" && open.length <= MAX_NESTING) open.push(parts[parts.push([]) - 1] as PatternPart[]);
    else if (token === "]" && open.length > 1) open.pop();
    else if (/^['[\]#{}]$/.test(token)) throw invalid(token, pattern);
    else parts.push(token.length === 1 ? token : token.slice(1, -1).replaceAll("''", "'") || "'");
  }
  return open[0];
}

function field(run: string, pattern: string, use: "format" | "parse"): PatternField {
  const letter = run[0];
  if (letter === "g" || (letter === "z" && use === "parse")) {
    throw new SinterError("UNSUPPORTED_FEATURE", `Sinter cannot ${use} with the pattern letter ${letter}.`, {
      hint: letter === "z" ? "Read a zone's id with VV, or an offset with XXX." : "Count days with datediff.",
    });
  }
  if (!FIELD.test(run) || (use === "parse" && FORMAT_ONLY.test(run))) throw invalid(run, pattern);
  return { letter, count: run.length };
}

/** Spark uses a separate error code for a pattern that an earlier version accepted. */
function invalid(token: string, pattern: string): SinterError {
  const letters = pattern.replace(/'[^']*'/g, "").replace(/[^A-Za-z']/g, "");
  const wasValid = WEEK_BASED.test(letters) || SPARK_2_LETTERS.test(letters);
  const reason = `${JSON.stringify(token)} is not allowed in the pattern ${JSON.stringify(pattern)}.`;
  return new SinterError(wasValid ? "INCONSISTENT_BEHAVIOR_CROSS_VERSION" : "INVALID_DATETIME_PATTERN", reason, {
    hint: "A usual pattern is yyyy-MM-dd HH:mm:ss.SSS. Put plain text in single quotes, and get weeks with extract.",
  });
}
