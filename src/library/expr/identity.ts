import { cached } from "../../core/collections/cached.ts";
import { typeName, type Value } from "../../core/types/types.ts";
import { childrenOf, type Expr } from "./nodes.ts";
import { memoize } from "./walk.ts";

/** Value numbering: returns a function that gives equal numbers to expressions that compute the same thing. */
export function identifier(): (expr: Expr) => number {
  const numbers = new Map<unknown, number>();
  const numberOf = (key: unknown): number => cached(numbers, key, () => numbers.size);
  const identify: (expr: Expr) => number = memoize((expr) => {
    let key = `${expr.kind} ${typeName(expr.type)}`;
    for (const child of childrenOf(expr)) key += ` ${identify(child)}`;
    // A user-defined function may share its name with a built-in, or with a helper that is private to an aggregate.
    if (expr.kind === "call" && expr.operation.callee) key += ` own ${numberOf(expr.operation.evaluate)}`;
    return numberOf(`${key}:${detail(expr)}`);
  });
  return identify;
}

function detail(expr: Expr): string | number {
  switch (expr.kind) {
    case "column":
      return expr.index;
    case "literal":
      return valueKey(expr.value);
    case "parameter":
    case "call":
      return expr.name;
    default:
      return "";
  }
}

/** A string that distinguishes a value from every other value of its type. */
export function valueKey(value: Value): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (value === null || typeof value !== "object") return Object.is(value, -0) ? "-0" : String(value);
  return `[${(Symbol.iterator in value ? [...(value as Iterable<Value>)] : Object.values(value)).map(valueKey)}]`;
}
