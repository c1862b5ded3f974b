/** The three ways to define a function. Each checks its definition at once, so a mistake shows where it was made. */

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

/** An aggregate made of expressions, which is compiled just as a built-in is. */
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

/** An aggregate made of closures, over any state. */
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

/** A scalar function made of a closure. */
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
