/**
 * A loop that would be too large for one function is **split**: its work for a row is divided among passes over
 * the chunk, and its expressions among parts (`parts.ts`).
 *
 * A pass that fails notes the error and drops that row and all after it. The later passes go on with the rows before, so
 * the error that is noted last is the one that a single loop would have met first.
 */

import { type Code, code, lines } from "../../core/code/code.ts";
import { type Emitter, TooLarge } from "../expression/emitter.ts";
import { PASS_SIZE } from "../sizes.ts";
import type { LoopCode } from "./writer.ts";

/** Writes some of the work for row `i`. It cannot use a variable of an earlier step. */
export type Step = () => void;

/** The loop as one function if it is small enough, and otherwise split. */
export function splitIfTooLarge(write: (split: boolean) => LoopCode): LoopCode {
  try {
    return write(false);
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
    return write(true);
  }
}

/**
 * Writes the passes. In their code, the first `live` of `liveRows` are the rows that have neither been filtered out nor
 * followed an error. Each input row has `fanOut` consecutive numbers, of which it uses the first until it is expanded.
 */
export class Passes {
  readonly #emitter: Emitter;
  /** How many numbers each live row has to itself. */
  #stride: number;

  constructor(emitter: Emitter) {
    const { writer } = emitter;
    const { fanOut } = writer;
    this.#emitter = emitter;
    this.#stride = fanOut;
    writer.techniques.add("split into functions that are small enough to optimise");
    writer.rowVariables.push(fanOut > 1 ? code`const i = from + ((r / ${fanOut}) | 0);` : code`const i = from + r;`);
    writer.prologue.push(code`const capacity = (to - from) * ${fanOut}, liveRows = new Int32Array(capacity);
      let live = to - from, failure;
      for (let j = 0; j < live; j++) liveRows[j] = j * ${fanOut};`);
  }

  /** Replaces each live row by its copies, in which `variable` counts from 0. */
  expand(copies: number, variable: Code): void {
    const { writer } = this.#emitter;
    this.#stride /= copies;
    writer.rowVariables.push(code`const ${variable} = ((r / ${this.#stride}) | 0) % ${copies};`);
    writer.write(code`live *= ${copies};
      for (let j = live - 1; j >= 0; j--) liveRows[j] = liveRows[(j / ${copies}) | 0] + (j % ${copies}) * ${this.#stride};`);
  }

  /** Keeps only the first rows. If there are enough, no row that failed would have been reached. */
  limit(count: Code): void {
    this.#emitter.writer.write(code`if (live >= ${count}) {\nlive = ${count};\nfailure = undefined;\n}`);
  }

  /** Takes the steps in order for each live row, the `j`th, whose results go to position `g`. */
  run(steps: readonly Step[], position: Code = code`0`): void {
    const emitter = this.#emitter;
    const { writer } = emitter;
    for (let next = 0; next < steps.length; ) {
      const full = emitter.size + PASS_SIZE;
      const body = emitter.scope(() => {
        while (next < steps.length && emitter.size < full) steps[next++]();
      });
      const name = writer.fresh(code`pass`);
      const pass = code`let survivors = 0;
        try {
          for (let j = 0; j < live; j++) {
            const r = liveRows[j];
            ${lines(writer.rowVariables)}
            const g = ${position};
            ${body}
            liveRows[survivors++] = r;
          }
        } catch (error) {
          failure = ${writer.caughtError()};
        }
        live = survivors;`;
      writer.function(name, code``, pass);
      writer.write(code`${name}();`);
    }
  }
}
