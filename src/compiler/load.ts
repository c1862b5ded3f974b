/** The one place where code is loaded. */

import type { Code } from "../code/code.ts";
import { render } from "../code/render.ts";
import type { Bind, GeneratedLoop } from "../runtime/loop.ts";
import type { LoopCode } from "./writer.ts";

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

/** Nothing is loaded until a loop is asked for. */
export function generatedLoop(name: Code, { bind, techniques, chunk }: LoopCode): GeneratedLoop {
  const { source, links } = render(name, bind);
  const load = (tag: number): Bind => {
    // V8 shares what it has learnt among functions with the same source, and a new tag keeps this one apart.
    const body = `"use strict"; return ${source} // ${tag}`;
    let create: (values: readonly unknown[]) => Bind;
    try {
      create = evaluate(body) as typeof create;
    } catch (cause) {
      throw new Error(`Sinter generated code that does not load. This is a bug in Sinter.\n${source}`, { cause });
    }
    return create(links.map(({ value }) => value));
  };
  let shared: Bind | undefined;
  return {
    source,
    techniques,
    chunk,
    dedicated: () => load(++instances),
    shared(frame) {
      shared ??= load(0);
      return shared(frame);
    },
  };
}
