/**
 * Cuts the expressions of a split loop into **parts**: functions of their own, each run at most once for a row, when its
 * value is first needed. So source and time grow with the number of nodes, however those are shared or nested.
 */

import { type Code, code } from "../../core/code/code.ts";
import { runPart } from "../../exec/loops/loop.ts";
import { type ControlExpr, childrenOf, type Expr } from "../../library/expr/nodes.ts";
import { memoize } from "../../library/expr/walk.ts";
import { PART_NODES, STACK_NODES } from "../sizes.ts";
import type { Emitter } from "./emitter.ts";
import { arrayFor, type Entry, readEntry, writeEntry } from "./memo.ts";
import type { Val } from "./value.ts";

interface Cut {
  /** The same computation, with no long list of operands. */
  readonly body: Expr;
  readonly isPart: boolean;
  /** The nodes that it adds to the function that uses it. */
  readonly nodes: number;
  /** The nodes in the deepest chain of parts that computing it may call. */
  readonly depth: number;
}

interface Part extends Entry {
  readonly name: Code;
  readonly emit: () => Val;
}

export class Parts {
  readonly #emitter: Emitter;
  readonly #parts = new Map<Expr, Part>();
  /** The part being written may give back one that it needs, and be run again after that one. */
  #mayPostpone = false;

  constructor(emitter: Emitter) {
    this.#emitter = emitter;
  }

  /** What has effects is a part however small, since no other pass must compute it again. */
  readonly cutOf: (expr: Expr) => Cut = memoize((expr) => {
    const body = expr.kind === "call" || !("args" in expr) ? expr : this.#nested(expr);
    let [nodes, depth] = [1, 0];
    for (const operand of childrenOf(body).map(this.cutOf)) {
      nodes += operand.nodes;
      depth = Math.max(depth, operand.depth);
    }
    const isPart = nodes > PART_NODES || (expr.kind === "call" && Boolean(expr.operation.impure));
    return isPart ? { body, isPart, nodes: 1, depth: depth + nodes } : { body, isPart, nodes, depth };
  });

  /** `a OR b OR c OR d` is `a OR b OR (c OR d)`, and so it is with AND, CASE and coalesce. */
  #nested(expr: ControlExpr): Expr {
    const { args } = expr;
    const stride = expr.kind === "case" ? 2 : 1;
    let [end, nodes] = [args.length - 1, 0];
    let rest = args[end];
    for (let start = end - stride; start > 0; start -= stride) {
      for (let i = start; i < start + stride; i++) nodes += this.cutOf(args[i]).nodes;
      if (nodes <= PART_NODES) continue;
      rest = { ...expr, args: [...args.slice(start, end), rest] };
      [end, nodes] = [start, 0];
    }
    return end === args.length - 1 ? expr : { ...expr, args: [...args.slice(0, end), rest] };
  }

  /** The value of a part for the current row. `emit` is called later, to write its function. */
  use(expr: Expr, emit: () => Val): Val {
    const part = this.#parts.get(expr) ?? this.#declare(expr, emit);
    const deep = this.#mayPostpone ? code`return ${part.name}` : code`${runPart}(${part.name}, i, g)`;
    this.#emitter.writer.write(code`if (${part.state} === 0) ${this.#isDeep(expr) ? deep : code`${part.name}(i, g)`};`);
    return readEntry(this.#emitter, expr, part);
  }

  /** Writes every part that has been used, and those that they use. */
  finish(): void {
    const emitter = this.#emitter;
    for (const [expr, part] of this.#parts) {
      this.#mayPostpone = this.#isDeep(expr);
      const body = emitter.scope(() => writeEntry(emitter, expr, part, part.emit()));
      emitter.writer.function(part.name, code`i, g`, body);
    }
  }

  #isDeep(expr: Expr): boolean {
    return this.cutOf(expr).depth > STACK_NODES;
  }

  #declare(expr: Expr, emit: () => Val): Part {
    const { writer } = this.#emitter;
    const name = writer.fresh(code`part`);
    const values = code`new ${arrayFor(this.#emitter, expr)}(to - from)`;
    writer.prologue.push(code`const ${name}Known = new Uint8Array(to - from), ${name}Values = ${values};`);
    const part = { name, emit, state: code`${name}Known[i - from]`, value: code`${name}Values[i - from]` };
    this.#parts.set(expr, part);
    return part;
  }
}
