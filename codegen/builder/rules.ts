/** Turns the binder's answers into the decision trees of src/frontend/builder/typing/rule.ts, as TypeScript text. */

import { BOOLEAN, decimal } from "../../src/core/types/types.ts";
import type { ArgumentName, ScalarName } from "../../src/frontend/builder/typing/shape.ts";
import { parseQuery } from "../../src/frontend/sql/parse.ts";
import { childrenOfSyntax, type Syntax } from "../../src/frontend/syntax/expression.ts";
import type { Signature } from "../../src/library/functions/record.ts";
import { type BuiltInRecord, constantsOf, orderedForms, plainForms } from "../forms.ts";
import { ARRAY_NAMES, INTERVAL_NAMES, probe, SCALAR_NAMES, type Subject, typeOf } from "./probe.ts";

/** The argument lists to try. */
interface Domain {
  readonly counts: readonly number[];
  /** The position that stands for itself and any number of further arguments. */
  readonly restAt?: number | undefined;
  /** The one type to try at a position, where trying them all would only cost time. */
  readonly pinned?: readonly (ScalarName | undefined)[];
  /** The types to try at a position besides the scalars. */
  readonly others?: readonly (readonly ArgumentName[])[];
}

/** Up to this many arguments, every combination of types is tried. */
const EXHAUSTIVE = 2;

/** The rule of a call that takes none of the types that are tried. */
const UNKNOWN = 'Gives<string, "always">';

export function rulesOfRecord(record: BuiltInRecord): [name: string, rule: string][] {
  const { name } = record;
  const words = wordsOf(record);
  const rule = (forms: readonly Signature[], build: Subject["build"]): string =>
    ruleOf({ build, constants: constantsOf(forms), words }, domainOf(forms));
  const plain: [string, string] = [name, rule(plainForms(record), (args) => ({ kind: "call", name, args }))];
  const ordered = orderedForms(record);
  if (ordered.length === 0) return [plain];
  const sorted = rule(ordered, ([expr, ...args]) => ({ kind: "call", name, args, withinGroup: [{ expr }] }));
  return [plain, [`${name} within group`, sorted]];
}

function domainOf(forms: readonly Signature[]): Domain {
  const counts = forms.flatMap(({ args, rest }) => (rest ? [args.length, args.length + 1] : [args.length]));
  const longest = Math.max(0, ...counts);
  const accepted = Array.from(
    { length: longest },
    (_, position) => new Set(forms.flatMap(({ args, rest }) => args[position] ?? rest ?? [])),
  );
  const only = (kinds: ReadonlySet<string>): ScalarName | undefined =>
    SCALAR_NAMES.find((name) => kinds.size === 1 && kinds.has(name) && name !== "decimal");
  return {
    counts,
    restAt: forms.some(({ rest }) => rest) ? longest - 1 : undefined,
    pinned: longest > EXHAUSTIVE ? accepted.map(only) : [],
    others: accepted.map((kinds) => [
      ...(kinds.has("array") ? ARRAY_NAMES : []),
      ...(kinds.has("interval") ? INTERVAL_NAMES : []),
    ]),
  };
}

/** The strings in a record's examples. Where a word decides the result's type, the examples must show each type. */
function wordsOf({ examples }: BuiltInRecord): string[] {
  const within = (node: Syntax): string[] =>
    node.kind === "literal" && typeof node.value === "string" ? [node.value] : childrenOfSyntax(node).flatMap(within);
  const items = examples.flatMap(([sql]) => parseQuery(`SELECT ${sql}`).select);
  return [...new Set(items.flatMap((item) => (item.kind === "expression" ? within(item.expr) : [])))];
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
    // The narrowest decimal represents all decimal targets, because it is the most likely to overflow to null.
    const type = name === "decimal" ? decimal(1, 1) : typeOf(name);
    return [
      `cast to ${name}`,
      ruleOf({ build: ([operand]) => ({ kind: "cast", operand, type }), constants: [] }, { counts: [1] }),
    ];
  });
  return [["case", ruleOf(choice, { counts: [2], restAt: 1 })], ...casts];
}

function ruleOf(subject: Subject, { counts, restAt, pinned = [], others = [] }: Domain): string {
  // The types that are not tried get an implicit cast, which only for these two targets never gives null.
  const castMayGiveNull = pinned.some((name) => name && name !== "boolean" && name !== "string");

  function leaf(types: readonly ArgumentName[]): string | undefined {
    const outcome = counts.includes(types.length) ? probe(subject, types) : undefined;
    if (!outcome) return undefined;
    const nulls = outcome.nulls !== "never" && castMayGiveNull ? "always" : outcome.nulls;
    return `Gives<${union(outcome.types)}, "${nulls}">`;
  }

  /** The rule for the calls that start with these types. Calls that do not bind are left out: no row has their type. */
  function after(types: readonly ArgumentName[]): string | undefined {
    const position = types.length;
    const cases = new Map<string, string[]>();
    const add = (rule: string | undefined, names: readonly string[]): void => {
      if (rule) cases.set(rule, [...(cases.get(rule) ?? []), ...names]);
    };
    add(leaf(types), ["absent"]);
    if (position < Math.max(...counts)) {
      const only = pinned[position];
      const tried = only ? [only] : [...SCALAR_NAMES, ...(others[position] ?? [])];
      for (const name of tried) add(after([...types, name]), only ? SCALAR_NAMES : [name]);
    }
    if (cases.size <= 1) return [...cases.keys()][0];
    const printed = [...cases].map(([rule, names]) => `[${union(names)}, ${rule}]`).join(" | ");
    return `By<${position}, ${printed}${position === restAt ? ", true" : ""}>`;
  }

  return after([]) ?? UNKNOWN;
}

const union = (names: readonly string[]): string => names.map((name) => JSON.stringify(name)).join(" | ");
