/** Serialises plain data as tagged bytes: parameters, lists, maps, and the states of collections and reducers. */

import type { ArrayClass } from "../../columns/arrays.ts";
import { SinterError } from "../../core/errors.ts";
import { type ByteReader, type ByteWriter, damaged } from "./bytes.ts";

/** Positions in these two lists are stored, so only append to them. */
const TAGS = [
  "null",
  "undefined",
  "false",
  "true",
  "number",
  "bigint",
  "string",
  "seen",
  "date",
  "array",
  "set",
  "map",
  "object",
  "bare",
  "typed",
] as const;
const TYPED_ARRAYS: readonly ArrayClass<ArrayBufferView>[] = [
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
  BigInt64Array,
  BigUint64Array,
];

const MAX_DEPTH = 500;

/** Writes a value, preserving shared and circular references. `owner` names the value in error messages. */
export function writePlain(writer: ByteWriter, root: unknown, owner: string): void {
  let seen: Map<object, number> | undefined;
  const tag = (name: (typeof TAGS)[number]): void => writer.uint8(TAGS.indexOf(name));
  const refuse = (what: string): never => {
    throw new SinterError("STATE_NOT_SERIALIZABLE", `The state of ${owner} holds ${what}, so it cannot be stored.`, {
      hint: "Keep it to plain objects, arrays, typed arrays, Maps, Sets, Dates, and primitives other than symbols.",
    });
  };
  const items = (name: (typeof TAGS)[number], count: number, all: Iterable<unknown>, depth: number): void => {
    tag(name);
    writer.uint32(count);
    for (const item of all) write(item, depth + 1);
  };

  const write = (value: unknown, depth: number): void => {
    if (value === null || value === undefined || typeof value === "boolean") tag(`${value}`);
    else if (typeof value === "number") {
      tag("number");
      writer.float64(value);
    } else if (typeof value === "bigint" || typeof value === "string") {
      tag(typeof value === "string" ? "string" : "bigint");
      writer.string(String(value));
    } else if (typeof value !== "object") refuse(`a ${typeof value}`);
    else if (seen?.has(value)) {
      tag("seen");
      writer.uint32(seen.get(value) as number);
    } else writeObject(value, depth);
  };

  const writeObject = (value: object, depth: number): void => {
    if (depth > MAX_DEPTH) refuse(`more than ${MAX_DEPTH} levels`);
    seen ??= new Map();
    seen.set(value, seen.size);
    const Class = Object.getPrototypeOf(value)?.constructor;
    if (Class === Array) items("array", (value as unknown[]).length, value as unknown[], depth);
    else if (Class === Set) items("set", (value as Set<unknown>).size, value as Set<unknown>, depth);
    else if (Class === Map)
      items("map", (value as Map<unknown, unknown>).size, flat(value as Map<unknown, unknown>), depth);
    else if (Class === Object || Class === undefined)
      items(Class ? "object" : "bare", Object.keys(value).length, flat(Object.entries(value)), depth);
    else if (Class === Date) {
      tag("date");
      writer.float64((value as Date).getTime());
    } else if (TYPED_ARRAYS.includes(Class)) {
      tag("typed");
      writer.uint8(TYPED_ARRAYS.indexOf(Class));
      writer.uint32((value as Uint8Array).length);
      writer.raw(value as Uint8Array);
    } else refuse(`an instance of ${Class.name}`);
  };
  write(root, 0);
}

function* flat(entries: Iterable<readonly [unknown, unknown]>): Iterable<unknown> {
  for (const entry of entries) yield* entry;
}

export function readPlain(reader: ByteReader): unknown {
  const seen: object[] = [];
  const fill = <T extends object>(container: T, add: (container: T) => unknown): T => {
    seen.push(container);
    for (let count = reader.uint32(); count > 0; count--) add(container);
    return container;
  };
  const remember = <T extends object>(value: T): T => seen[seen.push(value) - 1] as T;

  const read = (depth: number): unknown => {
    if (depth > MAX_DEPTH + 1) throw damaged("its values nest too deeply");
    const next = (): unknown => read(depth + 1);
    const tag: (typeof TAGS)[number] | undefined = TAGS[reader.uint8()];
    switch (tag) {
      case "null":
        return null;
      case "undefined":
        return undefined;
      case "false":
      case "true":
        return tag === "true";
      case "number":
        return reader.float64();
      case "bigint":
        return readBigint(reader);
      case "string":
        return reader.string();
      case "seen": {
        const earlier = seen[reader.uint32()];
        if (earlier) return earlier;
        throw damaged("a value refers to nothing before it");
      }
      case "date":
        return remember(new Date(reader.float64()));
      case "array":
        return fill<unknown[]>([], (array) => array.push(next()));
      case "set":
        return fill(new Set(), (set) => set.add(next()));
      case "map":
        return fill(new Map(), (map) => map.set(next(), next()));
      case "object":
      case "bare":
        // Defining a property, unlike assigning it, makes `__proto__` a key like any other.
        return fill(tag === "bare" ? Object.create(null) : {}, (object) => {
          const key = next();
          if (typeof key !== "string") throw damaged("a key is not a string");
          Object.defineProperty(object, key, { value: next(), writable: true, enumerable: true, configurable: true });
        });
      case "typed": {
        const Class = TYPED_ARRAYS[reader.uint8()];
        if (Class) return remember(reader.raw(Class, reader.uint32()));
      }
    }
    throw damaged("a value has an unknown tag");
  };
  return read(0);
}

export function readBigint(reader: ByteReader): bigint {
  const digits = reader.string();
  if (/^-?\d+$/.test(digits)) return BigInt(digits);
  throw damaged("an integer is malformed");
}
