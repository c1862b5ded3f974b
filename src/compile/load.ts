/** The one place where code is loaded. */

import type { Code } from "../core/code/code.ts";
import { type Rendered, render } from "../core/code/render.ts";
import type { Bind, GeneratedLoop } from "../exec/loops/loop.ts";
import { bindCode } from "./loop/closures.ts";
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

/** It starts anywhere, so that two copies of Sinter in one process do not give out the same tags. */
let instances = Math.random();

/** V8 shares type feedback and optimised code among functions with the same source. A new `tag` makes the source differ. */
function instantiate<T>({ source, links }: Rendered, tag: number): T {
  let create: (values: readonly unknown[]) => T;
  try {
    create = evaluate(`"use strict"; return ${source} // ${tag}`) as typeof create;
  } catch (cause) {
    throw new Error(`Sinter generated code that does not load. This is a bug in Sinter.\n${source}`, { cause });
  }
  return create(links.map(({ value }) => value));
}

/** Loads the code, sharing no type feedback with any other copy of it. */
export const load = <T>(name: Code, value: Code): T => instantiate(render(name, value), ++instances);

export interface CompiledLoop extends GeneratedLoop {
  readonly code: LoopCode;
  readonly source: string;
}

/** Nothing is loaded until the loop is bound. */
export function compiledLoop(name: Code, code: LoopCode): CompiledLoop {
  const rendered = render(name, bindCode(code));
  let shared: Bind | undefined;
  return {
    ...code,
    code,
    source: rendered.source,
    shared(frame) {
      shared ??= instantiate<Bind>(rendered, 0);
      return shared(frame);
    },
    dedicated: (frame) => instantiate<Bind>(rendered, ++instances)(frame),
  };
}
