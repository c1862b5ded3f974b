/** Valid Spark SQL that Sinter does not run, listed by the place in the grammar where it would start. */

import { SinterError, type Span } from "../errors.ts";
import type { Cursor } from "./cursor.ts";

interface Feature {
  readonly name: string;
  /** The runs of tokens that announce it. `<name>`, `<string>` and `<number>` stand for any token of the kind. */
  readonly openings: readonly (readonly string[])[];
  readonly hint: string | undefined;
}

const SCOPE = "Sinter runs a chain of SELECT, WHERE, GROUP BY, HAVING, ORDER BY and LIMIT over one input.";
export const ONE_INPUT = "Sinter reads one input. Combine the data first, and query the result.";

function feature(name: string, openings: string, hint?: string): Feature {
  return { name, openings: openings.split(", ").map((opening) => opening.split(" ")), hint };
}

const COMMAS = "Separate the arguments with commas.";
const SUBQUERY = "Run that query first and pass its answer as a parameter, or nest it in FROM.";

export const AT_STATEMENT = [
  feature("statements that change data", "INSERT, UPDATE, DELETE, MERGE, TRUNCATE, LOAD"),
  feature("statements that define objects", "CREATE, DROP, ALTER, REPLACE, COMMENT, DECLARE"),
  feature("catalog and session commands", "SHOW, DESCRIBE, DESC, USE, SET, RESET, CACHE, UNCACHE, REFRESH, ANALYZE"),
  feature("scripts and procedures", "BEGIN, CALL, EXECUTE"),
  feature("EXPLAIN", "EXPLAIN", "Call kernel.explain(), or run `sinter explain`."),
  feature("WITH", "WITH", "Nest the query in FROM."),
  feature("VALUES", "VALUES"),
  feature("queries that do not start with SELECT", "TABLE <name>, FROM <name>, FROM <string>, FROM ("),
];

export const AFTER_STAR = [feature("* EXCEPT", "EXCEPT (", "List the columns to keep.")];

export const AT_SOURCE = [
  feature("VALUES", "VALUES (, VALUES <number>, VALUES <string>, VALUES -, VALUES NULL, VALUES TRUE, VALUES FALSE"),
  feature("lateral subqueries", "LATERAL ("),
  feature("table functions", "<name> ("),
];

export const AFTER_SOURCE = [
  feature("joins", "JOIN, INNER, CROSS, LEFT, RIGHT, FULL, NATURAL, SEMI, ANTI", ONE_INPUT),
  feature("LATERAL VIEW", "LATERAL VIEW"),
  feature("PIVOT", "PIVOT (", "Use one aggregate with FILTER (WHERE ...) for each column."),
  feature("UNPIVOT", "UNPIVOT (, UNPIVOT INCLUDE, UNPIVOT EXCLUDE"),
  feature("TABLESAMPLE", "TABLESAMPLE ("),
  feature("time travel", "VERSION AS OF, TIMESTAMP AS OF, FOR VERSION, FOR TIMESTAMP"),
];

export const IN_GROUP_BY = [
  feature("ROLLUP", "ROLLUP (, WITH ROLLUP", "Run one query for each level."),
  feature("CUBE", "CUBE (, WITH CUBE", "Run one query for each set of keys."),
  feature("GROUPING SETS", "GROUPING SETS", "Run one query for each set of keys."),
];

export const AT_KEYS = [
  feature("GROUP BY ALL and ORDER BY ALL", "ALL", "List the keys. A column of that name goes in backticks."),
];

export const AFTER_QUERY = [
  feature("set operations (UNION, INTERSECT and EXCEPT)", "UNION, INTERSECT, EXCEPT, MINUS", ONE_INPUT),
  feature("window functions", "WINDOW <name> AS, QUALIFY <name>"),
  feature("SORT BY, CLUSTER BY and DISTRIBUTE BY", "SORT BY, CLUSTER BY, DISTRIBUTE BY", "Use ORDER BY."),
  feature("pipe syntax", "|>"),
];

export const AT_OPERAND = [
  feature("subquery expressions", "( SELECT, ( WITH <name> AS, EXISTS ( SELECT, EXISTS ( WITH", SUBQUERY),
  feature("positional parameters", "?", "Name the parameter, as in :min."),
  feature("interval literals", "INTERVAL <number>, INTERVAL <string>, INTERVAL - <number> <name>"),
  feature(
    "date and time literals",
    "DATE <string>, TIME <string>, TIMESTAMP <string>, TIMESTAMP_LTZ <string>, TIMESTAMP_NTZ <string>",
  ),
  feature("binary literals", "X <string>"),
  feature("EXTRACT", "EXTRACT ( <name> FROM"),
  feature(
    "keywords among a function's arguments",
    "TRIM ( BOTH, TRIM ( LEADING, TRIM ( TRAILING, POSITION ( <name> IN, POSITION ( <string> IN",
    COMMAS,
  ),
  feature("bitwise operators", "~"),
];

export const AFTER_OPERAND = [
  feature("bitwise operators", "&, |, ^, <<, >>, >>>"),
  feature("the || operator", "||"),
  feature("subscripts", "["),
  feature("lambda functions", "->"),
  feature("named arguments", "=>", "Pass the arguments in order."),
  feature("collations", "COLLATE <name>"),
  feature("pattern matching", "LIKE, ILIKE, RLIKE, REGEXP, NOT LIKE, NOT ILIKE, NOT RLIKE, NOT REGEXP"),
];

export const AFTER_ARGUMENTS = [
  feature("IGNORE NULLS and RESPECT NULLS", "IGNORE NULLS, RESPECT NULLS"),
  feature(
    "keywords among a function's arguments",
    "FROM <number>, FROM -, FROM <name> ), FROM <name> FOR, PLACING",
    COMMAS,
  ),
];

export const AFTER_CALL = [
  feature("window functions", "OVER (, OVER <name>"),
  feature("WITHIN GROUP", "WITHIN GROUP"),
  feature("IGNORE NULLS and RESPECT NULLS", "IGNORE NULLS, RESPECT NULLS"),
];

/** Throws if one of `features` starts at the cursor. */
export function refuse(cursor: Cursor, features: readonly Feature[]): void {
  for (const { name, openings, hint } of features) {
    const opening = openings.find((parts) => parts.every((part, ahead) => fits(cursor, part, ahead)));
    if (opening)
      throw unsupported(name, { ...cursor.peek().span, end: cursor.peek(opening.length - 1).span.end }, hint);
  }
}

function fits(cursor: Cursor, part: string, ahead: number): boolean {
  const { key, kind } = cursor.peek(ahead);
  if (part === "<name>") return cursor.seesName(ahead) && key !== "FROM";
  if (part === "<string>") return kind === "string";
  return part === "<number>" ? kind === "number" : part === key;
}

export function unsupported(name: string, span: Span, hint = SCOPE): SinterError {
  return new SinterError("UNSUPPORTED_FEATURE", `Sinter does not support ${name}.`, { span, hint });
}
