import { type Code, code } from "../code/code.ts";
import type { Expr } from "../expr/nodes.ts";
import { memoFor } from "../runtime/loop.ts";
import { INT32, within } from "../types/range.ts";
import { isFloating } from "../types/types.ts";
import type { Emitter } from "./emitter.ts";
import type { Val } from "./value.ts";

/**
 * Emits an expression of one dictionary-encoded column so that it is computed once for each distinct value. That happens
 * when a row first asks for it, so a value that no selected row holds raises no error.
 */
export function emitMemoised(emitter: Emitter, expr: Expr, emit: () => Val): Val {
  const { writer } = emitter;
  const { column, nullable } = emitter.facts(expr);
  const encoded = emitter.leaves.encoded(column);
  if (!encoded) return emit();

  writer.techniques.add("expressions of one dictionary are computed once for each value");
  const id = writer.prologue.length;
  const [states, values] = [writer.fresh(code`known`), writer.fresh(code`memo`)];
  const memo = code`${memoFor}(frame, ${id}, ${encoded.dictionary}, ${arrayFor(emitter, expr)})`;
  writer.prologue.push(code`const { states: ${states}, values: ${values} } = ${memo};`);

  const entry = writer.const(
    code`e`,
    encoded.isNull ? code`${encoded.isNull} ? ${encoded.dictionary}.length : ${encoded.code}` : encoded.code,
  );
  const isBoolean = emitter.kindOf(expr) === "boolean";
  emitter.block(code`if (${states}[${entry}] === 0)`, () => {
    const { code: value, isNull } = emit();
    writer.write(code`${values}[${entry}] = ${isBoolean ? code`+${value}` : value};`);
    writer.write(code`${states}[${entry}] = ${isNull ? code`${isNull} ? 2 : 1` : 1};`);
  });
  return {
    code: writer.const(code`v`, isBoolean ? code`${values}[${entry}] !== 0` : code`${values}[${entry}]`),
    isNull: nullable ? writer.const(code`n`, code`${states}[${entry}] === 2`) : undefined,
  };
}

function arrayFor(emitter: Emitter, expr: Expr): Code {
  const kind = emitter.kindOf(expr);
  if (kind !== "number") return kind === "boolean" ? code`Uint8Array` : code`Array`;
  const { range } = emitter.facts(expr);
  return range && within(range, INT32) && !isFloating(expr.type) ? code`Int32Array` : code`Float64Array`;
}
