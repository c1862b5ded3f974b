import { type Code, code, constant, lines } from "../../core/code/code.ts";
import { type ErrorSite, errorAtSite } from "../../core/errors.ts";
import { type GeneratedLoop, MAX_CHUNK_ROWS } from "../../exec/loops/loop.ts";
import type { CallExpr } from "../../library/expr/nodes.ts";

export interface LoopCode extends Pick<GeneratedLoop, "chunk" | "split" | "checksGuesses" | "capturesGroups"> {
  /** The variables that are set when the loop is bound to the frame `input`. */
  readonly captured: readonly { readonly name: Code; readonly value: Code }[];
  /** The statements of `loop(frame, from, to)`. */
  readonly body: Code;
  /** The optimisations in it, for `explain`. */
  readonly techniques: readonly string[];
}

/** A variable's name refers to no value, so it is only text. */
const textOf = ({ parts }: Code): string =>
  parts.map((part) => (typeof part === "string" ? part : textOf(part as Code))).join("");

/** The statements of one generated loop, and the declarations that go before it. */
export class Writer {
  /** Declared when the loop is bound, so that V8 can take them as constants. */
  readonly #captured: { name: Code; value: Code }[] = [];
  /** Declared at each call, and what ends each call. */
  readonly prologue: Code[] = [];
  readonly epilogue: Code[] = [];
  readonly techniques = new Set<string>();
  /** In a split loop, declares the current row's variables from its number `r`, at the top of each function. */
  readonly rowVariables: Code[] = [];
  /** The most rows that the operators can make of one input row. */
  readonly fanOut: number;
  /** The most input rows that one call may be given. */
  #chunk = MAX_CHUNK_ROWS;
  #statements: Code[] = [];
  readonly #names = new Set<string>();
  readonly #sites: ErrorSite[] = [];
  readonly #sitePositions = new Map<ErrorSite["span"] | string, number>();
  #catches = false;
  #variables = 0;
  #functions = 0;

  constructor(fanOut: number) {
    this.fanOut = fanOut;
    this.limitChunk(MAX_CHUNK_ROWS);
  }

  /** Makes each call bring the sink no more than this many rows, or else the copies of a single input row. */
  limitChunk(rows: number): void {
    this.#chunk = Math.min(this.#chunk, Math.max(1, Math.floor(rows / this.fanOut)));
  }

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

  /** Declares a variable that is set when the loop is bound, unless it is already declared. */
  atBind(name: Code, value: Code): Code {
    if (this.#isNew(name)) this.#captured.push({ name, value });
    return name;
  }

  /** The same for one that is set at the start of each call. */
  atCall(name: Code, value: Code): Code {
    if (this.#isNew(name)) this.prologue.push(code`const ${name} = ${value};`);
    return name;
  }

  /** Declares a variable for a property of the frame, which is captured if it is `fixed`, and otherwise read at each call. */
  fromFrame(name: Code, property: Code, fixed: boolean): Code {
    return fixed ? this.atBind(name, code`input.${property}`) : this.atCall(name, code`frame.${property}`);
  }

  #isNew(name: Code): boolean {
    const { size } = this.#names;
    return this.#names.add(textOf(name)).size > size;
  }

  /** Declares a function inside the loop. Each call's closure outlives it, or V8 would drop its optimised code at a full collection. */
  function(name: Code, parameters: Code, body: Code): void {
    const closures = this.atBind(code`closures`, code`[]`);
    this.prologue.push(code`function ${name}(${parameters}) {\n${body}\n}`);
    this.epilogue.push(code`${closures}[${this.#functions++}] = ${name};`);
  }

  /** Returns the statements that `write` writes, rather than adding them to the loop. */
  capture(write: () => void): Code {
    const outer = this.#statements;
    this.#statements = [];
    write();
    const inner = this.#statements;
    this.#statements = outer;
    return lines(inner);
  }

  /** Says where in the query an error from the next statement belongs. */
  markErrorSite({ span, operation: { callee } }: CallExpr): void {
    const key = span ?? callee;
    const known = this.#sitePositions.get(key);
    const position =
      known !== undefined && this.#sites[known].callee === callee ? known : this.#sites.push({ span, callee }) - 1;
    this.#sitePositions.set(key, position);
    this.write(code`site = ${position};`);
  }

  /** The error to raise for the `error` that has just been caught. */
  caughtError(): Code {
    this.#catches = true;
    return code`${errorAtSite}(error, ${constant(this.#sites)}[site])`;
  }

  /** The loop that runs `body`. */
  finish(body: Code): LoopCode {
    const guarded =
      this.#catches || this.#sites.length === 0
        ? body
        : code`try {\n${body}\n} catch (error) {\nthrow ${this.caughtError()};\n}`;
    const site = this.#catches ? [code`let site = -1;`] : [];
    return {
      captured: this.#captured,
      body: lines([...this.prologue, ...site, guarded, ...this.epilogue, code`return to;`]),
      techniques: [...this.techniques],
      chunk: this.#chunk,
    };
  }
}
