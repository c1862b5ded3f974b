/**
 * Expresses a reducer as a formula with two slots. A numeric state is stored unboxed in the slot `number`, and any
 * other state in the slot `boxed`. Both are null until the group's first row. A state may switch between the two.
 */

import { type Code, code, constant } from "../../core/code/code.ts";
import { boxUnlessNumber, isNumber, stateOf } from "../../core/collections/reducer-state.ts";
import { collectionType } from "../../core/collections/validate.ts";
import { BOOLEAN, type DataType, DOUBLE, type Value, VOID } from "../../core/types/types.ts";
import { callSyntax, literalSyntax, type Syntax } from "../../frontend/syntax/expression.ts";
import type { Formula } from "../aggregates/record.ts";
import { local } from "../aggregates/slots.ts";
import type { Operation } from "../expr/operation.ts";
import type { Callable } from "../functions/record.ts";

import { type Closure, callOf, externalCodes, externalValues, opaqueCall, typedCall } from "./closures.ts";
import type { ReducerDefinition } from "./definitions.ts";

const name = (text: string, qualifier?: string): Syntax => ({ kind: "name", name: text, qualifier });
const choose = (when: Syntax, value: Syntax, otherwise: Syntax): Syntax => ({
  kind: "case",
  branches: [{ when, value }],
  otherwise,
});
type Closures = Record<string, Closure> & { merge?: Closure };

const NULL = literalSyntax(VOID, null);

const variadic = (callee: string, operation: Operation): Callable => local(callee, [], operation, "any");

const IS_NUMBER = variadic("is_number", {
  returns: BOOLEAN,
  evaluate: (state) => typeof state === "number",
  emit: (state) => code`${isNumber}(${state})`,
});
const AS_NUMBER = variadic("as_number", { returns: DOUBLE, evaluate: (state) => state, emit: (state) => state });

export function reducerFormula(definition: ReducerDefinition, types: readonly DataType[], returns: DataType): Formula {
  const { name: callee, nulls } = definition;
  const { initial, update, merge, result = identity } = definition as unknown as Closures;
  const current = ([number, boxed]: Value[]): unknown => stateOf(number, boxed, initial);
  const emitCurrent = ([number, boxed]: Code[]): Code => code`${stateOf}(${number}, ${boxed}, ${constant(initial)})`;
  const boxing = (step: string, evaluate: (...args: Value[]) => unknown, emit: Operation["emit"]): Callable =>
    variadic(
      `${callee}.${step}`,
      opaqueCall(callee, {
        evaluate: (...args) => boxUnlessNumber(evaluate(...args)),
        emit: (...args) => code`${boxUnlessNumber}(${emit(...args)})`,
      }),
    );

  const functions = [
    IS_NUMBER,
    AS_NUMBER,
    boxing(
      "update_number",
      (number, ...args) => update(number, ...externalValues(args, types)),
      (number, ...args) => callOf(update, [number, ...externalCodes(args, types)]),
    ),
    boxing(
      "update_boxed",
      (boxed, ...args) => update(current([null, boxed]), ...externalValues(args, types)),
      (boxed, ...args) => callOf(update, [emitCurrent([code`null`, boxed]), ...externalCodes(args, types)]),
    ),
    boxing(
      "merge",
      (...slots) => merge?.(current(slots), current(slots.slice(2))),
      (...slots) => callOf(merge, [emitCurrent(slots), emitCurrent(slots.slice(2))]),
    ),
    variadic(
      `${callee}.result`,
      typedCall(callee, returns, {
        evaluate: (...slots) => result(current(slots)),
        emit: (...slots) => (result === identity ? emitCurrent(slots) : callOf(result, [emitCurrent(slots)])),
      }),
    ),
  ];

  const args = types.map((_, i) => `x${i}`);
  const [number, boxed] = [name("number"), name("boxed")];
  const [left, right] = ["left", "right"].map((side) => [name("number", side), name("boxed", side)]);
  // Each of these is one node in both slots' expressions, so the closure is called once.
  const fromNumber = callSyntax(`${callee}.update_number`, number, ...args.map((arg) => name(arg)));
  const fromBoxed = callSyntax(`${callee}.update_boxed`, boxed, ...args.map((arg) => name(arg)));
  const merged = callSyntax(`${callee}.merge`, ...left, ...right);
  const numberIn = (state: Syntax): Syntax =>
    choose(callSyntax("is_number", state), callSyntax("as_number", state), NULL);
  const boxIn = (state: Syntax, stale: Syntax): Syntax => choose(callSyntax("is_number", state), stale, state);
  const notNumber = callSyntax("isnull", number);
  const nothingLater = callSyntax("and", callSyntax("isnull", right[0]), callSyntax("isnull", right[1]));
  return {
    args,
    acceptsNulls: nulls,
    ordered: true,
    unmergeable: !merge,
    functions,
    slots: {
      number: {
        type: DOUBLE,
        initial: NULL,
        update: choose(notNumber, numberIn(fromBoxed), numberIn(fromNumber)),
        merge: choose(nothingLater, left[0], numberIn(merged)),
      },
      boxed: {
        type: collectionType("box", []),
        initial: NULL,
        update: choose(notNumber, boxIn(fromBoxed, NULL), boxIn(fromNumber, boxed)),
        merge: choose(nothingLater, left[1], boxIn(merged, NULL)),
      },
    },
    result: callSyntax(`${callee}.result`, number, boxed),
  };
}

const identity: Closure = (state) => state;
