/**
 * A loop that would be too large for one function is **split**: what it does for a row is shared out among passes over
 * the chunk, and its expressions among parts (`parts.ts`).
 *
 * A pass that fails notes the error and drops that row and all after it. The later passes go on with the rows before, so
 * the error that is noted last is the one that a single loop would have met first.
 */

import { type Code, code } from "../../core/code/code.ts";
import type { Expr } from "../../library/expr/nodes.ts";
import { type Emitter, TooLarge } from "../expression/emitter.ts";
import { isTrue } from "../expression/value.ts";
import { PASS_SIZE } from "../sizes.ts";
import type { LoopCode } from "./writer.ts";

/** Writes what is to be done for row `i`. It can count on no variable of an earlier step. */
export type Step = () => void;

/** The loop in one piece if it fits, and otherwise split. */
export function fitted(write: (split: boolean) => LoopCode): LoopCode {
  try {
    return write(false);
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
    return write(true);
  }
}

/** In its code, the first `live` of `liveRows` are the rows that have neither been filtered out nor followed an error. */
export class Passes {
  readonly #emitter: Emitter;

  /** Begins with the passes that filter. */
  constructor(emitter: Emitter, filters: readonly Expr[]) {
    const { writer } = emitter;
    this.#emitter = emitter;
    writer.techniques.add("split into functions that are small enough to optimise");
    writer.prologue.push(code`const liveRows = new Int32Array(to - from);
      let live = to - from, failure;
      for (let j = 0; j < live; j++) liveRows[j] = from + j;`);
    this.run(filters.map((filter) => () => writer.write(code`if (!(${isTrue(emitter.value(filter))})) continue;`)));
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
            const i = liveRows[j], g = ${position};
            ${body}
            liveRows[survivors++] = i;
          }
        } catch (error) {
          failure = ${writer.blamed()};
        }
        live = survivors;`;
      writer.function(name, code``, pass);
      writer.write(code`${name}();`);
    }
  }
}

/** A split loop, whose passes `write` writes. */
export function splitLoop(emitter: Emitter, filters: readonly Expr[], write: (passes: Passes) => void): LoopCode {
  const body = emitter.scope(() => write(new Passes(emitter, filters)));
  emitter.parts?.finish();
  emitter.writer.epilogue.push(code`if (failure) throw failure;`);
  return { ...emitter.writer.finish(body), split: true };
}
