/** Decides which copy of a loop an input gets, and keeps it for the next run. */

import type { Column } from "../../columns/column.ts";
import type { Frame, GeneratedLoop } from "./loop.ts";
import { PacedLoop } from "./pacing.ts";
import { type Facts, joinShapes, type Read, type Shape } from "./shape.ts";
import type { Vector } from "./vector.ts";

/** Below this many rows, warm code matters more than exact code. */
const SMALL_BATCH = 1 << 16;
/** From this many rows on, a dedicated loop repays its warming up within one pass. */
const LARGE_BATCH = 1 << 22;

/** How many dedicated loops are kept for one input, and how many slots one of them may hold on to. */
const KEPT_LOOPS = 3;
export const KEPT_SLOTS = 1 << 22;

interface Dedicated {
  readonly generated: GeneratedLoop;
  readonly captured: readonly unknown[];
  readonly loop: PacedLoop;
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
): PacedLoop {
  if (!site || site.visits < 2) return new PacedLoop(generated.shared(frame), generated.chunk, false);
  const captured = [...state];
  for (const { position } of reads) {
    const { values, nulls, dictionary } = frame.columns[position];
    captured.push(values, nulls, dictionary);
  }
  const known = site.dedicated.find(
    (last) => last.generated === generated && captured.every((item, i) => item === last.captured[i]),
  );
  if (known) return known.loop;
  const bind = generated.split ? generated.shared : generated.dedicated();
  const loop = new PacedLoop(bind(frame), generated.chunk, !generated.split);
  // A loop would keep large slots alive, and those are not used again.
  const isSmall = frame.vectors.every(
    ({ values }) => !state.includes(values) || values.length * frame.vectors.length <= KEPT_SLOTS,
  );
  if (isSmall && site.dedicated.push({ generated, captured, loop }) > KEPT_LOOPS) site.dedicated.shift();
  return loop;
}
