/** Translates acorn's tree to Sinter's syntax. Only the listed node types are accepted, and nothing is evaluated. */

import type * as acorn from "acorn";
import { at, invalidArgument, SinterError, type Span } from "../../core/errors.ts";
import { suggest } from "../../core/suggest.ts";
import { BIGINT, DOUBLE, INT } from "../../core/types/types.ts";
import { literalOf } from "../builder/literal.ts";
import { jsCallName, MAX_NESTING, type Syntax, tooDeep } from "../syntax/expression.ts";
import { describeUnsupported, GLOBAL } from "./unsupported.ts";

type Node = acorn.AnyNode;

const NAMESPACES = new Map<string, object>([
  ["Math", Math],
  ["Number", Number],
]);

const CONSTANTS = new Map([
  ["undefined", null],
  ["NaN", NaN],
  ["Infinity", Infinity],
]);

/** Sinter's function names ignore case, so `Array(...)` or `Date(...)` would otherwise call an unrelated function. */
const GLOBAL_FUNCTIONS = new Set(["Array", "Date", "Function", "Map", "Object", "RegExp", "eval", "require"]);

/** The qualifiers of the two states in an aggregate's `merge` expression. */
const SIDES = new Set(["left", "right"]);

const MAX_OPERANDS = 10_000;

const nameOf = (node: Node): string => (node.type === "Identifier" ? node.name : "");
const textOf = (node: Node): string | undefined =>
  node.type === "Literal" && typeof node.value === "string" ? node.value : undefined;
const isNull = (syntax: Syntax): boolean => syntax.kind === "literal" && syntax.value === null;

export class Translator {
  readonly #text: string;
  readonly #spellings: ReadonlySet<string>;
  #depth = 0;

  /** `spellings` lists the supported operators and functions, such as `+`, `Math.abs` and `.trim`. */
  constructor(text: string, spellings: ReadonlySet<string>) {
    this.#text = text;
    this.#spellings = spellings;
  }

  /** `isTest` means that only truthiness matters, so the operands of `&&` and `||` may have different types. */
  translate(node: Node, isTest = false): Syntax {
    const span = this.#spanOf(node);
    if (++this.#depth > MAX_NESTING) throw tooDeep(span);
    const syntax = at(span, () => this.#node(node, isTest));
    this.#depth--;
    return { ...syntax, span };
  }

  #spanOf({ start, end }: Node): Span {
    return { text: this.#text, start, end };
  }

  #node(node: Node, isTest: boolean): Syntax {
    switch (node.type) {
      case "Literal":
        if (node.regex) throw unsupported(node);
        return literal(node.value);
      case "Identifier":
        return identifier(node);
      case "TemplateLiteral":
        return this.#template(node);
      case "UnaryExpression":
        return this.#unary(node);
      case "BinaryExpression":
        return this.#binary(node);
      case "LogicalExpression":
        return this.#logical(node, isTest && node.operator !== "??");
      case "ConditionalExpression":
        return call("?:", [this.translate(node.test, true), ...this.#all([node.consequent, node.alternate])]);
      case "MemberExpression":
        return this.#member(node);
      case "CallExpression":
        return node.callee.type === "MemberExpression" ? this.#method(node.callee, node.arguments) : this.#call(node);
      default:
        throw unsupported(node);
    }
  }

  #all(nodes: readonly Node[]): Syntax[] {
    return checkOperandCount(nodes).map((node) => this.translate(node));
  }

  #template({ quasis, expressions }: acorn.TemplateLiteral): Syntax {
    const [head, ...texts] = quasis.map(({ value }) => value.cooked);
    const parts = this.#all(expressions).flatMap((part, i) => (texts[i] ? [part, literal(texts[i])] : [part]));
    return parts.length > 0 ? call(".concat", [literal(head), ...parts]) : literal(head);
  }

  #unary(node: acorn.UnaryExpression): Syntax {
    const { operator, argument } = node;
    if (!this.#spellings.has(operator)) throw unsupported(node);
    const value = operator === "-" && argument.type === "Literal" ? argument.value : undefined;
    if (typeof value === "number" || typeof value === "bigint") return literal(-value);
    return call(operator, [this.translate(argument, operator === "!")]);
  }

  /** A chain such as `a + b - c` is a left-deep tree. A loop reads it, so its length does not count as nesting. */
  #binary(node: acorn.BinaryExpression): Syntax {
    const chain = [node];
    for (let { left } = node; left.type === "BinaryExpression"; { left } = left) chain.push(left);
    let result = this.translate(chain[chain.length - 1].left);
    for (const link of chain.reverse()) {
      const span = this.#spanOf(link);
      result = { ...at(span, () => this.#operation(link, [result, this.translate(link.right)])), span };
    }
    return result;
  }

  #operation(node: acorn.BinaryExpression, args: readonly Syntax[]): Syntax {
    if (!this.#spellings.has(node.operator)) throw unsupported(node);
    if (!/^[=!]=/.test(node.operator) || !args.some(isNull)) return call(node.operator, args);
    const name = node.operator.startsWith("=") ? "isnull" : "isnotnull";
    return { kind: "call", name, args: [isNull(args[0]) ? args[1] : args[0]] };
  }

  /** A chain of one operator is one call, so its length does not count as depth. */
  #logical(node: acorn.LogicalExpression, isTest: boolean): Syntax {
    const operands: Node[] = [];
    let rest: Node = node;
    for (; rest.type === "LogicalExpression" && rest.operator === node.operator; rest = rest.left) {
      operands.push(rest.right);
    }
    const args = checkOperandCount([rest, ...operands.reverse()]).map((operand) => {
      const value = this.translate(operand, isTest);
      return isTest ? { ...call("Boolean", [value]), span: value.span } : value;
    });
    return call(node.operator, args);
  }

  #member(node: acorn.MemberExpression): Syntax {
    const owner = nameOf(node.object);
    const name = node.computed ? textOf(node.property) : nameOf(node.property);
    if (name === undefined) throw unsupported(node);
    if (SIDES.has(owner)) return { kind: "name", qualifier: owner, name };
    const namespace = NAMESPACES.get(owner);
    if (!namespace && name === "length") return call(".length", [this.translate(node.object)]);
    const value = namespace && /^[A-Z]/.test(name) && Object.getOwnPropertyDescriptor(namespace, name)?.value;
    if (typeof value !== "number") throw unsupported(node);
    return literal(value);
  }

