import { typeName, type Value } from "../../core/types/types.ts";
import { childrenOf, type Expr } from "./nodes.ts";
import { memoize } from "./walk.ts";

/** A function that gives two expressions the same number exactly when they are the same computation. */
export function identifier(): (expr: Expr) => number {
  const numbers = new Map<unknown, number>();
  const numberOf = (key: unknown): number => {
    if (!numbers.has(key)) numbers.set(key, numbers.size);
    return numbers.get(key) as number;
  };
  const identify: (expr: Expr) => number = memoize((expr) => {
    let key = `${expr.kind} ${typeName(expr.type)}`;
    for (const child of childrenOf(expr)) key += ` ${identify(child)}`;
    // A caller's function may have the name of a built-in, or of one that another aggregate keeps to itself.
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

/** Text that tells a value from every other of its type. */
export function valueKey(value: Value): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (value === null || typeof value !== "object") return Object.is(value, -0) ? "-0" : String(value);
  return `[${(Symbol.iterator in value ? [...(value as Iterable<Value>)] : Object.values(value)).map(valueKey)}]`;
}
