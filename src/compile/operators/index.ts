/** Writes a pipeline's loop: the scan of a chunk, each operator in turn, and then the sink. */

import { code } from "../../core/code/code.ts";
import type { Expr } from "../../library/expr/nodes.ts";
import type { Operator } from "../../plan/plan.ts";
import type { Emitter } from "../expression/emitter.ts";
import { Passes } from "../loop/passes.ts";
import type { LoopCode } from "../loop/writer.ts";
import { expand } from "./expand.ts";
import { filter } from "./filter.ts";
import type { OperatorEmitter, Rows } from "./operator.ts";

/** The operators' emitters, without those that would do nothing. */
export function operatorEmitters(operators: readonly Operator[], simplify: (expr: Expr) => Expr): OperatorEmitter[] {
  return operators.flatMap((operator) =>
    operator.kind === "filter" ? (filter(operator.conditions.map(simplify)) ?? []) : expand(operator),
  );
}

/** How a sink takes in the rows that come out of the last operator, in each of the two forms of loop. */
export interface SinkEmitter {
  fuse(rows: Rows): void;
  split(passes: Passes): void;
}

/** `emitGuards` writes the checks on guessed ranges, which a loop has only if it is one function. */
export function pipelineLoop(
  emitter: Emitter,
  operators: readonly OperatorEmitter[],
  sink: SinkEmitter,
  emitGuards?: () => void,
): LoopCode {
  const { writer } = emitter;
  if (!emitter.cutOf) {
    let passes = 0;
    const scan: Rows = {
      isScan: true,
      isRepeatable: true,
      produce: (consume) =>
        emitter.block(code`for (let i = from | 0, end = to | 0; i < end; i++)`, () => {
          // The first pass over the rows shortens the chunk for any later one.
          if (passes++ === 0) emitGuards?.();
          consume();
        }),
    };
    const body = emitter.scope(() =>
      sink.fuse(operators.reduce((rows, operator) => operator.fuse(emitter, rows), scan)),
    );
    return { ...writer.finish(body), checksGuesses: true };
  }

  const body = emitter.scope(() => {
    const passes = new Passes(emitter);
    for (const operator of operators) operator.split(emitter, passes);
    sink.split(passes);
  });
  emitter.finish();
  writer.epilogue.push(code`if (failure) throw failure;`);
  return { ...writer.finish(body), split: true };
}
