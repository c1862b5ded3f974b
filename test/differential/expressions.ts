/**
 * Generates well-typed expressions as SQL text. A call is drawn from a function record's signatures and examples, and
 * is kept if the binder accepts it, so a new record is covered with no change here.
 */

import { SinterError } from "../../src/core/errors.ts";
import { quoteName } from "../../src/core/suggest.ts";
import { BOOLEAN, isFloating, isIntegral, isNumeric, isOrdered, typeName } from "../../src/core/types/types.ts";
import { parseExpression, parseQuery } from "../../src/frontend/sql/parse.ts";
import { childrenOfSyntax } from "../../src/frontend/syntax/expression.ts";
import { AGGREGATE_FUNCTIONS } from "../../src/library/aggregates/index.ts";
import { SCALAR_FUNCTIONS } from "../../src/library/functions/index.ts";
import { bindExpression } from "../support/bind-expression.ts";
import { literalOf, MARK, SPREADS, TYPES } from "./values.ts";

const ATTEMPTS = 6;

/** The parameters that set the size of a result. They are kept small, or each row would take megabytes. */
const SIZES = ["times", "width"];

const FAMILIES = {
  integral: isIntegral,
  floating: isFloating,
  numeric: isNumeric,
  ordered: isOrdered,
  any: () => true,
};

/** Returns a predicate for the types that an entry of a signature's `args` accepts. */
export const accepting = (accepted) => FAMILIES[accepted] ?? (({ kind }) => kind === accepted);

const ARRAY = SCALAR_FUNCTIONS.find(({ name }) => name === "array");

const isWritten = ({ fromClause }) => !fromClause;

const exactly = (type) => (other) => typeName(other) === typeName(type);

/** The records that can give a boolean, which conditions would seldom find by chance. */
const PREDICATES = SCALAR_FUNCTIONS.filter(({ examples }) =>
  examples.some(([, result]) => /^(true|false)$/.test(result)),
);

/** Operators are drawn more often, because they are the most common calls and the compiler optimises them most. */
const favouringOperators = (choices, records) =>
  choices.pick(choices.oneIn(3) ? records.filter(({ name }) => /^\W/.test(name)) : records);

/**
 * Draws terms, `{ sql, type, wellConditioned }`, over some columns. A term is well-conditioned if it is a column,
 * constant or cast of well-conditioned values. `context` holds the `choices`, the `ansi` mode, the `params` drawn so
 * far, and their types as `parameters`. It may hold the records of user-defined `functions`.
 */
export class Expressions {
  #context;
  #choices;
  #fields;
  #leaves;

  /** `leaves` are the terms to build on, if not the columns themselves. */
  constructor(context, fields, leaves = fields.map((field) => ({ ...field, sql: quoteName(field.name) }))) {
    this.#context = context;
    this.#choices = context.choices;
    this.#fields = fields;
    this.#leaves = leaves;
  }

  /** A term of at most this depth, and if possible of a type that `wanted` accepts. */
  term(depth, wanted = isOrdered) {
    const shape = depth > 0 ? this.#choices.below(8) : 0;
    const drawn = shape < 2 ? undefined : this.#compound(shape, depth, wanted);
    const term = drawn && !wanted(drawn.type) ? this.#cast(drawn, this.#typeFor(wanted)) : drawn;
    return term && wanted(term.type) ? term : this.#leaf(wanted);
  }

  condition(depth) {
    const record = favouringOperators(this.#choices, PREDICATES);
    return this.call(record, depth, exactly(BOOLEAN)) ?? this.#leaf(exactly(BOOLEAN));
  }

  /** A call of the record, scalar or aggregate, or undefined if none that was drawn binds. */
  call(record, depth, wanted = () => true) {
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const name = quoteName(this.#choices.pick([record.name, ...(record.aliases ?? [])]));
      const { args, keys = [], order = "", nulls = "" } = this.#callParts(record, attempt === 0 ? depth - 1 : 0);
      const list = args.map(({ sql }) => sql).join(", ");
      const distinct = record.aggregate && this.#choices.oneIn(8) ? "DISTINCT " : "";
      const filter = record.aggregate && this.#choices.oneIn(8) ? ` FILTER (WHERE ${this.condition(1).sql})` : "";
      const term = this.#bind(`${name}(${distinct}${list})${order}${filter}${nulls}`);
      const wellConditionedArguments = [...args, ...keys].every(({ wellConditioned }) => wellConditioned);
      if (term && wanted(term.type))
        return {
          ...term,
          aggregate: record.aggregate && record.name,
          wellConditionedArguments,
          distinct: distinct !== "",
        };
    }
    return undefined;
  }

  /** Draws the arguments. An aggregate that supports them sometimes also gets WITHIN GROUP or a null treatment. */
  #callParts(record, depth) {
    const choices = this.#choices;
    const ordered = exampleCalls(record).filter(({ withinGroup }) => withinGroup);
    if (ordered.length === 0 || (record.overloads.some(isWritten) && !choices.oneIn(3))) {
      const nulls = record.argumentsOf && choices.oneIn(4) ? choices.pick([" IGNORE NULLS", " RESPECT NULLS"]) : "";
      return { args: this.#arguments(record, depth), nulls };
    }
    const args = choices
      .pick(ordered)
      .args.map(({ kind, span }) =>
        kind === "literal" ? { sql: span.text.slice(span.start, span.end), wellConditioned: true } : this.term(depth),
      );
    const keys = choices.list(1, 2, () => this.term(depth));
    const items = keys.map(({ sql }) => sql + choices.pick(["", " DESC", " NULLS LAST"]));
    return { args, keys, order: ` WITHIN GROUP (ORDER BY ${items.join(", ")})` };
  }

  #arguments(record, depth) {
    const choices = this.#choices;
    const { args, rest, constants = [] } = choices.pick(record.overloads.filter(isWritten));
    const signature = [...args, ...(rest ? choices.list(0, 3, () => rest) : [])];
    const terms = [];
    for (const [position, accepted] of signature.entries()) {
      const examples = exampleConstants(record, position);
      const sibling = terms[signature.indexOf(accepted)];
      if (
        examples.length > 0 &&
        (constants.includes(position) || accepted === "interval" ? !choices.oneIn(3) : position > 0 && choices.oneIn(4))
      ) {
        terms.push({ sql: choices.pick(examples), wellConditioned: constants.includes(position) });
      } else if (constants.includes(position)) terms.push(this.#constant(this.#typeFor(accepting(accepted))));
      else if (SIZES.includes(record.params?.[position]))
        terms.push({ sql: `(${this.term(depth, isIntegral).sql}) % 9` });
      else if (accepted === "array") terms.push(this.call(ARRAY, depth + 1) ?? this.term(depth));
      // Sometimes any type is allowed, to cover the implicit casts.
      else if (choices.oneIn(8)) terms.push(this.term(depth));
      else
        terms.push(this.term(depth, sibling?.type && !choices.oneIn(3) ? exactly(sibling.type) : accepting(accepted)));
    }
    return terms;
  }

  #compound(shape, depth, wanted) {
    if (shape === 2) return this.#cast(this.term(depth - 1), this.#typeFor(wanted));
    if (shape > 3) return this.call(this.#scalar(), depth);
    const branch = () => `WHEN ${this.condition(depth - 1).sql} THEN ${this.term(depth - 1, wanted).sql}`;
    const branches = this.#choices.list(1, 2, branch).join(" ");
    return this.#bind(
      `CASE ${branches}${this.#choices.oneIn(3) ? "" : ` ELSE ${this.term(depth - 1, wanted).sql}`} END`,
    );
  }

