/** The three ways to define a function. Each validates at once, so that an error points at the definition. */

import type { Syntax } from "../frontend/syntax/expression.ts";
import { checkShape } from "../library/custom/checks.ts";
import type {
  AggregateDefinition,
  AggregateSpec,
  Definition,
  ExpressionSource,
  FunctionDefinition,
  FunctionSpec,
  ReducerDefinition,
  ReducerSpec,
  ResultIfNeeded,
} from "../library/custom/definitions.ts";
import { recordOf } from "../plan/binder/definitions.ts";

/** Defines an aggregate from expressions. It is compiled in the same way as a built-in aggregate. */
export function defineAggregate(spec: AggregateSpec): AggregateDefinition {
  checkShape("aggregate", spec);
  const plain = (source: ExpressionSource): string | Syntax => (typeof source === "string" ? source : source.syntax);
  const slots = Object.entries(spec.slots).map(([name, { type, initial, update, merge }]) => [
    name,
    { type, initial: plain(initial), update: plain(update), merge: plain(merge) },
  ]);
  return checked({
    ...spec,
    kind: "aggregate",
    args: { ...spec.args },
    slots: Object.fromEntries(slots),
    result: plain(spec.result),
  });
}

/** Defines an aggregate from JavaScript functions. Its state can be any value. */
export function defineReducer<
  const Args extends readonly string[],
  const Returns extends string,
  State,
  const Nulls extends boolean = false,
>(
  spec: ReducerSpec<Args, Returns, Nulls, State> & ResultIfNeeded<NoInfer<State>, Returns>,
): ReducerDefinition<Returns> {
  return checked({ ...spec, kind: "reducer" } as ReducerDefinition<Returns>);
}

/** Defines a scalar function from a JavaScript function. */
export function defineFunction<
  const Args extends readonly string[],
  const Returns extends string,
  const Nulls extends boolean = false,
>(spec: FunctionSpec<Args, Returns, Nulls>): FunctionDefinition<Returns> {
  return checked({ ...spec, kind: "function" } as FunctionDefinition<Returns>);
}

function checked<D extends Definition>(definition: D): D {
  Object.freeze(definition);
  recordOf(definition);
  return definition;
}
