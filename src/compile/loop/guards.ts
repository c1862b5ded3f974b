/** Emits the checks on ranges that `exec/loops/guesses.ts` has guessed. */

import { type Code, code } from "../../core/code/code.ts";
import { INT32, SAFE, within } from "../../core/types/range.ts";
import { isFloating } from "../../core/types/types.ts";
import type { Read } from "../../exec/loops/shape.ts";
import { column, type Expr } from "../../library/expr/nodes.ts";
import type { Emitter } from "../expression/emitter.ts";
import type { Val } from "../expression/value.ts";
import { capturedHalves, type Inputs } from "./inputs.ts";
import type { Writer } from "./writer.ts";

/** Ends the chunk at row `i` if it is outside a guessed range on which the loop relies. */
export function emitGuards(emitter: Emitter, inputs: Inputs, simplify: (expr: Expr) => Expr): void {
  for (const read of inputs.signature.reads) {
    const { guessed, range } = inputs.column(read.position);
    if (!guessed || !range) continue;
    // The rest of the loop shares the simplified node's value, unless the guess has made a constant of it.
    const node = column(read.position, read.type);
    const value = emitter.value(simplify(node).kind === "column" ? simplify(node) : node);
    emitter.writer.write(code`if (${outsideGuess(emitter.writer, inputs, read, value)}) {\nto = i;\nbreak;\n}`);
  }
}

function outsideGuess(
  writer: Writer,
  inputs: Inputs,
  { position, type, measured }: Read,
  { code: value, isNull }: Val,
): Code {
  const { storage, range: assumed = SAFE } = inputs.column(position);
  const isInt32 = within(assumed, INT32);
  const batchBound = (end: Code): Code => {
    const given = code`frame.columns[${position}].range.${end}`;
    return writer.atCall(code`${end}${position}`, isInt32 ? code`${given} | 0` : given);
  };
  // The packing of the keys relies on the batch's own range. Otherwise only the range that the code assumes matters.
  const [min, max] = measured ? [batchBound(code`min`), batchBound(code`max`)] : [assumed.min, assumed.max];
  let outside = isFloating(type)
    ? code`!(${value} >= ${min} && ${value} <= ${max})`
    : code`${value} < ${min} || ${value} > ${max}`;
  if (storage === "int64") {
    const high = code`${capturedHalves(writer, position)}[2 * i + 1]`;
    const [lowest, highest] = [assumed.min / 2 ** 32, (assumed.max + 1) / 2 ** 32 - 1];
    if (isInt32) outside = code`${high} !== ${value} >> 31 || ${outside}`;
    else if (!measured && Number.isInteger(lowest) && Number.isInteger(highest))
      outside = code`${high} < ${lowest} || ${high} > ${highest}`;
  }
  return isNull ? code`(${outside}) && !${isNull}` : outside;
}