  #scalar() {
    const own = this.#context.functions?.filter(({ aggregate }) => !aggregate);
    return own && this.#choices.oneIn(20)
      ? this.#choices.pick(own)
      : favouringOperators(this.#choices, SCALAR_FUNCTIONS);
  }

  #leaf(wanted) {
    const choices = this.#choices;
    const shape = choices.below(10);
    if (shape < 7 && this.#leaves.length > 0) {
      const fitting = this.#leaves.filter(({ type }) => wanted(type));
      const term =
        fitting.length > 0 ? choices.pick(fitting) : this.#cast(choices.pick(this.#leaves), this.#typeFor(wanted));
      if (term && wanted(term.type)) return term;
    }
    return shape === 9 ? this.#parameter(this.#typeFor(wanted)) : this.#constant(this.#typeFor(wanted));
  }

  #typeFor(wanted) {
    const fitting = TYPES.filter(wanted);
    return this.#choices.pick(fitting.length > 0 ? fitting : TYPES);
  }

  #value(type) {
    const spread = this.#choices.pick(["wellConditioned", "small", "edges"]);
    return {
      value: this.#choices.oneIn(12) ? null : SPREADS[spread](type, this.#choices),
      wellConditioned: spread === "wellConditioned",
    };
  }

  /** A literal, or a parameter where no literal has the type. */
  #constant(type) {
    const { value, wellConditioned } = this.#value(type);
    const literal = this.#bind(literalOf(value, type));
    return literal ? { ...literal, wellConditioned } : this.#parameter(type);
  }

  #parameter(type) {
    const { params, parameters } = this.#context;
    const name = `${MARK}_p${Object.keys(params).length}`;
    const { value, wellConditioned } = this.#value(type);
    params[name] = value;
    parameters.set(name, type);
    return { sql: `CAST(:${name} AS ${typeName(type)})`, type, wellConditioned };
  }

  #cast({ sql, wellConditioned }, type) {
    const term = this.#bind(`${this.#choices.oneIn(4) ? "TRY_CAST" : "CAST"}(${sql} AS ${typeName(type)})`);
    return term && { ...term, wellConditioned: wellConditioned && isNumeric(type) };
  }

  /** Binds the text. The binder is given the parameters' types, because it would otherwise treat them as constants. */
  #bind(sql) {
    const { ansi, parameters, functions } = this.#context;
    const syntax = parseExpression(sql);
    try {
      return { sql, type: bindExpression(syntax, this.#fields, { ansi, parameters, functions }).type };
    } catch (error) {
      if (error instanceof SinterError) return undefined;
      throw error;
    }
  }
}

const EXAMPLE_CALLS = new Map([...SCALAR_FUNCTIONS, ...AGGREGATE_FUNCTIONS].map((record) => [record, callsOf(record)]));

const exampleCalls = (record) => EXAMPLE_CALLS.get(record) ?? [];

function callsOf({ name, aliases = [], examples }) {
  const within = (node) => [node, ...childrenOfSyntax(node).flatMap(within)];
  return examples
    .flatMap(([sql]) => parseQuery(`SELECT ${sql}`).select.flatMap(({ expr }) => (expr ? within(expr) : [])))
    .filter((node) => node.kind === "call" && [name, ...aliases].includes(node.name));
}

/** The constants that the record's examples pass at a position: the patterns, units and fractions that it understands. */
function exampleConstants(record, position) {
  return exampleCalls(record)
    .map(({ args }) => args[position])
    .filter((arg) => arg?.kind === "literal" && arg.span)
    .map(({ span, type, value }) =>
      type.kind === "string" ? literalOf(value, type) : span.text.slice(span.start, span.end),
    )
    .filter((sql) => sql !== "*");
}
