import { Aggregate, type Argument, type ArgumentTree } from "../../frontend/builder/call.ts";
import { argumentOf, Expression } from "../../frontend/builder/expression.ts";
import type { Typed, TypeNamed } from "../../frontend/builder/typing/shape.ts";
import { invalid, isDefinition } from "./checks.ts";
import type { AggregateDefinition, Definition, FunctionDefinition, ReducerDefinition } from "./definitions.ts";

interface Called<Type extends string, Args extends readonly Argument[]> {
  readonly typed: Typed<Type, true>;
  readonly columns: ArgumentTree<Args[number]>["columns"];
}

/** Calls a user-defined function from the builder. The function need not also be in the `functions` option. */
export function call<Returns extends string, const Args extends readonly Argument[]>(
  definition: FunctionDefinition<Returns>,
  ...args: Args
): Expression<Called<TypeNamed<Returns>, Args>>;
export function call<Returns extends string, const Args extends readonly Argument[]>(
  definition: ReducerDefinition<Returns>,
  ...args: Args
): Aggregate<Called<TypeNamed<Returns>, Args>>;
export function call<const Args extends readonly Argument[]>(
  definition: AggregateDefinition,
  ...args: Args
): Aggregate<Called<string, Args>>;
export function call(definition: Definition, ...args: readonly Argument[]): Expression {
  if (!isDefinition(definition))
    throw invalid("call takes what defineAggregate, defineReducer or defineFunction gives.");
  const syntax = { kind: "call", name: definition.name, args: args.map((arg) => argumentOf(arg)), definition } as const;
  return definition.kind === "function" ? new Expression(syntax) : new Aggregate(syntax);
}
