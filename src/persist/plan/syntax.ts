/** The JSON form of queries and declared aggregates. Users store it, so any change needs a new format version. */

import { cached } from "../../core/collections/cached.ts";
import type { Span } from "../../core/errors.ts";
import { isRecord, toInternal, toJson } from "../../core/external/values.ts";
import { FIELD_SIZES, type Interval } from "../../core/types/interval.ts";
import { type DataType, INTERVAL, isFloating, typeName, type Value } from "../../core/types/types.ts";
import { parseType } from "../../frontend/sql/schema.ts";
import { childrenOfSyntax, MAX_NESTING, type NameSyntax, type Syntax } from "../../frontend/syntax/expression.ts";
import { bottomUp } from "../../frontend/syntax/graph.ts";
import type { Query, SelectItem, Source } from "../../frontend/syntax/query.ts";
import { boolean, type Codec, flag, list, malformed, optional, record, text, variant } from "./codec.ts";

export const dataType: Codec<DataType> = { write: typeName, read: (json) => parseType(text.read(json)) };

/** Only a constant can be an interval. */
const literalType: Codec<DataType> = {
  ...dataType,
  read: (json) => (json === "interval" ? INTERVAL : dataType.read(json)),
};

/**
 * Expression nodes are stored in one list, each after its operands, and are referred to by position, so a shared node
 * is written once. If `withSpans` is set, the source texts that errors quote are stored in a second list.
 */
export class SyntaxCodecs {
  readonly nodes: unknown[] = [];
  readonly texts: string[] = [];
  readonly expression: Codec<Syntax>;
  readonly query: Codec<Query>;
  readonly #node: Codec<Syntax>;
  readonly #positions = new Map<string, number>();
  readonly #read: Syntax[] = [];

  constructor(withSpans: boolean) {
    const span: Codec<Span | undefined> = {
      write: (span) => (withSpans && span ? [this.#textPosition(span.text), span.start, span.end] : undefined),
      read: (json) => this.#readSpan(json),
    };
    const expression: Codec<Syntax> = { write: (node) => this.#positionOf(node), read: (json) => this.#nodeAt(json) };
    const direction = { descending: flag, nullsFirst: optional(boolean) };
    const order = optional(list(record({ expr: expression, ...direction })));
    const name = { name: text, qualifier: optional(text), span };
    const node = variant<Syntax>({
      name,
      literal: { type: literalType, value: { write: (value: unknown) => value, read: (json: unknown) => json }, span },
      parameter: { name: text, span },
      call: {
        name: { ...text, write: (name: string) => name.toLowerCase() },
        args: list(expression),
        distinct: flag,
        filter: optional(expression),
        ignoreNulls: optional(boolean),
        withinGroup: order,
        span,
      },
      cast: { operand: expression, type: dataType, orNull: flag, span },
      case: {
        branches: list(record({ when: expression, value: expression }), 1),
        otherwise: optional(expression),
        span,
      },
    });
    this.#node = {
      write: (syntax) =>
        node.write(syntax.kind === "literal" ? { ...syntax, value: writeLiteral(syntax.value, syntax.type) } : syntax),
      read(json) {
        const syntax = node.read(json);
        return syntax.kind === "literal" ? { ...syntax, value: readLiteral(syntax.value, syntax.type) } : syntax;
      },
    };

    let depth = 0;
    const nested: Codec<Query> = {
      write: (query) => this.query.write(query),
      read: (json) => {
        if (++depth > MAX_NESTING) throw malformed("its queries nest too deeply");
        return this.query.read(json);
      },
    };
    const aliased = { alias: optional(text), columns: optional(list(text)), span };
    const from = variant<Source>({
      // The input's name is only a label, so fingerprints and checksums leave it out.
      input: { name: withSpans ? optional(text) : { ...optional(text), write: () => undefined }, ...aliased },
      subquery: { query: nested, ...aliased },
      values: { rows: list(list(expression, 1), 1), ...aliased },
      range: { args: list(expression), ...aliased },
    });
    const item = variant<SelectItem>({
      expression: { expr: expression, alias: optional(text) },
      star: { qualifier: optional(text), except: optional(list(variant<NameSyntax>({ name }))), span },
    });
    this.expression = expression;
    this.query = record<Query>({
      select: list(item, 1),
      distinct: flag,
      from: optional(from),
      where: optional(expression),
      groupBy: optional(list(expression)),
      groupByAll: flag,
      having: optional(expression),
      orderBy: order,
      orderByAll: optional(record(direction)),
      limit: optional(expression),
      offset: optional(expression),
    });
  }

  /** Loads the lists of nodes and texts. Call this before reading anything that refers to them. */
  load(nodes: unknown, texts: unknown): void {
    for (const entry of list(text).read(texts)) this.texts.push(entry);
    if (!Array.isArray(nodes)) throw malformed("its expressions are missing");
    for (const json of nodes) this.#read.push(this.#node.read(json));
  }

  readonly #positionOf: (node: Syntax) => number = bottomUp(childrenOfSyntax, (node) => {
    const json = this.#node.write(node);
    return cached(this.#positions, JSON.stringify(json), () => this.nodes.push(json) - 1);
  });

  #nodeAt(json: unknown): Syntax {
    const node = typeof json === "number" ? this.#read[json] : undefined;
    if (!node) throw malformed("an expression is missing");
    return node;
  }

  #textPosition(source: string): number {
    const known = this.texts.indexOf(source);
    return known < 0 ? this.texts.push(source) - 1 : known;
  }

  #readSpan(json: unknown): Span | undefined {
    if (!Array.isArray(json) || !json.every(Number.isInteger)) return undefined;
    const [position, start, end] = json;
    const source = this.texts[position];
    const isInside = source !== undefined && 0 <= start && start <= end && end <= source.length;
    return isInside ? { text: source, start, end } : undefined;
  }
}

/** Literals are stored in the form that `Table.toJSON` uses for values. */
function writeLiteral(value: Value, type: DataType): Value {
  if (type.kind !== "interval" || value === null) return toJson(value, type) as Value;
  const { amount, from, to } = value as Interval;
  return { amount: String(amount), from, to };
}

function readLiteral(json: unknown, type: DataType): Value {
  const read = () => (type.kind === "interval" ? readInterval(json) : toInternal(fromJson(json, type), type));
  const value = json === undefined ? undefined : read();
  if (value === undefined) throw malformed(`a constant is not a valid ${typeName(type)}`);
  return value;
}

const isInteger = (json: unknown): json is string => typeof json === "string" && /^-?\d{1,40}$/.test(json);

function readInterval(json: unknown): Value | undefined {
  if (!isRecord(json)) return undefined;
  const { amount, from, to } = json;
  const known = [from, to].every((field) => typeof field === "string" && Object.hasOwn(FIELD_SIZES, field));
  return known && isInteger(amount) ? { amount: BigInt(amount), from, to } : undefined;
}

function fromJson(json: unknown, type: DataType): unknown {
  if (type.kind === "array" && Array.isArray(json)) return json.map((item) => fromJson(item, type.element));
  if (type.kind === "bigint" && isInteger(json)) return BigInt(json);
  return isFloating(type) && typeof json === "string" ? Number(json) : json;
}
