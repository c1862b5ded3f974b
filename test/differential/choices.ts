/** Scrambles 32 bits, so that neighbouring seeds give unrelated choices. */
function scramble(bits) {
  const once = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return (twice ^ (twice >>> 16)) >>> 2;
}

/** A source of decisions, in which 0 always picks the simplest option. */
export class Choices {
  #next;

  constructor(next) {
    this.#next = next;
  }

  /**
   * Replays a list of choices. Each part of a query depends on the types drawn before it, so a query cannot be shrunk
   * part by part. Its list of choices can be shrunk, because any list gives a valid query.
   */
  static fromTape(tape) {
    let position = 0;
    return new Choices(() => tape[position++] ?? 0);
  }

  /** Draws pseudo-random choices. Each `stream` of a seed is independent of the others. */
  static fromSeed(seed, stream = 0) {
    const key = scramble(seed + 1);
    let state = scramble(key ^ stream);
    return new Choices(() => {
      state = (state + 0x9e3779b9) | 0;
      return scramble(state ^ key);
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
    const items = [];
    for (let left = least + this.below(most - least + 1); left > 0; left--) items.push(make(items.length));
    return items;
  }
}
