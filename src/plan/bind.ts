/** From a front end's query to a plan. */

import type { DataType, Field } from "../core/types/types.ts";
import type { Syntax } from "../frontend/syntax/expression.ts";
import type { Query } from "../frontend/syntax/query.ts";
import type { Expr } from "../library/expr/nodes.ts";
import { Aggregation } from "./binder/aggregation.ts";
import { Catalog, type FunctionRecord } from "./binder/catalog.ts";
import { type Context, ExpressionBinder } from "./binder/expressions.ts";
import { Parameters } from "./binder/parameters.ts";
import { collected, outputOf, type Relation } from "./binder/relation.ts";
import { namedColumns, resolve, Scope } from "./binder/scope.ts";
import { QuerySize } from "./binder/size.ts";
import { bindQuery } from "./binder/sources.ts";
import type { Pipeline, Plan } from "./plan.ts";
import { lowerDistinct } from "./rules/distinct.ts";
import { prune } from "./rules/prune.ts";
import { rewrite } from "./tree.ts";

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
  const root = finishedPipeline(relation) ?? (finishedPipeline(collected(relation)) as Pipeline);
  const output = outputOf(
    root,
    relation.columns.map(({ name }) => name),
  );
  return { root: rewrite(prune(root), lowerDistinct), output, parameters: used };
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

function contextOf({ ansi = false, functions, parameters }: BindOptions): Context {
  return { ansi, catalog: new Catalog(functions), parameters: new Parameters(parameters), size: new QuerySize() };
}

/** The relation's source, if that is a pipeline which already gives exactly the relation's rows. */
function finishedPipeline({ source, input, operators, columns }: Relation): Pipeline | undefined {
  const isUnchanged =
    operators.length === 0 &&
    columns.length === input.length &&
    columns.every(({ expr }, position) => expr.kind === "column" && expr.index === position);
  return isUnchanged && source.kind === "pipeline" && source.pipeline.sink.kind === "collect"
    ? source.pipeline
    : undefined;
}
