/** The contract between generated loops and the sinks that call them. */

import type { Column } from "../../columns/column.ts";
import type { Value } from "../../core/types/types.ts";
import type { Grouping } from "../aggregate/grouping.ts";
import type { Read } from "./shape.ts";
import type { Vector } from "./vector.ts";

/** The most rows that one call of a loop may hand to its sink, unless a single input row expands into more. */
export const MAX_CHUNK_ROWS = 1024;

/** Everything that a loop reads or writes. */
export interface Frame {
  columns: readonly Column[];
  /** The batch's row that is the loop's row 0. It is not 0 when the loop reads copies in the input buffers. */
  offset: number;
  readonly parameters: readonly Value[];
  /** An aggregation's slots, or a projection's computed columns. */
  readonly vectors: readonly Vector[];
  readonly memos: Memo[];
  readonly grouping?: Grouping | undefined;
  /** For a merge, each row's group. For a filtered projection, the rows that were kept. */
  rows: Int32Array | undefined;
  /** How many rows a projection has written, and the most that it may. */
  count?: number;
  readonly limit?: number;
}

/** Takes in rows, and returns `to`, or else the first row that is outside a guessed range, which it has not taken in. */
export type Loop = (frame: Frame, from: number, to: number) => number;

/** Makes a closure that has captured the frame's typed arrays. It reads plain arrays and dictionaries at each call. */
export type Bind = (frame: Frame) => Loop;

export interface GeneratedLoop {
  /** The most rows that one call may be given. */
  readonly chunk: number;
  /** It is many functions. They would gain nothing from a dedicated copy, and take long to optimise again. */
  readonly split?: boolean | undefined;
  /** It checks the ranges of guessed columns. Any other loop must be given ranges that are true. */
  readonly checksGuesses?: boolean | undefined;
  /** It captures the groups' arrays, and so must be bound again when they move. Left out, it does unless they are hashed. */
  readonly capturesGroups?: boolean | undefined;
  /** For a loop that was generated ahead of time: converts a batch's columns to the storage that the loop reads. */
  readonly conform?: (columns: readonly Column[]) => readonly Column[];
  /** The code, loaded once. It stays optimised whatever arrays it is bound to. */
  readonly shared: Bind;
  /** A copy of the code for one closure alone. V8 compiles that closure's arrays in as constants. */
  readonly dedicated: Bind;
}

/** What a pipeline's loops read. */
export interface Signature {
  readonly reads: readonly Read[];
  readonly parameters: readonly { readonly name: string; readonly type: Read["type"] }[];
  /** The most rows that the operators can make of one input row. */
  readonly fanOut: number;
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

/** A piece of a split loop's expressions. It returns another part if that one must run first. */
type Part = (row: number, position: number) => Part | undefined;

/** Runs a part whose dependencies nest too deeply for the stack. */
export function runPart(part: Part, row: number, position: number): void {
  for (const waiting = [part]; waiting.length > 0; ) {
    const needed = waiting[waiting.length - 1](row, position);
    if (needed) waiting.push(needed);
    else waiting.pop();
  }
}

/** One sink's memos, for each loop that it has run. */
export class Memos {
  #byLoop: Map<GeneratedLoop, Memo[]> | undefined;

  of(loop: GeneratedLoop): Memo[] {
    this.#byLoop ??= new Map();
    const memos = this.#byLoop.get(loop) ?? [];
    if (memos.length === 0) this.#byLoop.set(loop, memos);
    return memos;
  }
}
