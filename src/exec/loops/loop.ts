/** The contract between generated code and the runtime that drives it. */

import type { Column } from "../../columns/column.ts";
import type { Value } from "../../core/types/types.ts";
import type { Grouping } from "../aggregate/grouping.ts";
import type { Warmth } from "./cache.ts";
import type { Read } from "./shape.ts";
import type { Vector } from "./vector.ts";

/** A loop is called on this many rows at a time, so that V8 optimises it as a whole function. */
export const CHUNK = 1024;

/** All that generated code reaches. */
export interface Frame {
  readonly columns: readonly Column[];
  readonly parameters: readonly Value[];
  /** An aggregation's slots, or a projection's computed columns. */
  readonly vectors: readonly Vector[];
  readonly memos: Memo[];
  readonly grouping?: Grouping;
  /** For a merge, each row's group. For a filtered projection, the rows that were kept. */
  rows: Int32Array | undefined;
  /** How many rows a projection has written, and the most that it may. */
  count?: number;
  readonly limit?: number;
}

export type Loop = (frame: Frame, from: number, to: number) => void;

/** Captures the frame's arrays. */
export type Bind = (frame: Frame) => Loop;

export interface GeneratedLoop {
  /** A function that takes `links` and gives a `Bind`. */
  readonly source: string;
  readonly links: readonly unknown[];
  /** The optimisations in it, for `explain`. */
  readonly techniques: readonly string[];
  /** The most rows that one call may be given: `CHUNK`, or fewer. */
  readonly chunk: number;
  /** It is many functions, which take too long to optimise for any input to get a copy of its own. */
  readonly split?: boolean | undefined;
  /** Loaded once and bound many times, so it stays warm however the arrays change. */
  readonly shared: Bind;
  /**
   * Loads the code afresh. V8 takes what the only closure of a function captured as constants: twice as fast. A split
   * loop would gain nothing, and gives `shared`.
   */
  dedicated(): Bind;
}

/** What a stage's code needs from its caller. */
export interface StageProgram {
  readonly reads: readonly Read[];
  readonly parameters: readonly { readonly name: string; readonly type: Read["type"] }[];
  readonly warmth: Warmth;
}

/** The value of an expression for each entry of a dictionary, and last for null, filled in as rows ask for them. */
export interface Memo {
  readonly dictionary: readonly string[];
  /** 0 where it is not computed yet, 1 for a value, 2 for null. */
  readonly states: Uint8Array;
  readonly values: ArrayLike<Value>;
}

export function memoFor(
  frame: Frame,
  id: number,
  dictionary: readonly string[],
  Values: new (length: number) => Memo["values"],
): Memo {
  if (frame.memos[id]?.dictionary !== dictionary) {
    const size = dictionary.length + 1;
    frame.memos[id] = { dictionary, states: new Uint8Array(size), values: new Values(size) };
  }
  return frame.memos[id];
}

/** A piece of a split loop's expressions. It gives back another part if it cannot go on until that one has run. */
type Part = (row: number, position: number) => Part | undefined;

/** Runs a part whose needs nest too deeply for the stack. */
export function runPart(part: Part, row: number, position: number): void {
  for (const waiting = [part]; waiting.length > 0; ) {
    const needed = waiting[waiting.length - 1](row, position);
    if (needed) waiting.push(needed);
    else waiting.pop();
  }
}

/** One state's memos, for each loop that it has run. */
export class Memos {
  #byLoop: Map<GeneratedLoop, Memo[]> | undefined;

  of(loop: GeneratedLoop): Memo[] {
    this.#byLoop ??= new Map();
    const memos = this.#byLoop.get(loop) ?? [];
    if (memos.length === 0) this.#byLoop.set(loop, memos);
    return memos;
  }
}
