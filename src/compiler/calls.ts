import { type Code, code } from "../code/code.ts";
import type { CallExpr, Expr } from "../expr/nodes.ts";
import type { Form } from "../expr/operation.ts";
import { isLong } from "../types/types.ts";
import type { Emitter, Result } from "./emitter.ts";
import { anyOf, type Representation, type Val } from "./value.ts";

/** Emits a call, with only the null tests that its arguments need. */
export function emitCall(emitter: Emitter, call: CallExpr): Val {
  const { writer } = emitter;
  const { form = call.operation, narrow, nullable } = emitter.facts(call);
  const { acceptsNulls, lastFirst, impure } = call.operation;
  const order = lastFirst ? call.args.toReversed() : call.args;
  const kindTaken = (arg: Expr): Representation => (isLong(arg.type) && !narrow ? "bigint" : emitter.kindOf(arg));
  const argumentCodes = (): Code[] =>
    call.args.map((arg) => {
      const { isNull } = emitter.value(arg);
      const value = emitter.as(arg, kindTaken(arg));
      return acceptsNulls && isNull ? code`(${isNull} ? null : ${value})` : value;
    });
  const mayThrow = Boolean(form.fails || impure);

  // Arithmetic on the meaningless value of a null does no harm, and is cheaper than a branch.
  const harmless = (): boolean =>
    !mayThrow &&
    emitter.kindOf(call) !== "object" &&
    (form.total || emitter.kindOf(call) !== "bigint" || call.args.every((arg) => kindTaken(arg) === "bigint")) &&
    order.every((arg, i) => {
      const kind = emitter.kindOf(arg);
      const converted = kind !== kindTaken(arg) && arg.kind !== "literal";
      return kind !== "object" && !converted && (i === 0 || emitter.facts(arg).safe);
    });

  if (!nullable || (!form.nullable && (!form.emitNull || form.total) && harmless())) {
    const nulls = order.flatMap((arg) => emitter.value(arg).isNull ?? []);
    const args = argumentCodes();
    if (form.emitNull) nulls.push(writer.const(code`n`, form.emitNull(...args)));
    if (mayThrow) writer.blame(call);
    const emitted = form.emit(...args);
    const value = args.includes(emitted) ? emitted : writer.const(code`v`, emitted);
    return { code: value, isNull: nullable ? simple(emitter, nulls) : undefined };
  }

  const result = emitter.result(call);
  const evaluateFrom = (start: number): void => {
    const nulls: Code[] = [];
    for (let i = start; i < order.length; i++) {
      // An argument that can fail is not evaluated once an earlier one is null.
      if (nulls.length > 0 && !emitter.facts(order[i]).safe) {
        emitter.unless(anyOf(nulls), () => evaluateFrom(i));
        return;
      }
      const { isNull } = emitter.value(order[i]);
      if (isNull && !acceptsNulls) nulls.push(isNull);
    }
    const args = argumentCodes();
    if (form.emitNull) nulls.push(code`(${form.emitNull(...args)})`);
    emitter.unless(anyOf(nulls), () => {
      if (mayThrow) writer.blame(call);
      assignForm(emitter, result, form, args);
    });
  };
  evaluateFrom(0);
  return result;
}

function assignForm(emitter: Emitter, result: Result, form: Form, args: readonly Code[]): void {
  if (!form.nullable) {
    emitter.assign(result, form.emit(...args));
    return;
  }
  const value = emitter.writer.const(code`v`, form.emit(...args));
  emitter.block(code`if (${value} !== null)`, () => emitter.assign(result, value));
}

function simple(emitter: Emitter, nulls: readonly Code[]): Code | undefined {
  const any = anyOf([...new Set(nulls)]);
  return any && any !== nulls[0] ? emitter.writer.const(code`n`, any) : any;
}