  #method(callee: acorn.MemberExpression, args: readonly Node[]): Syntax {
    const { object, property } = callee;
    if (callee.computed) throw unsupported(callee);
    const name = nameOf(property);
    if (object.type === "ArrayExpression" && name === "includes") {
      const items = object.elements.filter((item) => item !== null);
      if (items.length < object.elements.length || args.length !== 1) throw unsupported(object);
      return call("[].includes", this.#all([...args, ...items]));
    }
    const isStatic = NAMESPACES.has(nameOf(object));
    const prefix = isStatic ? `${nameOf(object)}.` : ".";
    const operands = this.#all(isStatic ? args : [object, ...args]);
    const known = [...this.#spellings].filter((spelling) => spelling.startsWith(prefix) && spelling !== ".length");
    if (known.includes(prefix + name)) return call(prefix + name, operands);
    throw new SinterError("UNSUPPORTED_FEATURE", `${prefix}${name}() is not supported in js().`, {
      span: this.#spanOf(property),
      hint: suggest(prefix + name, known),
    });
  }

  #call(node: acorn.CallExpression): Syntax {
    const name = nameOf(node.callee);
    if (name === "") throw unsupported(node);
    if (GLOBAL_FUNCTIONS.has(name)) throw unsupported(node, GLOBAL);
    if (name === "col" || name === "param") return quotedName(name, node.arguments);
    if (name === "Boolean" && node.arguments.length === 1) return call(name, [this.translate(node.arguments[0], true)]);
    const args = this.#all(node.arguments);
    if (this.#spellings.has(name)) return call(name, args);
    return { kind: "call", name, args: name.toLowerCase() === "count" && args.length === 0 ? [literal(1)] : args };
  }
}

const call = (spelling: string, args: readonly Syntax[]): Syntax => ({
  kind: "call",
  name: jsCallName(spelling),
  args,
});

/** A 32-bit integer becomes an int, which is the type that Sinter's functions take for a position or a count. */
function literal(value: unknown): Syntax {
  if (typeof value === "number") return { kind: "literal", type: Object.is(value | 0, value) ? INT : DOUBLE, value };
  if (typeof value !== "bigint") return literalOf(value);
  if (BigInt.asIntN(64, value) === value) return { kind: "literal", type: BIGINT, value };
  throw new SinterError("INVALID_NUMERIC_LITERAL_RANGE", "This does not fit a 64-bit bigint.", {
    hint: "Leave out the `n` to make it a number.",
  });
}

function identifier(node: acorn.Identifier): Syntax {
  const { name } = node;
  if (CONSTANTS.has(name)) return literal(CONSTANTS.get(name));
  if (name === "globalThis") throw unsupported(node, GLOBAL);
  return /^\$./.test(name) ? { kind: "parameter", name: name.slice(1) } : { kind: "name", name };
}

function quotedName(callee: "col" | "param", args: readonly Node[]): Syntax {
  const name = args.length === 1 ? textOf(args[0]) : undefined;
  if (name !== undefined) return { kind: callee === "col" ? "name" : "parameter", name };
  throw invalidArgument(`${callee} takes one name, in quotes.`, `Write \`${callee}("unit price")\`.`);
}

function checkOperandCount(nodes: readonly Node[]): readonly Node[] {
  if (nodes.length <= MAX_OPERANDS) return nodes;
  throw new SinterError("LIMIT_EXCEEDED", `This has more than the limit of ${MAX_OPERANDS} operands.`, {
    hint: "Split it into several.",
  });
}

function unsupported(node: Node, [what, hint] = describeUnsupported(node)): SinterError {
  return new SinterError("UNSUPPORTED_FEATURE", `${what} is not supported in js().`, { hint });
}
