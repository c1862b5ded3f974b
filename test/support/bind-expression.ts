import type { Field } from "../../src/core/types/types.ts";
import type { Syntax } from "../../src/frontend/syntax/expression.ts";
import type { Expr } from "../../src/library/expr/nodes.ts";
import type { BindOptions } from "../../src/plan/bind.ts";
import { Aggregation } from "../../src/plan/binder/aggregation.ts";
import { Catalog } from "../../src/plan/binder/catalog.ts";
import { ExpressionBinder } from "../../src/plan/binder/expressions.ts";
import { Parameters } from "../../src/plan/binder/parameters.ts";
import { namedColumns, resolve, Scope } from "../../src/plan/binder/scope.ts";
import { QuerySize } from "../../src/plan/binder/size.ts";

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

function contextOf({ ansi = false, functions, parameters }: BindOptions) {
  return { ansi, catalog: new Catalog(functions), parameters: new Parameters(parameters), size: new QuerySize() };
}
