/** The emitter that dispatches on the kind of node. */

import { code } from "../../core/code/code.ts";
import type { CallExpr, ControlExpr, Expr } from "../../library/expr/nodes.ts";
import { emitCall } from "./calls.ts";
import { emitControl } from "./control.ts";
import { Emitter } from "./emitter.ts";
import { emitMemoised } from "./memo.ts";
import { Parts } from "./parts.ts";
import { literalCode, type Val } from "./value.ts";

export class NodeEmitter extends Emitter {
  readonly #parts = new Parts(this);
  readonly #invariants = new Map<Expr, Val>();
  #memoising = false;

  finish(): void {
    this.#parts.finish();
  }

  protected compute(expr: Expr): Val {
    const invariant = this.#invariants.get(expr);
    if (invariant) return invariant;
    this.grow(1);
    if (expr.kind === "column") return this.row.column(expr);
    if (expr.kind === "parameter") return this.row.parameter(expr);
    if (expr.kind === "literal") {
      return { code: literalCode(expr.value, this.kindOf(expr)), isNull: expr.value === null ? code`true` : undefined };
    }
    if (this.isInvariant(expr)) {
      this.writer.techniques.add("what depends on no row is computed before the loop");
      this.writer.prologue.push(this.scope(() => this.#invariants.set(expr, this.#emit(expr))));
      return this.#invariants.get(expr) as Val;
    }
    const inline = (): Val => this.#emit(expr);
    const emit = (): Val => (this.cutOf?.(expr).isPart ? this.#parts.use(expr, inline) : inline());
    return !this.#memoising && this.isMemoised(expr) ? emitMemoised(this, expr, emit) : emit();
  }

  #emit(expr: CallExpr | ControlExpr): Val {
    const outer = this.#memoising;
    // Whatever reaches such a node has looked in its memo first, so its operands need none of their own.
    this.#memoising ||= this.isMemoised(expr);
    const body = (this.cutOf?.(expr).body ?? expr) as typeof expr;
    this.grow(body.args.length);
    const value = body.kind === "call" ? emitCall(this, body) : emitControl(this, body);
    this.#memoising = outer;
    return value;
  }
}
