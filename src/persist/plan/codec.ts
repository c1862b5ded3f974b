/** Codecs between the parts of a query and JSON. The JSON is untrusted, so only the declared properties are read. */

import { SinterError } from "../../core/errors.ts";
import { isRecord } from "../../core/external/values.ts";

export interface Codec<T = unknown> {
  /** Returning undefined omits the property. */
  write(value: T): unknown;
  read(json: unknown): T;
}

export const malformed = (detail: string): SinterError =>
  new SinterError("PLAN_DAMAGED", `The saved plan is damaged: ${detail}.`, { hint: "Save it again from its query." });

function primitive<T>(type: "string" | "boolean"): Codec<T> {
  return {
    write: (value) => value,
    read(json) {
      if (typeof json !== type) throw malformed(`a ${type} is missing`);
      return json as T;
    },
  };
}

export const text: Codec<string> = primitive("string");
export const boolean: Codec<boolean> = primitive("boolean");

export const optional = <T>(codec: Codec<T>): Codec<T | undefined> => ({
  write: (value) => (value === undefined ? undefined : codec.write(value)),
  read: (json) => (json === undefined ? undefined : codec.read(json)),
});

/** A boolean for which false and absent mean the same. */
export const flag: Codec<boolean | undefined> = { ...optional(boolean), write: (value) => value || undefined };

export const list = <T>(item: Codec<T>, fewest = 0): Codec<readonly T[]> => ({
  write: (values) => values.map((value) => item.write(value)),
  read(json) {
    if (!Array.isArray(json) || json.length < fewest) throw malformed("a list is missing");
    return Array.from(json, (value) => item.read(value));
  },
});

type Properties = Readonly<Record<string, Codec<never> | Codec>>;

/** An object with these properties, always written in this order. */
export function record<T>(properties: Properties): Codec<T> {
  const convert = (source: Record<string, unknown>, direction: keyof Codec): Record<string, unknown> => {
    const entries = Object.entries(properties).map(([name, codec]) => [name, codec[direction](source[name] as never)]);
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  };
  return {
    write: (value) => convert(value as Record<string, unknown>, "write"),
    read(json) {
      if (!isRecord(json)) throw malformed("an object is missing");
      return convert(json, "read") as T;
    },
  };
}

/** A union of records, discriminated by `kind`. */
export function variant<T extends { readonly kind: string }>(kinds: Readonly<Record<T["kind"], Properties>>): Codec<T> {
  const entries = Object.entries<Properties>(kinds);
  const codecs = new Map(entries.map(([kind, rest]) => [kind, record<T>({ kind: text, ...rest })]));
  const codecOf = (value: unknown): Codec<T> => {
    const codec = isRecord(value) && codecs.get(value.kind as string);
    if (!codec) throw malformed("a node has an unknown kind");
    return codec;
  };
  return { write: (value) => codecOf(value).write(value), read: (json) => codecOf(json).read(json) };
}
