import { typeName, type Value } from "../types/types.ts";
import { childrenOf, type Expr } from "./nodes.ts";
import { memoize } from "./walk.ts";

/** A function that gives two expressions the same number exactly when they are the same computation. */
export function identifier(): (expr: Expr) => number {
  const numbers = new Map<string, number>();
  const identify: (expr: Expr) => number = memoize((expr) => {
    let key = `${expr.kind} ${typeName(expr.type)}`;
    for (const child of childrenOf(expr)) key += ` ${identify(child)}`;
    key += `:${detail(expr)}`;
    const number = numbers.get(key) ?? numbers.size;
    numbers.set(key, number);
    return number;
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
      return expr.name;
    case "call":
      // A caller's function may have the name of a built-in.
      return expr.operation.callee ? `${expr.name} own` : expr.name;
    default:
      return "";
  }
}

/** Text that tells a value from every other of its type. */
export function valueKey(value: Value): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (value === null || typeof value !== "object") return Object.is(value, -0) ? "-0" : String(value);
  return `[${(Symbol.iterator in value ? [...(value as Iterable<Value>)] : Object.values(value)).map(valueKey)}]`;
}
