/** Dates and timestamps from text and to text, with or without a pattern. */

import { type Code, code, constant, join, once } from "../../core/code/code.ts";
import {
  BIGINT,
  DATE,
  type DataType,
  decimal,
  isNumeric,
  isOrdered,
  STRING,
  TIMESTAMP,
  type Value,
} from "../../core/types/types.ts";
import { SECOND } from "../../core/values/clock.ts";
import { dateFormatter } from "../../core/values/date-format.ts";
import { dateParser } from "../../core/values/date-parse.ts";
import { cannotParse } from "../../core/values/datetime-errors.ts";
import { constantValue } from "../expr/fold.ts";
import { type Expr, literal } from "../expr/nodes.ts";
import type { Operation } from "../expr/operation.ts";
import { numberToTimestamp } from "./casts/temporal.ts";
import type { CallSite, Calls, Details, Overload, ScalarFunction } from "./record.ts";
import { withShownDefault } from "./shared/defaults.ts";
import { datesAndTimes, inUnits } from "./shared/instants.ts";
import { orFail } from "./shared/null-or-fail.ts";
import { onlyOf } from "./shared/operands.ts";

const DEFAULT_PATTERN = "yyyy-MM-dd HH:mm:ss";

/** An operation whose last argument is a pattern. A constant pattern is checked at bind time and compiled once. */
function byPattern(
  prepare: (pattern: string) => (...args: never[]) => Value,
  pattern: Expr,
  returns: DataType,
): Operation {
  const known = constantValue(pattern);
  const prepared = typeof known === "string" ? prepare(known) : undefined;
  const emitPrepared = (text: Code): Code =>
    prepared ? once(code`${prepare}(${constant(known)})`) : code`${prepare}(${text})`;
  return {
    returns,
    evaluate: (...args) => (prepared ?? prepare(args.at(-1) as string))(...(args.slice(0, -1) as never[])),
    emit: (...args) => code`${emitPrepared(args[args.length - 1])}(${join(args.slice(0, -1))})`,
    fails: !prepared,
  };
}

function formatted(calls: Calls, moment: Expr, pattern: Expr): Expr {
  const operation = byPattern(dateFormatter, pattern, STRING);
  return calls.apply("date_format", operation, ...datesAndTimes(calls, moment), pattern);
}

/** A value as a timestamp. Only a string is read by the pattern. */
function parsed(calls: Calls, value: Expr, pattern: Expr, orNull: boolean): Expr {
  if (value.type.kind !== "string") return calls.cast(value, TIMESTAMP);
  const parse = { ...byPattern(dateParser, pattern, TIMESTAMP), nullable: true };
  if (calls.ansi && !orNull) return calls.apply("parse", orFail(parse, cannotParse, null), value, pattern);
  return calls.apply("try parse", parse, value, pattern);
}

/** A function that converts to `type`. Other types are read as text, but a timestamp takes a lone number as seconds. */
function conversion(name: string, type: DataType, details: Details): ScalarFunction {
  const orNull = name.startsWith("try_");
  const coerce = (args: readonly Expr[]): DataType[] | undefined => {
    const [from, ...others] = args.map((arg) => arg.type);
    const isSeconds = type === TIMESTAMP && isNumeric(from);
    if (isSeconds && args.length > 1) return undefined;
    const isKept = isSeconds || from.kind === "date" || from.kind === "timestamp";
    return isOrdered(from) ? [isKept ? from : STRING, ...others] : undefined;
  };
  const overloads: Overload[] = [
    {
      args: ["ordered"],
      coerce,
      // Unlike TRY_CAST, this saturates at the ends of the timestamp range.
      expand: ({ args: [value], apply, cast }) =>
        orNull && isNumeric(value.type)
          ? apply("seconds", numberToTimestamp(value.type, "legacy"), value)
          : cast(value, type, orNull),
    },
    {
      args: ["ordered", "string"],
      coerce,
      expand: (site) => site.cast(parsed(site, site.args[0], site.args[1], orNull), type),
    },
  ];
  return { name, params: ["text", "pattern"], ...details, overloads };
}

