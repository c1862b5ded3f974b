import fc from "fast-check";

/**
 * The numbers that a query is drawn from. What can be drawn next depends on the types drawn so far, which arbitraries
 * cannot express and still shrink. So fast-check shrinks the tape instead, and 0 always picks the simplest option.
 */
export const tapes = fc.noBias(fc.array(fc.nat(1023), { maxLength: 1500, size: "max" }));

export class Choices {
  #next;

  constructor(next) {
    this.#next = next;
  }

  /** Reads from the end, because fast-check shortens an array from its start. */
  static fromTape(tape) {
    let position = tape.length;
    return new Choices(() => tape[--position] ?? 0);
  }

  /** An endless supply, for bulk data. */
  static fromSeed(seed) {
    let state = seed + 1;
    return new Choices(() => {
      state = (state * 48_271) % 2_147_483_647;
      return state;
    });
  }

  below(count) {
    return this.#next() % count;
  }

  oneIn(count) {
    return this.below(count) === count - 1;
  }

  pick(options) {
    return options[this.below(options.length)];
  }

  list(least, most, make) {
    return Array.from({ length: least + this.below(most - least + 1) }, (_, i) => make(i));
  }
}
