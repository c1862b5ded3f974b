/** Learns what a call returns by asking the binder, once for each combination of argument types. */

import type { Nulls } from "../../src/builder/typing/rule.ts";
import type { ScalarName } from "../../src/builder/typing/shape.ts";
import { SinterError } from "../../src/errors.ts";
import type { Syntax } from "../../src/expr/syntax.ts";
import { bind } from "../../src/plan/bind.ts";
import { type DataType, decimal, type Field, typeName, type Value } from "../../src/types/types.ts";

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

export const SCALAR_NAMES = Object.keys(SAMPLES) as ScalarName[];

/** The widest decimal stands for all, being the likeliest to overflow into null. */
export const typeOf = (name: ScalarName): DataType => (name === "decimal" ? decimal(38, 10) : { kind: name });

/** A call, or anything else that makes one expression from several. */
export interface Subject {
  build(args: readonly Syntax[]): Syntax;
  readonly constants: readonly number[];
}

export interface Outcome {
  /** More than one if the mode changes the type. */
  readonly types: readonly string[];
  readonly nulls: Nulls;
}

/** What can change an outcome besides the types. `flag` is the value of a boolean constant, such as `ignoreNA`. */
interface Mode {
  readonly ansi: boolean;
  readonly flag: boolean;
}

/** Undefined if the subject takes these types in no mode. */
export function probe(subject: Subject, types: readonly ScalarName[]): Outcome | undefined {
  const flags = subject.constants.some((position) => types[position] === "boolean") ? [true, false] : [true];
  const modes = flags
    .flatMap((flag) => [false, true].map((ansi): Mode => ({ ansi, flag })))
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
  types: readonly ScalarName[],
  { ansi, flag }: Mode,
  nullable: (position: number) => boolean,
): Field | undefined {
  const fields = types.map((type, position) => ({
    name: `a${position}`,
    type: typeOf(type),
    nullable: type === "void" || nullable(position),
  }));
  const args = fields.map(
    ({ name, type }, position): Syntax =>
      subject.constants.includes(position)
        ? { kind: "literal", type, value: type.kind === "boolean" ? flag : SAMPLES[types[position]] }
        : { kind: "name", name },
  );
  try {
    const select = [{ kind: "expression", expr: subject.build(args), alias: "result" }] as const;
    return bind({ select, from: { kind: "input" } }, fields, { ansi }).output[0];
  } catch (error) {
    if (error instanceof SinterError) return undefined;
    throw error;
  }
}