function unixTimestamp(site: CallSite): Expr {
  const [moment, pattern = literal(DEFAULT_PATTERN, STRING)] = site.args;
  const micros = inUnits(site, parsed(site, moment, pattern, false), 1);
  return site.call("div", micros, literal(BigInt(SECOND), BIGINT));
}

/** The microseconds wrap if they overflow, as they do in the cast of a decimal. */
const fromUnixTime = (site: CallSite): Expr =>
  formatted(site, site.cast(site.cast(site.args[0], decimal(20, 0)), TIMESTAMP), site.args[1]);

const DATETIME_OR_TEXT = ["date", "timestamp", "string", "void"] as const;

const named = (name: string, field: string, pattern: string, result: string): ScalarFunction => ({
  name,
  summary: `The first three letters of the English name of the ${field} of \`date\`.`,
  params: ["date"],
  examples: [[`${name}(DATE '2024-02-29')`, result]],
  overloads: [{ args: ["date"], expand: (site) => formatted(site, site.args[0], literal(pattern, STRING)) }],
});

export const DATE_TEXT: readonly ScalarFunction[] = [
  conversion("to_date", DATE, {
    summary: "`text` as a date, read by `pattern` or else as CAST reads it.",
    examples: [
      ["to_date('2024-2-9')", "2024-02-09"],
      ["to_date('02/29/2024', 'MM/dd/yyyy')", "2024-02-29"],
    ],
  }),
  conversion("try_to_date", DATE, {
    summary: "`to_date`, but null for `text` that does not fit `pattern`, even under ANSI.",
    examples: [["try_to_date('2023-02-29', 'yyyy-MM-dd')", "NULL"]],
  }),
  conversion("to_timestamp", TIMESTAMP, {
    summary: "`text` as a timestamp, read by `pattern` or else as CAST reads it.",
    examples: [["to_timestamp('9 Feb 2024 1:30 PM', 'd MMM yyyy h:mm a')", "2024-02-09 13:30:00"]],
  }),
  conversion("try_to_timestamp", TIMESTAMP, {
    summary: "`to_timestamp`, but null for `text` that does not fit `pattern`, even under ANSI.",
    examples: [["try_to_timestamp('2024-2-9', 'yyyy-MM-dd')", "NULL"]],
  }),
  {
    name: "unix_timestamp",
    aliases: ["to_unix_timestamp"],
    summary: `The whole seconds from 1970 to \`moment\`. Text is read by \`pattern\`, which is ${DEFAULT_PATTERN} if left out.`,
    params: ["moment", "pattern"],
    examples: [["unix_timestamp('1970-01-02', 'yyyy-MM-dd')", "86400"]],
    columnName: ([moment, pattern = DEFAULT_PATTERN], name) => `${name}(${moment}, ${pattern})`,
    overloads: [
      { args: ["ordered"], coerce: onlyOf(DATETIME_OR_TEXT), expand: unixTimestamp },
      { args: ["ordered", "string"], coerce: onlyOf(DATETIME_OR_TEXT, ["string", "void"]), expand: unixTimestamp },
    ],
  },
  {
    name: "date_format",
    summary: "`timestamp` written by `pattern`.",
    params: ["timestamp", "pattern"],
    examples: [
      ["date_format(DATE '2024-02-09', 'EEEE, MMM d, yyyy')", "Friday, Feb 9, 2024"],
      ["date_format(TIMESTAMP '2024-02-09 13:30:00', 'h:mm a')", "1:30 PM"],
    ],
    overloads: [{ args: ["timestamp", "string"], expand: (site) => formatted(site, site.args[0], site.args[1]) }],
  },
  {
    ...withShownDefault("from_unixtime", { args: ["bigint", "string"], expand: fromUnixTime }, DEFAULT_PATTERN),
    summary: `The moment \`seconds\` after 1970, written by \`pattern\`, which is ${DEFAULT_PATTERN} if left out.`,
    params: ["seconds", "pattern"],
    examples: [
      ["from_unixtime(90)", "1970-01-01 00:01:30"],
      ["from_unixtime(0, 'yyyy')", "1970"],
    ],
  },
  named("dayname", "weekday", "E", "Thu"),
  named("monthname", "month", "MMM", "Feb"),
];
