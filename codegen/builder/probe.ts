/** Finds a call's result type by binding it once for each combination of argument types. */

import { SinterError } from "../../src/core/errors.ts";
import { FIELD_SIZES, type Interval } from "../../src/core/types/interval.ts";
import {
  arrayOf,
  type DataType,
  decimal,
  type Field,
  INTERVAL,
  typeName,
  type Value,
} from "../../src/core/types/types.ts";
import type { Nulls } from "../../src/frontend/builder/typing/rule.ts";
import type { ArgumentName, IntervalName, ScalarName } from "../../src/frontend/builder/typing/shape.ts";
import { type LiteralSyntax, literalSyntax, type Syntax } from "../../src/frontend/syntax/expression.ts";
import { bind } from "../../src/plan/bind.ts";

/** A value of each type, for the arguments that must be constants. */
const SAMPLES: Readonly<Record<ScalarName, Value>> = {
  boolean: true,
  tinyint: 1,
  smallint: 1,
  int: 1,
  bigint: 1n,
  float: 1,
  double: 1,
  decimal: 10n ** 10n,
  string: "1",
  date: 0,
  timestamp: 0n,
  void: null,
};

const INTERVALS: Readonly<Record<IntervalName, Interval>> = {
  "date interval": { amount: FIELD_SIZES.DAY, from: "DAY", to: "DAY" },
  "time interval": { amount: FIELD_SIZES.HOUR, from: "HOUR", to: "HOUR" },
};

export const SCALAR_NAMES = Object.keys(SAMPLES) as ScalarName[];
export const INTERVAL_NAMES = Object.keys(INTERVALS) as IntervalName[];
export const ARRAY_NAMES = SCALAR_NAMES.map((name) => `array<${name}>` as const);

/** The widest decimal represents all decimals, because it is the most likely to overflow to null. */
export const typeOf = (name: ScalarName): DataType => (name === "decimal" ? decimal(38, 10) : { kind: name });

const LITERALS = Object.fromEntries([
  ...SCALAR_NAMES.map((name) => [name, literalSyntax(typeOf(name), SAMPLES[name])]),
  ...SCALAR_NAMES.map((name) => [`array<${name}>`, literalSyntax(arrayOf(typeOf(name)), [SAMPLES[name]])]),
  ...INTERVAL_NAMES.map((name) => [name, literalSyntax(INTERVAL, INTERVALS[name])]),
]) as Readonly<Record<ArgumentName, LiteralSyntax>>;

/** A call, or anything else that makes one expression from several. */
export interface Subject {
  build(args: readonly Syntax[]): Syntax;
  readonly constants: readonly number[];
  /** What to try as a constant string, which must often be one of a few words, such as the name of a unit. */
  readonly words?: readonly string[];
}

export interface Outcome {
  /** More than one if the mode changes the type. */
  readonly types: readonly string[];
  readonly nulls: Nulls;
}

/** What can change an outcome besides the types. `setting` is the value of a constant such as `ignoreNA`. */
interface Mode {
  readonly ansi: boolean;
  readonly setting: boolean | string | undefined;
}

/** Returns the result's type and nullability, or undefined if the call does not bind in any mode. */
export function probe(subject: Subject, types: readonly ArgumentName[]): Outcome | undefined {
  const needs = (name: ScalarName): boolean => subject.constants.some((position) => types[position] === name);
  const settings = [undefined, ...(needs("boolean") ? [false] : []), ...(needs("string") ? (subject.words ?? []) : [])];
  const modes = settings
    .flatMap((setting) => [false, true].map((ansi): Mode => ({ ansi, setting })))
    .flatMap((mode) => {
      const result = resultOf(subject, types, mode, () => false);
      return result ? [{ mode, result }] : [];
    });
  if (modes.length === 0) return undefined;

  const canBeNull = (nullable: (position: number) => boolean): boolean =>
    modes.some(({ mode }) => resultOf(subject, types, mode, nullable)?.nullable);
  const nulls = (): Nulls => {
    if (modes.some(({ result }) => result.nullable)) return "always";
    if (!canBeNull(() => true)) return "never";
    const needsAll = types.every((type, kept) => type === "void" || !canBeNull((position) => position !== kept));
    return needsAll && types.length > 1 ? "all" : "any";
  };
  const names = modes.map(({ result }) => typeName(result.type).replaceAll(/\(\d+,\d+\)/g, ""));
  return { types: [...new Set(names)], nulls: nulls() };
}

function resultOf(
  subject: Subject,
  types: readonly ArgumentName[],
  { ansi, setting }: Mode,
  nullable: (position: number) => boolean,
): Field | undefined {
  const fields = types.map((type, position) => ({
    name: `a${position}`,
    type: LITERALS[type].type,
    nullable: type === "void" || nullable(position),
  }));
  const args = fields.map(({ name, type }, position): Syntax => {
    if (type.kind !== "interval" && !subject.constants.includes(position)) return { kind: "name", name };
    return setting !== undefined && typeof setting === type.kind
      ? literalSyntax(type, setting)
      : LITERALS[types[position]];
  });
  try {
    const select = [{ kind: "expression", expr: subject.build(args), alias: "result" }] as const;
    return bind({ select, from: { kind: "input" } }, fields, { ansi }).output[0];
  } catch (error) {
    if (error instanceof SinterError) return undefined;
    throw error;
  }
}
