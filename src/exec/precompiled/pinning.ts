/**
 * Lets V8 compile a loop with its arrays as constants, without making a function. That is 3.3 times as fast on Node 20,
 * and 1.8 on Node 24. The loop has one closure, and reads its arrays from the prototype of one object. V8 folds such
 * reads into the machine code, and compiles the loop again when the prototype is replaced.
 */

import type { Bind, Frame, Loop } from "../loops/loop.ts";

type Captured = Record<string, unknown>;

/** A `Bind` in two parts: what it captures, and a loop that finds those in `pinned`. */
export type Pinnable = (pinned: Captured) => [capture: (frame: Frame) => Captured, Loop];

/** From this many rows on, one pass repays compiling the loop again. */
const LARGE_BATCH = 1 << 22;

/** While the loop is pinned to another input, one that is not large gets `shared`. */
export function pinning(create: Pinnable, shared: Bind): Bind {
  if (typeof FinalizationRegistry === "undefined") return shared;
  const pinned: Captured = {};
  const [capture, loop] = create(pinned);
  let current: Captured | null = null;
  const pin = (captured: Captured | null): void => {
    current = captured;
    Object.setPrototypeOf(pinned, { ...captured });
  };
  const registry = new FinalizationRegistry((captured) => captured === current && pin(null));

  return (input) => {
    // The cache keeps a bound loop for as long as its input's arrays live. Pinning views lets those arrays go first.
    const captured = Object.fromEntries(Object.entries(capture(input)).map(([name, value]) => [name, viewOf(value)]));
    const isLarge = input.columns.some(({ values }) => values.length >= LARGE_BATCH);
    const unpinned = shared(input);
    const bound: Loop = (frame, from, to) => {
      if (current !== captured && (isLarge || !current)) pin(captured);
      return (current === captured ? loop : unpinned)(frame, from, to);
    };
    registry.register(bound, captured);
    return bound;
  };
}

const viewOf = (value: unknown): unknown => (ArrayBuffer.isView(value) ? (value as Uint8Array).subarray() : value);
