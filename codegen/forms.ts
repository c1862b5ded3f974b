/** A record's signatures as they are written in SQL, before clauses such as WITHIN GROUP become arguments. */

import { SinterError } from "../src/core/errors.ts";
import type { Syntax } from "../src/frontend/syntax/expression.ts";
import type { Documentation, Signature } from "../src/library/functions/record.ts";
import { type FunctionRecord, isAggregate } from "../src/plan/binder/catalog.ts";

export type BuiltInRecord = FunctionRecord & Documentation;

/** The calls with no clause after them. */
export function plainForms(record: BuiltInRecord): readonly Signature[] {
  return isAggregate(record) ? record.overloads.filter(({ fromClause }) => !fromClause) : record.overloads;
}

/** The calls with WITHIN GROUP. The sort key is put before the arguments. */
export function orderedForms(record: BuiltInRecord): Signature[] {
  const counts = Array.from({ length: record.params.length + 1 }, (_, count) => count);
  return counts.flatMap((count) => {
    const written = Array.from({ length: count + 1 }, (_, position): Syntax => ({ kind: "name", name: `${position}` }));
    const received = receivedArguments(record, written);
    if (!received?.includes(written[0])) return [];
    const places = written.map((arg) => received.indexOf(arg));
    const overloads: readonly Signature[] = record.overloads;
    return overloads
      .filter(({ args, rest }) => (rest ? args.length <= received.length : args.length === received.length))
      .map(({ args, rest = "any", constants = [] }) => ({
        args: places.map((place) => args[place] ?? rest),
        constants: places.flatMap((place, position) => (constants.includes(place) ? position : [])),
      }));
  });
}

function receivedArguments(record: BuiltInRecord, [key, ...args]: readonly Syntax[]): readonly Syntax[] | undefined {
  if (!isAggregate(record)) return undefined;
  try {
    return record.argumentsOf?.({ kind: "call", name: record.name, args, withinGroup: [{ expr: key }] });
  } catch (error) {
    if (error instanceof SinterError) return undefined;
    throw error;
  }
}

/** Every argument list that may appear between the call's parentheses. */
export function writtenForms(record: BuiltInRecord): Signature[] {
  const keyless = orderedForms(record).map(({ args, constants = [] }) => ({
    args: args.slice(1),
    constants: constants.map((position) => position - 1),
  }));
  return [...plainForms(record), ...keyless];
}

/** The positions at which every form that has an argument needs a constant. */
export function constantsOf(forms: readonly Signature[]): number[] {
  const candidates = new Set(forms.flatMap(({ constants = [] }) => constants));
  return [...candidates].filter((position) =>
    forms.every(({ args, rest, constants }) => constants?.includes(position) || !(args[position] ?? rest)),
  );
}
