/** A query with all that gives it its meaning, as JSON to store and as a fingerprint. `docs/storage.md` describes both. */

import { SinterError } from "../../core/errors.ts";
import type { Field } from "../../core/types/types.ts";
import type { Syntax } from "../../frontend/syntax/expression.ts";
import { type Query, syntaxIn } from "../../frontend/syntax/query.ts";
import type { AggregateDefinition, Definition } from "../../library/custom/definitions.ts";
import { digest } from "../state/checksum.ts";
import { tooNew } from "../state/state.ts";
import { boolean, type Codec, flag, isRecord, list, malformed, optional, record, text } from "./codec.ts";
import { dataType, Grammar } from "./grammar.ts";

export interface Question {
  readonly query: Query;
  readonly schema: readonly Field[] | undefined;
  readonly ansi: boolean;
  readonly nanIsNull: boolean;
  readonly definitions: readonly Definition[];
}

/** What `kernel.toJSON()` gives and `compile` takes. Its other properties are the format's own. */
export interface SavedPlan {
  readonly format: "sinter-plan";
  readonly version: number;
}

const FORMAT = "sinter-plan";
const VERSION = 1;

/** Declared aggregates are stored whole. What holds a closure is only named, and the caller gives it again. */
interface Stored extends Omit<Question, "definitions"> {
  readonly aggregates: readonly AggregateDefinition[];
  readonly closures: readonly string[];
}

export const isSavedPlan = (value: unknown): value is SavedPlan => isRecord(value) && value.format === FORMAT;

export function savePlan(question: Question): SavedPlan {
  const stored = storedOf(question);
  return { format: FORMAT, version: VERSION, ...{ checksum: checksumOf(stored) }, ...write(stored, true) };
}

export function readStored(saved: SavedPlan): Stored {
  const { version, expressions, texts } = saved as unknown as Record<string, unknown>;
  if (version !== VERSION) throw typeof version === "number" ? tooNew("plan", version) : malformed("it has no version");
  const grammar = new Grammar(true);
  grammar.load(expressions, texts);
  return codecOf(grammar).read(saved);
}

export function loadPlan(saved: SavedPlan, given: readonly Definition[]): Question {
  const stored = readStored(saved);
  if (!("checksum" in saved) || saved.checksum !== checksumOf(stored)) throw malformed("its checksum is wrong");

  const closures = stored.closures.map((name) => {
    const definition = given.find((other) => other.name.toLowerCase() === name);
    if (definition) return definition;
    throw new SinterError(
      "UNRESOLVED_ROUTINE",
      `The saved plan calls ${name}, which holds a closure and so is not stored in it.`,
      {
        hint: "Pass its definition in the functions option.",
      },
    );
  });
  const { query, schema, ansi, nanIsNull, aggregates } = stored;
  return {
    query,
    schema,
    ansi: ansi ?? false,
    nanIsNull: nanIsNull ?? false,
    definitions: [...aggregates, ...closures],
  };
}

/**
 * Equal for two questions whose states may merge. It covers the query as parsed, so not its layout or comments, and of
 * the schema only the columns that are read and what `*` made of them.
 */
export function fingerprintOf(question: Question, read: readonly Field[], output: readonly Field[]): string {
  const byName = read.toSorted((a, b) => (a.name < b.name ? -1 : 1));
  return checksumOf({ ...storedOf(question), schema: [...byName, ...output] });
}

/** The definitions that a saved plan only names. */
export function closuresOf(question: Question): Definition[] {
  const { closures } = storedOf(question);
  return question.definitions.filter(({ name }) => closures.includes(name.toLowerCase()));
}

/** Of the content as read, so that a store which reorders JSON's keys does no harm. */
export const checksumOf = (stored: Stored): string => digest(JSON.stringify(write(stored, false)));

function write(stored: Stored, places: boolean): object {
  const grammar = new Grammar(places);
  return { ...(codecOf(grammar).write(stored) as object), expressions: grammar.nodes, texts: grammar.texts };
}

function storedOf({ definitions, ...question }: Question): Stored {
  const called = new Set([...syntaxIn(question.query)].map((node) => node.kind === "call" && node.name.toLowerCase()));
  const byName = new Map(definitions.map((definition) => [definition.name.toLowerCase(), definition]));
  const aggregates: AggregateDefinition[] = [];
  const closures: string[] = [];
  for (const name of [...byName.keys()].filter((name) => called.has(name)).sort()) {
    const definition = byName.get(name);
    if (definition?.kind === "aggregate" && !definition.functions?.length) aggregates.push(definition);
    else closures.push(name);
  }
  return { ...question, aggregates, closures };
}

function codecOf({ query, expression }: Grammar): Codec<Stored> {
  const formula: Codec<string | Syntax> = {
    write: (source) => (typeof source === "string" ? source : expression.write(source)),
    read: (json) => (typeof json === "string" ? json : expression.read(json)),
  };
  const aggregate = record<AggregateDefinition>({
    kind: { write: () => undefined, read: () => "aggregate" },
    name: text,
    nulls: flag,
    args: ordered(text),
    slots: ordered(record({ type: text, initial: formula, update: formula, merge: formula })),
    result: formula,
  });
  return record({
    schema: optional(list(record({ name: text, type: dataType, nullable: boolean }))),
    ansi: flag,
    nanIsNull: flag,
    query,
    aggregates: list(aggregate),
    closures: list(text),
  });
}

/** An object whose order matters, as a list of names and values. */
function ordered<T>(codec: Codec<T>): Codec<Readonly<Record<string, T>>> {
  const entries = list(record<{ name: string; value: T }>({ name: text, value: codec }));
  return {
    write: (object) => entries.write(Object.entries(object).map(([name, value]) => ({ name, value }))),
    read: (json) => Object.fromEntries(entries.read(json).map(({ name, value }) => [name, value])),
  };
}
