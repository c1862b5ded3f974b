/** The one place where code is loaded. */

import type { Column } from "../columns/column.ts";
import type { Code } from "../core/code/code.ts";
import { type Rendered, render } from "../core/code/render.ts";
import { KEPT_SLOTS } from "../exec/loops/cache.ts";
import type { Bind, GeneratedLoop, Loop } from "../exec/loops/loop.ts";
import type { LoopCode } from "./loop/writer.ts";

const evaluate = (body: string): unknown => new Function(body)();

let refusal: string | undefined;

/** Why this host forbids generating code, if it does. It is asked only until it has once refused. */
export function codeGenerationRefusal(): string | undefined {
  try {
    if (refusal === undefined) evaluate("");
  } catch (error) {
    refusal = error instanceof Error ? error.message : String(error);
  }
  return refusal;
}

let instances = 0;

/** V8 shares what it has learnt among functions with the same source, and a new `tag` keeps one apart. */
function instantiate<T>({ source, links }: Rendered, tag: number): T {
  let create: (values: readonly unknown[]) => T;
  try {
    create = evaluate(`"use strict"; return ${source} // ${tag}`) as typeof create;
  } catch (cause) {
    throw new Error(`Sinter generated code that does not load. This is a bug in Sinter.\n${source}`, { cause });
  }
  return create(links.map(({ value }) => value));
}

/** The value of the code, which learns nothing from any other that looks the same. */
export const load = <T>(name: Code, value: Code): T => instantiate(render(name, value), ++instances);

/** Nothing is loaded until a loop is asked for. */
export function generatedLoop(name: Code, { bind, techniques, chunk, split }: LoopCode): GeneratedLoop {
  const rendered = render(name, bind);
  let shared: Bind | undefined;
  // V8 drops optimised code at a full collection unless a closure that has run it is alive, so one is kept if it pins little.
  const kept: Loop[] = [];
  const bindShared: Bind = (frame) => {
    shared ??= instantiate<Bind>(rendered, 0);
    const loop = shared(frame);
    if (frame.columns.every(isSlight) && frame.vectors.every(isSlight)) kept[0] = loop;
    if (!split || !frame.grouping) return loop;
    // A split loop's closures hold the frame of its last call, whose groups may have grown since it was bound.
    return (current, from, to) => {
      loop(current, from, to);
      if (current.vectors.reduce((slots, { values }) => slots + values.length, 0) > KEPT_SLOTS) kept.length = 0;
    };
  };
  return {
    source: rendered.source,
    links: rendered.links.map(({ value }) => value),
    techniques,
    chunk,
    split,
    shared: bindShared,
    dedicated: () => instantiate(rendered, ++instances),
  };
}

const isSlight = (column: Column | undefined): boolean => (column?.values.length ?? 0) <= 1 << 18;
