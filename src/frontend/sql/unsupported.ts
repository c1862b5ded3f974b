/** Valid Spark SQL that Sinter does not run, listed by the place in the grammar where it would start. */

import { SinterError, type Span } from "../../core/errors.ts";
import type { Cursor } from "./cursor.ts";

interface Feature {
  readonly name: string;
  /** The token sequences that start it. `<name>`, `<string>`, `<number>` and `<comma>` match any such token. */
  readonly openings: readonly (readonly string[])[];
  readonly hint: string | undefined;
}

const SCOPE = "Sinter runs a chain of SELECT, WHERE, GROUP BY, HAVING, ORDER BY and LIMIT over one input.";
export const ONE_INPUT = "Sinter reads one input. Combine the data first, and query the result.";

function feature(name: string, openings: string, hint?: string): Feature {
  return { name, openings: openings.split(", ").map((opening) => opening.split(" ")), hint };
}

const SUBQUERY = "Run that query first and pass its answer as a parameter, or nest it in FROM.";

export const AT_STATEMENT = [
  feature("statements that change data", "INSERT, UPDATE, DELETE, MERGE, TRUNCATE, LOAD, MSCK, REPAIR"),
  feature("statements that define objects", "CREATE, DROP, ALTER, REPLACE, COMMENT, DECLARE"),
  feature("catalog and session commands", "SHOW, DESCRIBE, DESC, USE, SET, RESET, CACHE, UNCACHE, REFRESH, ANALYZE"),
  feature("resource and access commands", "ADD, LIST, CLEAR, GRANT, REVOKE"),
  feature("scripts and procedures", "BEGIN, CALL, EXECUTE"),
  feature("EXPLAIN", "EXPLAIN", "Call kernel.explain(), or run `sinter explain`."),
  feature("recursive queries", "WITH RECURSIVE <name> AS, WITH RECURSIVE <name> (, WITH RECURSIVE <name> MAX"),
  feature("script transforms", "MAP <name>, REDUCE <name>"),
  feature("queries that do not start with SELECT", "TABLE <name>, FROM <name>, FROM <string>, FROM ("),
];

export const AFTER_SELECT_LIST = [feature("script transforms", "USING <string>, ROW FORMAT, RECORDWRITER <string>")];

export const AT_SOURCE = [
  feature("lateral subqueries", "LATERAL (, LATERAL <name> ("),
  feature("streaming sources", "STREAM (", "Pass the batches to a state, one by one."),
  feature("table functions", "<name> (, <name> . <name> (", "The one table function is range."),
];

export const AFTER_SOURCE = [
  feature("joins", "JOIN, INNER, CROSS, LEFT, RIGHT, FULL, NATURAL, SEMI, ANTI", ONE_INPUT),
  feature("LATERAL VIEW", "LATERAL VIEW"),
  feature("PIVOT", "PIVOT (", "Use one aggregate with FILTER (WHERE ...) for each column."),
  feature("UNPIVOT", "UNPIVOT (, UNPIVOT INCLUDE, UNPIVOT EXCLUDE"),
  feature("TABLESAMPLE", "TABLESAMPLE ("),
  feature(
    "time travel",
    "VERSION AS OF, TIMESTAMP AS OF, FOR VERSION, FOR TIMESTAMP, SYSTEM_VERSION AS OF, SYSTEM_TIME AS OF, FOR SYSTEM_VERSION, FOR SYSTEM_TIME",
  ),
  feature("options of a source", "WITH ("),
  feature("watermarks", "WATERMARK <name> DELAY"),
];

export const IN_GROUP_BY = [
  feature("ROLLUP", "ROLLUP (, WITH ROLLUP", "Run one query for each level."),
  feature("CUBE", "CUBE (, WITH CUBE", "Run one query for each set of keys."),
  feature("GROUPING SETS", "GROUPING SETS, ( )", "Run one query for each set of keys."),
];

export const AFTER_QUERY = [
  feature("set operations (UNION, INTERSECT and EXCEPT)", "UNION, INTERSECT, EXCEPT, MINUS", ONE_INPUT),
  feature("window functions", "WINDOW <name> AS, QUALIFY <name>, QUALIFY (, QUALIFY <number>"),
  feature("SORT BY, CLUSTER BY and DISTRIBUTE BY", "SORT BY, CLUSTER BY, DISTRIBUTE BY", "Use ORDER BY."),
  feature("pipe syntax", "|>"),
];

export const AT_OPERAND = [
  feature(
    "subquery expressions",
    "( SELECT, ( WITH <name> AS, ( WITH <name> (, ( VALUES (, ( VALUES <number>, ( TABLE <name>, ( FROM <name>",
    SUBQUERY,
  ),
  feature(
    "subquery expressions",
    "EXISTS ( SELECT, EXISTS ( WITH, EXISTS ( VALUES, EXISTS ( TABLE, EXISTS ( FROM",
    SUBQUERY,
  ),
  feature("lambda functions", "( <name> <comma> <name> ) ->"),
  feature("IDENTIFIER", "IDENTIFIER (", "Write the name itself, in backticks if need be."),
  feature("positional parameters", "?", "Name the parameter, as in :min."),
  feature(
    "TIME and TIMESTAMP_NTZ literals",
    "TIME <string>, TIMESTAMP_NTZ <string>",
    "Use TIMESTAMP, which is in UTC.",
  ),
  feature("binary literals", "X <string>"),
];

export const AFTER_OPERAND = [
  feature("fields of structs and variants", ". <name>, : <name>, : ["),
  feature("subscripts", "["),
  feature("lambda functions", "->"),
  feature("named arguments", "=>", "Pass the arguments in order."),
  feature("collations", "COLLATE <name>"),
];

export const AFTER_ARGUMENTS = [feature("names for a function's arguments", "AS <name>")];

export const AFTER_CALL = [feature("window functions", "OVER (, OVER <name>")];

/** Throws if one of `features` starts at the cursor. */
export function refuse(cursor: Cursor, features: readonly Feature[]): void {
  for (const { name, openings, hint } of features) {
    const opening = openings.find((parts) => parts.every((part, ahead) => matchesToken(cursor, part, ahead)));
    if (opening)
      throw unsupported(name, { ...cursor.peek().span, end: cursor.peek(opening.length - 1).span.end }, hint);
  }
}

function matchesToken(cursor: Cursor, part: string, ahead: number): boolean {
  const { key, kind } = cursor.peek(ahead);
  if (part === "<name>") return cursor.seesName(ahead) && key !== "FROM";
  if (part === "<comma>") return key === ",";
  if (part === "<string>") return kind === "string";
  return part === "<number>" ? kind === "number" : part === key;
}

export function misplacedStar(span: Span): SinterError {
  return unsupported("* as an argument, except in count(*)", span, "List the columns.");
}

export function unsupported(name: string, span: Span, hint = SCOPE): SinterError {
  return new SinterError("UNSUPPORTED_FEATURE", `Sinter does not support ${name}.`, { span, hint });
}
