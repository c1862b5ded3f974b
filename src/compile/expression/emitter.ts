/** Turns simplified expressions into statements. Each node is computed once in a block and the blocks inside it. */

import { type Code, code } from "../../core/code/code.ts";
import type { CallExpr, ColumnExpr, ControlExpr, Expr, ParameterExpr } from "../../library/expr/nodes.ts";
import { memoize } from "../../library/expr/walk.ts";
import type { Writer } from "../loop/writer.ts";
import { LOOP_DEPTH, LOOP_SIZE } from "../sizes.ts";
import { type Analysis, NO_COLUMN, type NodeFacts } from "./analysis.ts";
import { emitCall } from "./calls.ts";
import { emitControl } from "./control.ts";
import { emitMemoised } from "./memo.ts";
import { Parts } from "./parts.ts";
import { convert, literalCode, placeholder, type Representation, representation, type Val } from "./value.ts";

/** How a loop reads the current row. */
export interface Leaves {
  column(expr: ColumnExpr): Val;
  parameter(expr: ParameterExpr): Val;
  /** If the column is dictionary-encoded: its dictionary, and the current row's code. */
  encoded(
    index: number,
  ): { readonly dictionary: Code; readonly code: Code; readonly isNull?: Code | undefined } | undefined;
}

/** A variable that branches assign to. */
export interface Result extends Val {
  readonly kind: Representation;
}

/** Ends the attempt to write a loop in one piece. */
export class TooLarge {}

export class Emitter {
  readonly writer: Writer;
  readonly leaves: Leaves;
  readonly facts: (expr: Expr) => NodeFacts;
  /** Given if the loop is split. */
  readonly parts: Parts | undefined;
  readonly #available = new Map<Expr, Val>();
  readonly #invariants = new Map<Expr, Val>();
  readonly #computed: Expr[] = [];
  #memoising = false;
  #size = 0;
  #depth = 0;

  constructor(writer: Writer, analysis: Analysis, leaves: Leaves, split: boolean) {
    this.writer = writer;
    this.leaves = leaves;
    this.facts = analysis.facts;
    this.parts = split ? new Parts(this) : undefined;
  }

  /** How much code has been written, in nodes and their operands. */
  get size(): number {
    return this.#size;
  }

  grow(size: number): void {
    this.#size += size;
    if (!this.parts && (this.#size > LOOP_SIZE || this.#depth > LOOP_DEPTH)) throw new TooLarge();
  }

  kindOf(expr: Expr): Representation {
    return representation(expr.type, this.facts(expr).range);
  }

  /** Whether it costs less to compute the node for every row than to branch around it. */
  readonly isCheap: (expr: Expr) => boolean = memoize((expr) => {
    if (!this.facts(expr).safe) return false;
    if (
      !("args" in expr) ||
      (expr.kind === "isNull" && !("args" in expr.args[0])) ||
      this.#isMemoised(expr) ||
      this.#isInvariant(expr)
    )
      return true;
    return !this.hasParts(expr) && expr.args.every((arg) => this.kindOf(arg) !== "object" && this.isCheap(arg));
  });

  hasParts(expr: Expr): boolean {
    return this.parts !== undefined && this.parts.cutOf(expr).depth > 0;
  }

  value(expr: Expr): Val {
    const known = this.#available.get(expr) ?? this.#invariants.get(expr);
    if (known) return known;
    this.#depth++;
    const value = this.#compute(expr);
    this.#depth--;
    this.provide(expr, value);
    return value;
  }

  /** Says that the node has this value from here to the end of the block. */
  provide(expr: Expr, value: Val): void {
    this.#available.set(expr, value);
    this.#computed.push(expr);
  }

  /** The node's code in another representation. It must be used only where the value is not null. */
  as(expr: Expr, kind: Representation): Code {
    return expr.kind === "literal"
      ? literalCode(expr.value, kind)
      : convert(this.value(expr).code, this.kindOf(expr), kind);
  }

  /** The statements that `write` writes, for a block of their own. What they compute is forgotten after them. */
  scope(write: () => void): Code {
    const start = this.#computed.length;
    const statements = this.writer.capture(write);
    for (const expr of this.#computed.splice(start)) this.#available.delete(expr);
    return statements;
  }

  /** Writes `head { ... }`. */
  block(head: Code, write: () => void): void {
    this.writer.write(code`${head} {\n${this.scope(write)}\n}`);
  }

  /** Writes the statements to run unless `condition` holds. */
  unless(condition: Code | undefined, write: () => void): void {
    if (condition) this.block(code`if (!${condition})`, write);
    else write();
  }

  /** Declares a variable for the node, which starts as null if the node can be. */
  result(expr: Expr): Result {
    const kind = this.kindOf(expr);
    const variable = this.writer.let(code`v`, placeholder(kind));
    return {
      kind,
      code: variable,
      isNull: this.facts(expr).nullable ? this.writer.let(code`n`, code`true`) : undefined,
    };
  }

  /** Gives a result a value that is not null. */
  assign(result: Result, value: Code): void {
    this.writer.write(code`${result.code} = ${value};`);
    if (result.isNull) this.writer.write(code`${result.isNull} = false;`);
  }

  /** It reads no column, so it is computed before the loop. */
  #isInvariant(expr: Expr): boolean {
    const { safe, column } = this.facts(expr);
    return safe && column === NO_COLUMN && !this.hasParts(expr);
  }

  #isMemoised(expr: Expr): boolean {
    const { pure, column } = this.facts(expr);
    const trivial = !("args" in expr) || (expr.kind === "isNull" && expr.args[0].kind === "column");
    return !trivial && pure && column >= 0 && this.leaves.encoded(column) !== undefined;
  }

  #compute(expr: Expr): Val {
    this.grow(1);
    if (expr.kind === "column") return this.leaves.column(expr);
    if (expr.kind === "parameter") return this.leaves.parameter(expr);
    if (expr.kind === "literal") {
      return { code: literalCode(expr.value, this.kindOf(expr)), isNull: expr.value === null ? code`true` : undefined };
    }
    if (this.#isInvariant(expr)) {
      this.writer.techniques.add("what depends on no row is computed before the loop");
      this.writer.prologue.push(this.scope(() => this.#invariants.set(expr, this.#emit(expr))));
      return this.#invariants.get(expr) as Val;
    }
    const inline = (): Val => this.#emit(expr);
    const emit = (): Val => (this.parts?.cutOf(expr).isPart ? this.parts.use(expr, inline) : inline());
    return !this.#memoising && this.#isMemoised(expr) ? emitMemoised(this, expr, emit) : emit();
  }

  #emit(expr: CallExpr | ControlExpr): Val {
    const outer = this.#memoising;
    // Whatever reaches such a node has looked in its memo first, so its operands need none of their own.
    this.#memoising ||= this.#isMemoised(expr);
    const body = (this.parts?.cutOf(expr).body ?? expr) as typeof expr;
    this.grow(body.args.length);
    const value = body.kind === "call" ? emitCall(this, body) : emitControl(this, body);
    this.#memoising = outer;
    return value;
  }
}
