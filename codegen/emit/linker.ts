/** Prints values as the expressions that rebuild them. A user's text gets into a module only here, as a string literal. */

import { type Code, code } from "../../src/core/code/code.ts";
import { render } from "../../src/core/code/render.ts";
import { cached } from "../../src/core/collections/cached.ts";
import { SinterError } from "../../src/core/errors.ts";
import type { Origins } from "./origins.ts";
import { stringLiteral } from "./skeleton.ts";

/** A function of the compiler's, as rendered. Equal ones are declared once, unless each must be a `copy` of its own. */
class Generated {
  readonly source: string;
  readonly copy: boolean;

  constructor(source: string, copy: boolean) {
    this.source = source;
    this.copy = copy;
  }
}

/** A call that the module makes when it is loaded. */
export class Call {
  readonly callee: unknown;
  readonly args: readonly unknown[];

  constructor(callee: Generated | ((...args: never[]) => unknown), ...args: unknown[]) {
    this.callee = callee;
    this.args = args;
  }
}

/** The call that gives the value of some generated code. */
export function generated(value: Code, copy = false): Call {
  const { source, links } = render(code`generated`, value);
  const values = links.map((link) => link.value);
  return new Call(new Generated(source, copy), values);
}

/** `T`, in which a call may stand for any part. */
export type Deferred<T> = Call | (T extends (...args: never[]) => unknown ? T : DeferredParts<T>);
type DeferredParts<T> = T extends ReadonlyMap<unknown, unknown> ? T : { readonly [K in keyof T]: Deferred<T[K]> };

/** A value whose text is longer than this gets a name, so that it is written once. */
const LONGEST_INLINE = 60;

export class Linker {
  /** For each module, the local name of each export that is used. */
  readonly imports = new Map<string, Map<string, string>>();
  /** Each refers only to those before it. */
  readonly declarations: { readonly name: string; readonly initializer: string }[] = [];
  readonly #origins: Origins;
  readonly #names = new Map<string, string>();
  #imported = 0;

  constructor(origins: Origins) {
    this.#origins = origins;
  }

  print(value: unknown): string {
    if (value instanceof Call) return `${this.print(value.callee)}(${this.#list(value.args)})`;
    if (value instanceof Generated) return value.copy ? this.#declare(value.source) : this.#share(value.source);
    if (typeof value === "function") return this.#import(value);
    const text = this.#literal(value);
    return text.length > LONGEST_INLINE ? this.#share(text) : text;
  }

  #literal(value: unknown): string {
    if (typeof value === "string") return stringLiteral(value);
    if (typeof value === "bigint") return `${value}n`;
    if (typeof value !== "object" || value === null) return Object.is(value, -0) ? "-0" : String(value);
    if (Array.isArray(value)) return `[${this.#list(value)}]`;
    if (value instanceof Map || value instanceof Set || ArrayBuffer.isView(value))
      return `new ${value.constructor.name}([${this.#list([...(value as Iterable<unknown>)])}])`;
    if (Object.getPrototypeOf(value) !== Object.prototype)
      throw new TypeError(`A constant of class ${value.constructor?.name} is not plain data.`);
    const properties = Object.entries(value).flatMap(([key, item]) => {
      const name = key === "__proto__" ? '["__proto__"]' : stringLiteral(key);
      return item === undefined ? [] : `${name}: ${this.print(item)}`;
    });
    return `{ ${properties.join(", ")} }`;
  }

  #list(items: readonly unknown[]): string {
    return Array.from(items, (item) => this.print(item)).join(", ");
  }

  #import(value: unknown): string {
    const origin = this.#origins.get(value);
    if (!origin) {
      const reason = `The query calls a closure (${(value as () => void).name}) that the module cannot import.`;
      throw new SinterError("INVALID_DEFINITION", reason, {
        hint: "Export its definition from a module, and give that module's path as functions.",
      });
    }
    const names = cached(this.imports, origin.module, () => new Map());
    const local = cached(names, origin.name, () => `imported${this.#imported++}`);
    return local + origin.path.map((key) => `[${stringLiteral(key)}]`).join("");
  }

  #share(text: string): string {
    return cached(this.#names, text, () => this.#declare(text));
  }

  #declare(initializer: string): string {
    const name = `shared${this.declarations.length}`;
    this.declarations.push({ name, initializer });
    return name;
  }
}
