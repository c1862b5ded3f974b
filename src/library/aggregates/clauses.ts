/** Helpers for aggregates that take WITHIN GROUP, IGNORE NULLS or a constant flag. */

import { SinterError, wrongArgumentCount } from "../../core/errors.ts";
import { BOOLEAN } from "../../core/types/types.ts";
import { type CallSyntax, literalSyntax, type SortItem, type Syntax } from "../../frontend/syntax/expression.ts";
import type { CallSite } from "../functions/record.ts";
import type { Describe } from "./record.ts";

export const flag = (value: boolean): Syntax => literalSyntax(BOOLEAN, value);

/** The constant boolean at `position`, which is false when left out. */
export function flagAt(site: CallSite, position: number, name: string): boolean {
  const value = position < site.args.length && site.constant(position);
  if (value === null) throw new SinterError("DATATYPE_MISMATCH", `${name} must be true or false, not null.`);
  return value as boolean;
}

export function refuseClause(call: CallSyntax, clause: "withinGroup" | "ignoreNulls"): void {
  if (call[clause] === undefined) return;
  const text = clause === "withinGroup" ? "WITHIN GROUP" : `${call.ignoreNulls ? "IGNORE" : "RESPECT"} NULLS`;
  throw new SinterError("INVALID_SQL_SYNTAX", `${call.name} does not take ${text}.`, { hint: "Leave the clause out." });
}

export function requireArguments({ name, args }: CallSyntax, ...counts: number[]): void {
  if (!counts.includes(args.length)) throw wrongArgumentCount(name, counts.join(" or "), args.length);
}

export const invalidOrder = (reason: string, hint: string): SinterError =>
  new SinterError("INVALID_WITHIN_GROUP_EXPRESSION", reason, { hint });

/** The one key of a call that takes its values from WITHIN GROUP. */
export function onlyKey({ name, withinGroup = [], distinct }: CallSyntax): SortItem {
  if (withinGroup.length !== 1) {
    throw invalidOrder(`${name} needs one ORDER BY key.`, "End the call with WITHIN GROUP (ORDER BY x).");
  }
  if (distinct) {
    throw invalidOrder(`${name} cannot take DISTINCT with WITHIN GROUP.`, "Use SELECT DISTINCT in a nested query.");
  }
  return withinGroup[0];
}

/** Formats a call as a default column name. `shown` has one entry per argument: the text to use if it is omitted. */
export function nameOfCall(name: string, call: CallSyntax, describe: Describe, shown: readonly string[]): string {
  const args = shown.map((omitted, i) => (i < call.args.length ? describe(call.args[i]) : omitted));
  return `${name}(${call.distinct ? "DISTINCT " : ""}${args.join(", ")})`;
}

export const nameOfOrder = (key: string, descending = false): string =>
  ` WITHIN GROUP (ORDER BY ${key}${descending ? " DESC" : ""})`;
