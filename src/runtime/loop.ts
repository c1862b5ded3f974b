/** The contract between generated code and the runtime that drives it. */

import type { Value } from "../types/types.ts";
import type { Column } from "./column.ts";
import type { Grouping } from "./grouping/grouping.ts";
import type { Facts, Read, Shape } from "./shape.ts";
import { joinShapes } from "./shape.ts";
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
  /** Loaded once and bound many times, so it stays warm however the arrays change. */
  readonly shared: Bind;
  /** Loads the code afresh. V8 takes what the only closure of a function captured as constants: twice as fast. */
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

/** Below this many rows, warm code matters more than exact code. */
const SMALL_BATCH = 1 << 16;
/** From this many rows on, a dedicated loop repays its warming up within one pass. */
const LARGE_BATCH = 1 << 22;
const RELOADED_BATCH = 1 << 21;

/** How many dedicated loops are kept for one input, and how many slots one of them may hold on to. */
const KEPT_LOOPS = 3;
export const KEPT_SLOTS = 1 << 22;

interface Dedicated {
  readonly generated: GeneratedLoop;
  readonly captured: readonly unknown[];
  readonly loop: Loop;
}

/** What a stage remembers of the arrays that it has run over. It is forgotten when they are. */
export interface Site {
  visits: number;
  /** The loops that the latest passes used. One pass may need several, as its groups grow. */
  readonly dedicated: Dedicated[];
  /** The slots of a finished run, which the dedicated loop has captured. */
  spare?: readonly Vector[] | undefined;
}

/** Keeps a stage's loops warm from run to run. It holds code and empty buffers, never an answer. */
export class Warmth {
  readonly #sites = new WeakMap<object, Site>();
  #smallShapes: Shape<Facts> | undefined;

  /** What to assume for a batch. Small ones all share one widening assumption, and so soon share one loop. */
  assume(shape: Shape, rows: number): Shape<Facts> {
    if (rows >= SMALL_BATCH) return shape;
    this.#smallShapes = joinShapes(this.#smallShapes, shape);
    return this.#smallShapes;
  }

  /** Counts a pass over a batch, if it is large enough for a dedicated loop ever to pay. */
  visit(columns: readonly Column[], reads: readonly Read[], rows: number): Site | undefined {
    if (rows < SMALL_BATCH || reads.length === 0) return undefined;
    const { values } = columns[reads[0].position];
    const site = this.#sites.get(values) ?? { visits: rows >= LARGE_BATCH ? 1 : 0, dedicated: [] };
    this.#sites.set(values, site);
    site.visits++;
    // V8 discards optimised code when, say, a first buffer is detached, and may never optimise that closure again. Nothing
    // shows that it has, so the loops for a large input are loaded afresh at ever longer intervals.
    if (rows >= RELOADED_BATCH && Number.isInteger(Math.log2(site.visits) / 2)) site.dedicated.length = 0;
    return site;
  }
}

/** `state` lists what the loop captures beside the columns. */
export function bindLoop(
  generated: GeneratedLoop,
  frame: Frame,
  reads: readonly Read[],
  site: Site | undefined,
  state: readonly unknown[],
): Loop {
  if (!site || site.visits < 2) return generated.shared(frame);
  const captured = [...state];
  for (const { position } of reads) {
    const { values, nulls, dictionary } = frame.columns[position];
    captured.push(values, nulls, dictionary);
  }
  const known = site.dedicated.find(
    (last) => last.generated === generated && captured.every((item, i) => item === last.captured[i]),
  );
  if (known) return known.loop;
  const loop = generated.dedicated()(frame);
  // A loop would keep large slots alive, and those are not used again.
  const isSmall = frame.vectors.every(
    ({ values }) => !state.includes(values) || values.length * frame.vectors.length <= KEPT_SLOTS,
  );
  if (isSmall && site.dedicated.push({ generated, captured, loop }) > KEPT_LOOPS) site.dedicated.shift();
  return loop;
}
