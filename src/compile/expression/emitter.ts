/** Turns simplified expressions into statements. Each node is computed once in a block and the blocks inside it. */

import { type Code, code } from "../../core/code/code.ts";
import { fitsInt32 } from "../../core/types/range.ts";
import type { ColumnExpr, Expr, ParameterExpr } from "../../library/expr/nodes.ts";
import { memoize } from "../../library/expr/walk.ts";
import type { Writer } from "../loop/writer.ts";
import { LOOP_DEPTH, LOOP_SIZE } from "../sizes.ts";
import { type Analysis, NO_COLUMN, type NodeFacts } from "./analysis.ts";
import { type Cut, cutter } from "./cuts.ts";
import { convert, literalCode, placeholder, type Representation, representation, type Val } from "./value.ts";

/** How a loop reads the current row. */
export interface RowSource {
  column(expr: ColumnExpr): Val;
  parameter(expr: ParameterExpr): Val;
  /** If the column is dictionary-encoded: its dictionary, and the current row's code. */
  encoded(index: number): (Val & { readonly dictionary: Code }) | undefined;
}

/** A variable that branches assign to. */
export interface Result extends Val {
  readonly kind: Representation;
}

/** Thrown when a loop proves too large to be one function. */
export class TooLarge {}

export abstract class Emitter {
  readonly writer: Writer;
  readonly row: RowSource;
  readonly facts: (expr: Expr) => NodeFacts;
  /** Given if the loop is split: how each expression is cut into parts. */
  readonly cutOf: ((expr: Expr) => Cut) | undefined;
  readonly #available = new Map<Expr, Val>();
  readonly #computed: Expr[] = [];
  #size = 0;
  #depth = 0;

  constructor(writer: Writer, analysis: Analysis, row: RowSource, split: boolean) {
    this.writer = writer;
    this.row = row;
    this.facts = analysis.facts;
    this.cutOf = split ? cutter() : undefined;
  }

  /** How much code has been written, in nodes and their operands. */
  get size(): number {
    return this.#size;
  }

  grow(size: number): void {
    this.#size += size;
    if (!this.cutOf && (this.#size > LOOP_SIZE || this.#depth > LOOP_DEPTH)) throw new TooLarge();
  }

  kindOf(expr: Expr): Representation {
    return representation(expr.type, this.facts(expr).range);
  }

  /** Whether it costs less to compute the node for every row than to branch around it. */
  readonly isCheap: (expr: Expr) => boolean = memoize((expr) => {
    if (!this.facts(expr).safe) return false;
    const isTrivial = !("args" in expr) || (expr.kind === "isNull" && !("args" in expr.args[0]));
    if (isTrivial || this.isMemoised(expr) || this.isInvariant(expr)) return true;
    const takesObjects = expr.kind === "call" && expr.operation.cheap;
    return (
      !this.hasParts(expr) &&
      expr.args.every((arg) => (takesObjects || this.kindOf(arg) !== "object") && this.isCheap(arg))
    );
  });

  hasParts(expr: Expr): boolean {
    return this.cutOf !== undefined && this.cutOf(expr).depth > 0;
  }

  value(expr: Expr): Val {
    const known = this.#available.get(expr);
    if (known) return known;
    this.#depth++;
    const value = this.compute(expr);
    this.#depth--;
    this.provide(expr, value);
    return value;
  }

  /** Records that the node has this value from here to the end of the block. */
  provide(expr: Expr, value: Val): void {
    this.#available.set(expr, value);
    this.#computed.push(expr);
  }

  /** The node's code in another representation. It must be used only where the value is not null. */
  as(expr: Expr, kind: Representation): Code {
    if (expr.kind === "literal") return literalCode(expr.value, kind);
    const { code: value, asBigint } = this.value(expr);
    if (kind !== "bigint" || this.kindOf(expr) !== "number") return convert(value, this.kindOf(expr), kind);
    // V8 converts a 32-bit integer without allocating.
    const number = fitsInt32(expr.type, this.facts(expr).range) ? code`${value} | 0` : value;
    return asBigint ?? convert(number, "number", kind);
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
    const isNull = this.facts(expr).nullable ? this.writer.let(code`n`, code`true`) : undefined;
    return { kind, code: variable, isNull };
  }

  /** Gives a result a value that is not null. */
  assign(result: Result, value: Code): void {
    this.writer.write(code`${result.code} = ${value};`);
    if (result.isNull) this.writer.write(code`${result.isNull} = false;`);
  }

  /** It reads no column, so it is computed before the loop. */
  protected isInvariant(expr: Expr): boolean {
    const { safe, column } = this.facts(expr);
    return safe && column === NO_COLUMN && !this.hasParts(expr);
  }

  protected isMemoised(expr: Expr): boolean {
    const { pure, column } = this.facts(expr);
    const trivial = !("args" in expr) || (expr.kind === "isNull" && expr.args[0].kind === "column");
    return !trivial && pure && column >= 0 && this.row.encoded(column) !== undefined;
  }

  /** Writes the code for a node that has no value yet. */
  protected abstract compute(expr: Expr): Val;

  /** Writes what had to wait until the rest of the loop was written. */
  abstract finish(): void;
}
