import { code } from "../../core/code/code.ts";
import type { Expand } from "../../plan/plan.ts";
import { addedColumn } from "../loop/inputs.ts";
import type { OperatorEmitter } from "./operator.ts";

export function expand({ copies, position }: Expand): OperatorEmitter {
  const copy = addedColumn(position);
  return {
    fuse: (emitter, input) => ({
      isScan: false,
      isRepeatable: input.isRepeatable,
      produce: (consume) =>
        input.produce(() => emitter.block(code`for (let ${copy} = 0; ${copy} < ${copies}; ${copy}++)`, consume)),
    }),
    split: (_, passes) => passes.expand(copies, copy),
  };
}
