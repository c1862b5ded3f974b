/** Turns the binder's answers into the decision trees of src/builder/typing/rule.ts, as TypeScript text. */

import type { ScalarName } from "../../src/builder/typing/shape.ts";
import type { Syntax } from "../../src/expr/syntax.ts";
import type { Signature } from "../../src/functions/record.ts";
import type { FunctionRecord } from "../../src/plan/binder/catalog.ts";
import { BOOLEAN, decimal } from "../../src/types/types.ts";
import { probe, SCALAR_NAMES, type Subject, typeOf } from "./probe.ts";

/** The argument lists to try. */
interface Domain {
  readonly counts: readonly number[];
  /** The position that stands for itself and any number of further arguments. */
  readonly restAt?: number | undefined;
  /** The one type to try at a position, where trying them all would only cost time. */
  readonly pinned?: readonly (ScalarName | undefined)[];
}

/** Up to this many arguments, every combination of types is tried. */
const EXHAUSTIVE = 2;

/** The rule of a call that takes no scalar types at all. */
const UNKNOWN = 'Gives<string, "always">';

export function ruleOfRecord(record: FunctionRecord): string {
  const overloads: readonly Signature[] = record.overloads;
  const counts = overloads.flatMap(({ args, rest }) => (rest ? [args.length, args.length + 1] : [args.length]));
  const longest = Math.max(...counts);
  const pinned = Array.from({ length: longest > EXHAUSTIVE ? longest : 0 }, (_, position) => {
    const accepted = new Set(overloads.flatMap(({ args, rest }) => args[position] ?? rest ?? []));
    return SCALAR_NAMES.find((name) => accepted.size === 1 && accepted.has(name) && name !== "decimal");
  });
  return ruleOf(
    { build: (args) => ({ kind: "call", name: record.name, args }), constants: constantsOf(record) },
    { counts, pinned, restAt: overloads.some(({ rest }) => rest) ? longest - 1 : undefined },
  );
}

/** The rules of CASE, over its values, and of CAST to each type. */
export function rulesOfSyntax(): [name: string, rule: string][] {
  const when: Syntax = { kind: "parameter", name: "condition" };
  const choice: Subject = {
    build: ([value, otherwise]) => ({
      kind: "case",
      branches: [{ when: { kind: "cast", operand: when, type: BOOLEAN }, value }],
      otherwise,
    }),
    constants: [],
  };
  const casts = SCALAR_NAMES.map((name): [string, string] => {
    // The narrowest decimal stands for all as a target, being the likeliest to overflow into null.
    const type = name === "decimal" ? decimal(1, 1) : typeOf(name);
    return [
      `cast to ${name}`,
      ruleOf({ build: ([operand]) => ({ kind: "cast", operand, type }), constants: [] }, { counts: [1] }),
    ];
  });
  return [["case", ruleOf(choice, { counts: [2], restAt: 1 })], ...casts];
}

export function constantsOf({ overloads }: { readonly overloads: readonly Signature[] }): number[] {
  return [...new Set(overloads.flatMap(({ constants = [] }) => constants))];
}

function ruleOf(subject: Subject, { counts, restAt, pinned = [] }: Domain): string {
  // The types that are not tried get an implicit cast, which only for these two targets never gives null.
  const castMayGiveNull = pinned.some((name) => name && name !== "boolean" && name !== "string");

  function leaf(types: readonly ScalarName[]): string | undefined {
    const outcome = counts.includes(types.length) ? probe(subject, types) : undefined;
    if (!outcome) return undefined;
    const nulls = outcome.nulls !== "never" && castMayGiveNull ? "always" : outcome.nulls;
    return `Gives<${union(outcome.types)}, "${nulls}">`;
  }

  /** The rule for the calls that start with these types. Calls that do not bind are left out: no row has their type. */
  function after(types: readonly ScalarName[]): string | undefined {
    const position = types.length;
    const cases = new Map<string, string[]>();
    const add = (rule: string | undefined, names: readonly string[]): void => {
      if (rule) cases.set(rule, [...(cases.get(rule) ?? []), ...names]);
    };
    add(leaf(types), ["absent"]);
    if (position < Math.max(...counts)) {
      const only = pinned[position];
      for (const name of only ? [only] : SCALAR_NAMES) add(after([...types, name]), only ? SCALAR_NAMES : [name]);
    }
    if (cases.size <= 1) return [...cases.keys()][0];
    const printed = [...cases].map(([rule, names]) => `[${union(names)}, ${rule}]`).join(" | ");
    return `By<${position}, ${printed}${position === restAt ? ", true" : ""}>`;
  }

  return after([]) ?? UNKNOWN;
}

const union = (names: readonly string[]): string => names.map((name) => JSON.stringify(name)).join(" | ");
