import { type Code, code } from "../../core/code/code.ts";
import { fitsInt32 } from "../../core/types/range.ts";
import { memoFor } from "../../exec/loops/loop.ts";
import type { Expr } from "../../library/expr/nodes.ts";
import type { Emitter } from "./emitter.ts";
import type { Val } from "./value.ts";

/** Where a value is remembered. Its `state` is 0 until it has been computed, then 1, or 2 for null. */
export interface Entry {
  readonly state: Code;
  readonly value: Code;
}

/**
 * Emits an expression of one dictionary-encoded column so that it is computed once for each distinct value. That happens
 * when a row first asks for it, so a value that no selected row holds raises no error.
 */
export function emitMemoised(emitter: Emitter, expr: Expr, emit: () => Val): Val {
  const { writer } = emitter;
  const { column } = emitter.facts(expr);
  const encoded = emitter.row.encoded(column);
  if (!encoded) return emit();

  writer.techniques.add("expressions of one dictionary are computed once for each value");
  const id = writer.prologue.length;
  const [states, values] = [writer.fresh(code`known`), writer.fresh(code`memo`)];
  const memo = code`${memoFor}(frame, ${id}, ${encoded.dictionary}, ${arrayFor(emitter, expr)})`;
  writer.prologue.push(code`const { states: ${states}, values: ${values} } = ${memo};`);

  const at = writer.const(
    code`e`,
    encoded.isNull ? code`${encoded.isNull} ? ${encoded.dictionary}.length : ${encoded.code}` : encoded.code,
  );
  const entry = { state: code`${states}[${at}]`, value: code`${values}[${at}]` };
  emitter.block(code`if (${entry.state} === 0)`, () => writeEntry(emitter, expr, entry, emit()));
  return readEntry(emitter, expr, entry);
}

export function writeEntry(emitter: Emitter, expr: Expr, entry: Entry, { code: value, isNull }: Val): void {
  emitter.writer.write(code`${entry.value} = ${emitter.kindOf(expr) === "boolean" ? code`+${value}` : value};`);
  emitter.writer.write(code`${entry.state} = ${isNull ? code`${isNull} ? 2 : 1` : 1};`);
}

export function readEntry(emitter: Emitter, expr: Expr, { state, value }: Entry): Val {
  return {
    code: emitter.writer.const(code`v`, emitter.kindOf(expr) === "boolean" ? code`${value} !== 0` : value),
    isNull: emitter.facts(expr).nullable ? emitter.writer.const(code`n`, code`${state} === 2`) : undefined,
  };
}

export function arrayFor(emitter: Emitter, expr: Expr): Code {
  const kind = emitter.kindOf(expr);
  if (kind !== "number") return kind === "boolean" ? code`Uint8Array` : code`Array`;
  return fitsInt32(expr.type, emitter.facts(expr).range) ? code`Int32Array` : code`Float64Array`;
}
