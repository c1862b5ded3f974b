import { type Code, code } from "../../core/code/code.ts";
import { isLong } from "../../core/types/types.ts";
import type { CallExpr, Expr } from "../../library/expr/nodes.ts";
import type { Form } from "../../library/expr/operation.ts";
import type { Emitter, Result } from "./emitter.ts";
import { anyOf, type Representation, type Val } from "./value.ts";

/** Emits a call, with only the null tests that its arguments need. */
export function emitCall(emitter: Emitter, call: CallExpr): Val {
  const site = new CallEmitter(emitter, call);
  return !emitter.facts(call).nullable || site.needsNoNullGuard() ? site.emitEagerly() : site.emitGuarded();
}

class CallEmitter {
  readonly #emitter: Emitter;
  readonly #call: CallExpr;
  readonly #form: Form;
  /** The arguments, in the order of evaluation. */
  readonly #order: readonly Expr[];
  readonly #mayThrow: boolean;

  constructor(emitter: Emitter, call: CallExpr) {
    this.#emitter = emitter;
    this.#call = call;
    this.#form = emitter.facts(call).form ?? call.operation;
    this.#order = call.operation.lastFirst ? call.args.toReversed() : call.args;
    this.#mayThrow = Boolean(this.#form.fails || call.operation.impure);
  }

  /** Whether the call is cheap arithmetic that cannot fail, so that it may run on the placeholder value of a null. */
  needsNoNullGuard(): boolean {
    const emitter = this.#emitter;
    const { nullable, emitNull, total } = this.#form;
    const result = emitter.kindOf(this.#call);
    if (this.#mayThrow || nullable || (emitNull && !total) || result === "object") return false;
    return this.#order.every((arg, i) => {
      const [held, taken] = [emitter.kindOf(arg), this.#kindTaken(arg)];
      const widens =
        (held !== taken && arg.kind !== "literal") || (result === "bigint" && taken !== "bigint" && !total);
      return held !== "object" && !widens && (i === 0 || emitter.facts(arg).safe);
    });
  }

  emitEagerly(): Val {
    const emitter = this.#emitter;
    const { writer } = emitter;
    const nulls = this.#order.flatMap((arg) => emitter.value(arg).isNull ?? []);
    const args = this.#arguments();
    if (this.#form.emitNull) nulls.push(writer.const(code`n`, this.#form.emitNull(...args)));
    if (this.#mayThrow) writer.markErrorSite(this.#call);
    const emitted = this.#form.emit(...args);
    const value = args.includes(emitted) ? emitted : writer.const(code`v`, emitted);
    return { code: value, isNull: emitter.facts(this.#call).nullable ? simple(emitter, nulls) : undefined };
  }

  emitGuarded(): Val {
    const result = this.#emitter.result(this.#call);
    this.#evaluateFrom(0, result);
    return result;
  }

  /** `label` is that of a block around the rest of the call, which keeps a long list of arguments from nesting. */
  #evaluateFrom(start: number, result: Result, label?: Code): void {
    const emitter = this.#emitter;
    const nulls: Code[] = [];
    for (let i = start; i < this.#order.length; i++) {
      // An argument that can fail is not evaluated once an earlier one is null.
      if (nulls.length > 0 && !emitter.facts(this.#order[i]).safe) {
        const anyNull = anyOf(nulls.splice(0)) as Code;
        if (label) emitter.writer.write(code`if (${anyNull}) break ${label};`);
        else {
          const rest = i + 1 < this.#order.length ? emitter.writer.fresh(code`rest`) : undefined;
          emitter.block(code`${rest ? code`${rest}: ` : code``}if (!${anyNull})`, () =>
            this.#evaluateFrom(i, result, rest),
          );
          return;
        }
      }
      const { isNull } = emitter.value(this.#order[i]);
      if (isNull && !this.#call.operation.acceptsNulls) nulls.push(isNull);
    }
    const args = this.#arguments();
    if (this.#form.emitNull) nulls.push(code`(${this.#form.emitNull(...args)})`);
    emitter.unless(anyOf(nulls), () => {
      if (this.#mayThrow) emitter.writer.markErrorSite(this.#call);
      assignForm(emitter, result, this.#form, args);
    });
  }

  #kindTaken(arg: Expr): Representation {
    return isLong(arg.type) && !this.#emitter.facts(this.#call).narrow ? "bigint" : this.#emitter.kindOf(arg);
  }

  #arguments(): Code[] {
    return this.#call.args.map((arg) => {
      const { isNull } = this.#emitter.value(arg);
      const value = this.#emitter.as(arg, this.#kindTaken(arg));
      return this.#call.operation.acceptsNulls && isNull ? code`(${isNull} ? null : ${value})` : value;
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
