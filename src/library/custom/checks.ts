/** Validates the structure of definitions at run time, for callers that do not use TypeScript. */

import { SinterError } from "../../core/errors.ts";
import { isRecord } from "../../core/external/values.ts";
import { suggest } from "../../core/suggest.ts";
import type { Definition } from "./definitions.ts";

interface Rule {
  readonly expected: string;
  readonly optional?: boolean;
  test(value: unknown): boolean;
}

const isText = (value: unknown): boolean => typeof value === "string";
const optional = (rule: Rule): Rule => ({ ...rule, optional: true });

const TYPE: Rule = { expected: 'a type, such as "double"', test: isText };
const CLOSURE: Rule = { expected: "a function", test: (value) => typeof value === "function" };
const EXPRESSION: Rule = {
  expected: 'SQL text such as "0", js("..."), or an expression from the builder',
  test: (value) => isText(value) || (isRecord(value) && ("syntax" in value || "kind" in value)),
};

/** Operators are calls to functions with these names, so defining one would override the operator. */
const OPERATORS = /^(and|or|not|in|between|div|isnull|isnotnull|negative|positive)$/i;

const COMMON: Record<string, Rule> = {
  kind: optional({ expected: "left out", test: isText }),
  name: {
    expected: "letters, digits and underscores, and not the name of an operator",
    test: (value) => typeof value === "string" && /^[\p{L}_][\p{L}\p{N}_]*$/u.test(value) && !OPERATORS.test(value),
  },
  nulls: optional({ expected: "true or false", test: (value) => typeof value === "boolean" }),
};

const SIGNATURE: Record<string, Rule> = {
  args: {
    expected: 'a list of types, such as ["double"]',
    test: (value) => Array.isArray(value) && value.every(isText),
  },
  returns: TYPE,
};

const SLOT: Record<string, Rule> = { type: TYPE, initial: EXPRESSION, update: EXPRESSION, merge: EXPRESSION };

const RULES: Record<Definition["kind"], Record<string, Rule>> = {
  function: { ...COMMON, ...SIGNATURE, evaluate: CLOSURE },
  reducer: {
    ...COMMON,
    ...SIGNATURE,
    initial: CLOSURE,
    update: CLOSURE,
    merge: optional(CLOSURE),
    result: optional(CLOSURE),
  },
  aggregate: {
    ...COMMON,
    args: {
      expected: 'names and types, such as { x: "double" }',
      test: (value) => isRecord(value) && Object.values(value).every(isText),
    },
    slots: {
      expected: "an object with at least one slot",
      test: (value) => isRecord(value) && Object.keys(value).length > 0,
    },
    result: EXPRESSION,
    functions: optional({
      expected: "a list of what defineFunction gives",
      test: (value) => Array.isArray(value) && value.every((item) => isDefinition(item) && item.kind === "function"),
    }),
  },
};

export const isDefinition = (value: unknown): value is Definition =>
  isRecord(value) && Object.hasOwn(RULES, String(value.kind));

export const invalid = (reason: string, hint?: string): SinterError =>
  new SinterError("INVALID_DEFINITION", reason, { hint });

export function checkDefinitions(definitions: unknown): void {
  if (Array.isArray(definitions) && definitions.every(isDefinition)) return;
  const hint = "Make each with defineAggregate, defineReducer or defineFunction.";
  throw invalid("The functions option must be a list of definitions.", hint);
}

export function checkShape(kind: Definition["kind"], spec: unknown): void {
  const subject = `${kind} ${isRecord(spec) && isText(spec.name) ? spec.name : "definition"}`;
  checkParts(spec, RULES[kind], `the ${subject}`);
  if (kind !== "aggregate") return;
  for (const [name, slot] of Object.entries(spec.slots as object))
    checkParts(slot, SLOT, `slot ${name} of the ${subject}`);
}

function checkParts(
  spec: unknown,
  rules: Record<string, Rule>,
  subject: string,
): asserts spec is Record<string, unknown> {
  const names = Object.keys(rules).filter((name) => name !== "kind");
  if (!isRecord(spec)) throw invalid(`Expected an object for ${subject}.`, `Its parts are ${names.join(", ")}.`);
  const unknown = Object.keys(spec).find((name) => !Object.hasOwn(rules, name));
  if (unknown !== undefined) throw invalid(`There is no part named ${unknown} in ${subject}.`, suggest(unknown, names));
  for (const [name, { test, expected, optional }] of Object.entries(rules)) {
    if (spec[name] === undefined ? !optional : !test(spec[name]))
      throw invalid(`In ${subject}, ${name} must be ${expected}.`);
  }
}
