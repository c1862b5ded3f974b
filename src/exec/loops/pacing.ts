/**
 * Keeps a loop out of the code that V8 makes for on-stack replacement, which has no constants and takes two to four times
 * as long. A call that enters that code never counts towards optimising the function. So once it exists, a loop that is
 * deoptimised for any reason, such as a first detached buffer, would stay slow for good.
 */

import type { Frame, Loop } from "./loop.ts";

/** Calls this short end before V8 thinks of replacing them, and show it the lines before and after the loop. */
const SHORT_CALL = 16;
/** By this many rows, the function has been optimised. */
const YOUTH = 1 << 17;

/** This many calls with no rows make a function hot again, and take some 50 µs if it still is. */
const EMPTY_CALLS = 20_000;
/** They are made each time that a loop has run over this many rows. */
const ROUSING_INTERVAL = 1 << 23;

export function rouse(loop: Loop, frame: Frame): void {
  for (let call = 0; call < EMPTY_CALLS; call++) loop(frame, 0, 0);
}

export class PacedLoop {
  readonly #loop: Loop;
  readonly #chunk: number;
  #youth: number;
  #untilRousing = ROUSING_INTERVAL;

  /** A `fresh` loop is one whose code has never run. */
  constructor(loop: Loop, chunk: number, fresh: boolean) {
    this.#loop = loop;
    this.#chunk = chunk;
    this.#youth = fresh ? YOUTH : 0;
  }

  /** The most rows that the next call may be given. */
  get chunk(): number {
    return this.#youth > 0 ? Math.min(SHORT_CALL, this.#chunk) : this.#chunk;
  }

  run(frame: Frame, from: number, to: number): void {
    this.#loop(frame, from, to);
    if (this.#youth > 0) this.#youth -= to - from;
    this.#untilRousing -= to - from;
    if (this.#untilRousing > 0) return;
    this.#untilRousing = ROUSING_INTERVAL;
    rouse(this.#loop, frame);
  }
}
