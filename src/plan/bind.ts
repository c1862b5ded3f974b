/** From a front end's query to a plan. */

import { SinterError } from "../errors.ts";
import type { Expr } from "../expr/nodes.ts";
import type { Syntax } from "../expr/syntax.ts";
import type { DataType, Field } from "../types/types.ts";
import { Aggregation } from "./binder/aggregation.ts";
import { Catalog, type FunctionRecord } from "./binder/catalog.ts";
import { type Context, ExpressionBinder } from "./binder/expressions.ts";
import { Parameters } from "./binder/parameters.ts";
import { closed, type Relation } from "./binder/relation.ts";
import { namedColumns, resolve, Scope } from "./binder/scope.ts";
import { bindSelect } from "./binder/select.ts";
import type { Plan } from "./plan.ts";
import { prune } from "./prune.ts";
import type { Query, Source } from "./query.ts";

export interface BindOptions {
  readonly ansi?: boolean | undefined;
  readonly functions?: readonly FunctionRecord[] | undefined;
  /** The types of parameters. One that is left out takes its type from where it stands. */
  readonly parameters?: ReadonlyMap<string, DataType> | undefined;
}

export function bind(query: Query, schema: readonly Field[] | undefined, options: BindOptions = {}): Plan {
  const context = contextOf(options);
  const relation = bindQuery(query, schema, context);
  const { inferred, used } = context.parameters;
  if (inferred.size > 0) {
    return bind(query, schema, { ...options, parameters: new Map([...(options.parameters ?? []), ...inferred]) });
  }
  const { source, stages, input } = isClosed(relation) ? relation : collected(relation);
  const output = input.map((field, position) => ({ ...field, name: relation.columns[position].name }));
  return { source, stages: prune(stages), output, parameters: used };
}

/** Binds an expression that stands alone. It may hold aggregates, and then only its type means anything. */
export function bindExpression(syntax: Syntax, schema: readonly Field[], options: BindOptions = {}): Expr {
  const context = contextOf(options);
  const scopes = [new Scope(namedColumns(schema))];
  const aggregation = new Aggregation(context, schema.length, scopes);
  return new ExpressionBinder(context, {
    resolve: (name) => resolve(name, scopes),
    aggregate: (call, record) => aggregation.add(call, record),
  }).bind(syntax);
}

export function contextOf({ ansi = false, functions, parameters }: BindOptions): Context {
  return { ansi, catalog: new Catalog(functions), parameters: new Parameters(parameters) };
}

function bindQuery(query: Query, schema: readonly Field[] | undefined, context: Context): Relation {
  return bindSelect(query, bindSource(query.from, schema, context), context);
}

function bindSource(source: Source | undefined, schema: readonly Field[] | undefined, context: Context): Relation {
  if (!source) return { source: { kind: "unit" }, stages: [], input: [], filters: [], columns: [] };
  if (source.kind === "subquery") {
    const relation = bindQuery(source.query, schema, context);
    return { ...relation, columns: relation.columns.map((entry) => ({ ...entry, qualifier: source.alias })) };
  }
  const input = schema ?? source.schema;
  if (!input) {
    throw new SinterError("MISSING_SCHEMA", "The query reads an input, but there is no schema for it.", {
      span: source.span,
      hint: "Give compile the schema option, or give query the data.",
    });
  }
  const columns = namedColumns(input, source.alias ?? source.name?.split(".").at(-1));
  return { source: { kind: "input" }, stages: [], input, filters: [], columns };
}

/** Whether the last closed stage already gives just the relation's rows. */
function isClosed({ stages, input, filters, columns }: Relation): boolean {
  return (
    stages.at(-1)?.sink.kind === "collect" &&
    filters.length === 0 &&
    columns.length === input.length &&
    columns.every(({ expr }, position) => expr.kind === "column" && expr.index === position)
  );
}

function collected(relation: Relation): Relation {
  const { columns } = relation;
  return closed(
    relation,
    { kind: "collect", columns: columns.map(({ expr }) => expr), order: [] },
    columns.map(({ name }) => name),
  );
}
