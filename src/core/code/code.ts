/**
 * JavaScript source as a type of its own. The only way to write text into it is the literal part of a `code` template,
 * so nothing that a user typed can become code.
 */

/**
 * A value that generated code receives by reference. A `helper` is an exported function, which a standalone module can
 * import.
 */
export interface Reference {
  readonly kind: "helper" | "constant";
  readonly value: unknown;
}

/** An expression that is evaluated once, before any row. */
export interface Hoisted {
  readonly kind: "hoisted";
  readonly code: Code;
}

export type Part = string | Code | Reference | Hoisted;

class Code {
  readonly kind = "code";
  readonly parts: readonly Part[];

  constructor(parts: readonly Part[]) {
    this.parts = parts;
  }
}

export type { Code };

/** The values that a `code` template accepts. Strings are excluded, so that user text cannot become source. */
export type Fragment = Code | number | bigint | boolean | ((...args: never[]) => unknown);

export function code(text: TemplateStringsArray, ...fragments: Fragment[]): Code {
  const parts: Part[] = [text[0]];
  fragments.forEach((fragment, index) => {
    parts.push(toPart(fragment), text[index + 1]);
  });
  return new Code(parts);
}

/** Passes a value to generated code by reference, such as a string, a user's closure or a lookup table. */
export const constant = (value: unknown): Code => new Code([{ kind: "constant", value }]);

/** Hoists an expression that does not depend on the row out of the loop. The expression must not throw. */
export const once = (expression: Code): Code => new Code([{ kind: "hoisted", code: expression }]);

export function join(items: readonly Code[], separator: Code = code`, `): Code {
  return new Code(items.flatMap((item, index) => (index === 0 ? [item] : [separator, item])));
}

export const lines = (statements: readonly Code[]): Code => join(statements, code`\n`);

/** Builds an `if` statement, and omits a branch that is empty. */
export function ifElse(condition: Code, then: Code, otherwise: Code): Code {
  if (otherwise.parts.length === 0) return code`if (${condition}) {\n${then}\n}`;
  if (then.parts.length === 0) return code`if (!(${condition})) {\n${otherwise}\n}`;
  return code`if (${condition}) {\n${then}\n} else {\n${otherwise}\n}`;
}

function toPart(fragment: Fragment): Part {
  if (fragment instanceof Code) return fragment;
  switch (typeof fragment) {
    case "function":
      return { kind: "helper", value: fragment };
    case "boolean":
      return String(fragment);
    case "bigint":
      return fragment < 0n ? `(${fragment}n)` : `${fragment}n`;
    case "number":
      // Parentheses keep `a - ${-1}` from printing as a decrement.
      return Object.is(fragment, -0) ? "(-0)" : fragment < 0 ? `(${fragment})` : String(fragment);
    default:
      throw new TypeError(`A ${typeof fragment} cannot be written into code. Pass it through constant().`);
  }
}
