import { type Code, code, constant, lines } from "../code/code.ts";
import { blame, type Site } from "../errors.ts";
import type { CallExpr } from "../expr/nodes.ts";
import { CHUNK } from "../runtime/loop.ts";

export interface LoopCode {
  /** The code of a `Bind` function. */
  readonly bind: Code;
  readonly techniques: readonly string[];
  readonly chunk: number;
}

/** The statements of one generated loop, and the declarations that go before it. */
export class Writer {
  /** Declared when the loop is bound, so that V8 can take them as constants. */
  readonly captured: Code[] = [];
  /** Declared at each call, and what ends each call. */
  readonly prologue: Code[] = [];
  readonly epilogue: Code[] = [];
  readonly techniques = new Set<string>();
  /** The most rows that one call may be given. */
  chunk = CHUNK;
  #statements: Code[] = [];
  readonly #names = new Map<string, Code>();
  readonly #sites: Site[] = [];
  #variables = 0;

  write(statement: Code): void {
    this.#statements.push(statement);
  }

  /** A new variable, whose name is the prefix and a number. */
  fresh(prefix: Code): Code {
    return code`${prefix}${this.#variables++}`;
  }

  let(prefix: Code, initial: Code): Code {
    const variable = this.fresh(prefix);
    this.write(code`let ${variable} = ${initial};`);
    return variable;
  }

  const(prefix: Code, value: Code): Code {
    const variable = this.fresh(prefix);
    this.write(code`const ${variable} = ${value};`);
    return variable;
  }

  /** Declares `name` before the loop, the first time that `key` is asked for. */
  declare(section: "captured" | "prologue", key: string, name: Code, value: Code): Code {
    if (!this.#names.has(key)) {
      this.#names.set(key, name);
      this[section].push(code`const ${name} = ${value};`);
    }
    return this.#names.get(key) as Code;
  }

  /** The statements that `write` writes, taken aside. */
  capture(write: () => void): Code {
    const outer = this.#statements;
    this.#statements = [];
    write();
    const inner = this.#statements;
    this.#statements = outer;
    return lines(inner);
  }

  /** Says where in the query an error from the next statement belongs. */
  blame({ span, operation: { callee } }: CallExpr): void {
    if (!span && !callee && this.#sites.length === 0) return;
    const known = this.#sites.findIndex((site) => site.span === span && site.callee === callee);
    this.write(code`site = ${known < 0 ? this.#sites.push({ span, callee }) - 1 : known};`);
  }

  /** The loop that runs `body`. */
  finish(body: Code): LoopCode {
    const blamed = code`let site = -1;
      try {
        ${body}
      } catch (error) {
        throw ${blame}(error, ${constant(this.#sites)}[site]);
      }`;
    const bind = code`function bind(input) {
      ${lines(this.captured)}
      return function loop(frame, from, to) {
        ${lines(this.prologue)}
        ${this.#sites.length > 0 ? blamed : body}
        ${lines(this.epilogue)}
      };
    }`;
    return { bind, techniques: [...this.techniques], chunk: this.chunk };
  }
}
