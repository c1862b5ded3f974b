import { type Code, code } from "../../core/code/code.ts";
import { isLong } from "../../core/types/types.ts";
import type { CallExpr, Expr } from "../../library/expr/nodes.ts";
import type { Form } from "../../library/expr/operation.ts";
import type { Emitter, Result } from "./emitter.ts";
import { anyOf, type Representation, type Val } from "./value.ts";

/** Emits a call, with only the null tests that its arguments need. */
export function emitCall(emitter: Emitter, call: CallExpr): Val {
  const { writer } = emitter;
  const form = emitter.facts(call).form ?? call.operation;
  /** The arguments, in the order of evaluation. */
  const order = call.operation.lastFirst ? call.args.toReversed() : call.args;
  const mayThrow = form.fails || call.operation.impure;

  if (!emitter.facts(call).nullable || needsNoNullGuard()) return emitEagerly();
  const result = emitter.result(call);
  evaluateFrom(0);
  return result;

  /** Whether the call is cheap arithmetic that cannot fail, so that it may run on the placeholder value of a null. */
  function needsNoNullGuard(): boolean {
    const { nullable, emitNull, total } = form;
    const kind = emitter.kindOf(call);
    if (mayThrow || nullable || (emitNull && !total) || kind === "object") return false;
    return order.every((arg, i) => {
      const [held, taken] = [emitter.kindOf(arg), kindTaken(arg)];
      const widens = (held !== taken && arg.kind !== "literal") || (kind === "bigint" && taken !== "bigint" && !total);
      return held !== "object" && !widens && (i === 0 || emitter.facts(arg).safe);
    });
  }

  function emitEagerly(): Val {
    const nulls = order.flatMap((arg) => emitter.value(arg).isNull ?? []);
    const args = argumentCodes();
    if (form.emitNull) nulls.push(writer.const(code`n`, form.emitNull(...args)));
    if (mayThrow) writer.markErrorSite(call);
    const emitted = form.emit(...args);
    const value = args.includes(emitted) ? emitted : writer.const(code`v`, emitted);
    return { code: value, isNull: emitter.facts(call).nullable ? simple(emitter, nulls) : undefined };
  }

  /** `label` is that of a block around the rest of the call, which keeps a long list of arguments from nesting. */
  function evaluateFrom(start: number, label?: Code): void {
    const nulls: Code[] = [];
    for (let i = start; i < order.length; i++) {
      // An argument that can fail is not evaluated once an earlier one is null.
      if (nulls.length > 0 && !emitter.facts(order[i]).safe) {
        const anyNull = anyOf(nulls.splice(0)) as Code;
        if (label) writer.write(code`if (${anyNull}) break ${label};`);
        else {
          const rest = i + 1 < order.length ? writer.fresh(code`rest`) : undefined;
          emitter.block(code`${rest ? code`${rest}: ` : code``}if (!${anyNull})`, () => evaluateFrom(i, rest));
          return;
        }
      }
      const { isNull } = emitter.value(order[i]);
      if (isNull && !call.operation.acceptsNulls) nulls.push(isNull);
    }
    const args = argumentCodes();
    if (form.emitNull) nulls.push(code`(${form.emitNull(...args)})`);
    emitter.unless(anyOf(nulls), () => {
      if (mayThrow) writer.markErrorSite(call);
      assignForm(emitter, result, form, args);
    });
  }

  function kindTaken(arg: Expr): Representation {
    return isLong(arg.type) && !emitter.facts(call).narrow ? "bigint" : emitter.kindOf(arg);
  }

  function argumentCodes(): Code[] {
    return call.args.map((arg) => {
      const { isNull } = emitter.value(arg);
      const value = emitter.as(arg, kindTaken(arg));
      return call.operation.acceptsNulls && isNull ? code`(${isNull} ? null : ${value})` : value;
    });
  }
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
