/**
 * The expressions of a split loop are cut into **parts**: functions of their own, each run at most once for a row, when its
 * value is first needed. So source and time grow with the number of nodes, however those are shared or nested.
 */

import { type Code, code, lines } from "../../core/code/code.ts";
import { runPart } from "../../exec/loops/loop.ts";
import type { Expr } from "../../library/expr/nodes.ts";
import { STACK_NODES } from "../sizes.ts";
import type { Emitter } from "./emitter.ts";
import { arrayFor, type Entry, readEntry, writeEntry } from "./memo.ts";
import type { Val } from "./value.ts";

interface Part extends Entry {
  readonly name: Code;
  readonly emit: () => Val;
}

export class Parts {
  readonly #emitter: Emitter;
  readonly #parts = new Map<Expr, Part>();
  /** The part being written may return one that it needs, and be run again after that one. */
  #mayPostpone = false;

  constructor(emitter: Emitter) {
    this.#emitter = emitter;
  }

  /** The value of a part for the current row. `emit` is called later, to write its function. */
  use(expr: Expr, emit: () => Val): Val {
    const part = this.#parts.get(expr) ?? this.#declare(expr, emit);
    const deep = this.#mayPostpone ? code`return ${part.name}` : code`${runPart}(${part.name}, r, g)`;
    this.#emitter.writer.write(code`if (${part.state} === 0) ${this.#isDeep(expr) ? deep : code`${part.name}(r, g)`};`);
    return readEntry(this.#emitter, expr, part);
  }

  /** Writes every part that has been used, and those that they use. */
  finish(): void {
    const emitter = this.#emitter;
    for (const [expr, part] of this.#parts) {
      this.#mayPostpone = this.#isDeep(expr);
      const body = emitter.scope(() => writeEntry(emitter, expr, part, part.emit()));
      emitter.writer.function(part.name, code`r, g`, code`${lines(emitter.writer.rowVariables)}\n${body}`);
    }
  }

  #isDeep(expr: Expr): boolean {
    return (this.#emitter.cutOf?.(expr).depth ?? 0) > STACK_NODES;
  }

  #declare(expr: Expr, emit: () => Val): Part {
    const { writer } = this.#emitter;
    const name = writer.fresh(code`part`);
    const values = code`new ${arrayFor(this.#emitter, expr)}(capacity)`;
    writer.prologue.push(code`const ${name}Known = new Uint8Array(capacity), ${name}Values = ${values};`);
    const part = { name, emit, state: code`${name}Known[r]`, value: code`${name}Values[r]` };
    this.#parts.set(expr, part);
    return part;
  }
}
