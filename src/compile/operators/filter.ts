import { code, join } from "../../core/code/code.ts";
import type { Expr } from "../../library/expr/nodes.ts";
import type { Emitter } from "../expression/emitter.ts";
import { bitOf, isTrue } from "../expression/value.ts";
import type { OperatorEmitter, Rows } from "./operator.ts";

/** Selecting and consuming rows alternate this often, so that the processor goes on prefetching the columns of both. */
const SELECTION_ROWS = 128;

/** The conditions must be simplified. Undefined if every row meets them. */
export function filter(simplified: readonly Expr[]): OperatorEmitter | undefined {
  const conditions = [...new Set(simplified)].filter((expr) => expr.kind !== "literal" || expr.value !== true);
  if (conditions.length === 0) return undefined;
  return {
    fuse(emitter, input) {
      const costly = conditions.findIndex((condition) => !emitter.isCheap(condition));
      const selecting = !input.isScan ? 0 : costly < 0 ? conditions.length : costly;
      const rows = selecting > 0 ? select(emitter, conditions.slice(0, selecting), input) : input;
      return {
        isScan: false,
        isRepeatable: input.isRepeatable && costly < 0,
        produce: (consume) =>
          rows.produce(() => {
            for (const condition of conditions.slice(selecting)) dropUnless(emitter, condition);
            consume();
          }),
      };
    },
    split: (emitter, passes) => passes.run(conditions.map((condition) => () => dropUnless(emitter, condition))),
  };
}

function dropUnless(emitter: Emitter, condition: Expr): void {
  emitter.writer.write(code`if (!(${isTrue(emitter.value(condition))})) continue;`);
}

/** Tests cheap conditions in a pass of their own that fills a selection vector, with no branch to mispredict. */
function select(emitter: Emitter, conditions: readonly Expr[], input: Rows): Pick<Rows, "produce"> {
  const { writer } = emitter;
  const selected = writer.atBind(code`selected`, code`new Int32Array(${SELECTION_ROWS})`);
  writer.techniques.add("filter without branches, into a selection vector");
  writer.limitChunk(SELECTION_ROWS * writer.fanOut);
  writer.write(code`let passed = 0;`);
  input.produce(() => {
    const bits = conditions.map((condition) => bitOf(emitter.value(condition), true));
    writer.write(code`${selected}[passed] = i;`);
    writer.write(code`passed += ${join(bits, code` & `)};`);
  });
  return {
    produce: (consume) =>
      emitter.block(code`for (let j = 0; j < passed; j++)`, () => {
        writer.write(code`const i = ${selected}[j];`);
        consume();
      }),
  };
}
