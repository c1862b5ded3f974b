/** Reading and writing one element of a vector. */

import { type Code, code } from "../../core/code/code.ts";
import type { VectorShape } from "../../exec/loops/vector.ts";
import type { Expr } from "../../library/expr/nodes.ts";
import type { Emitter } from "../expression/emitter.ts";
import { representation, type Val } from "../expression/value.ts";
import type { Writer } from "./writer.ts";

/** Where one value of a vector is. Both parts can be assigned to. */
export interface Cell {
  readonly shape: VectorShape;
  readonly value: Code;
  readonly nulls: Code | undefined;
}

/** Element `at` of a vector. One that never grows is `fixed`, and is captured when the loop is bound. */
export function cellOf(writer: Writer, vector: number, shape: VectorShape, at: Code, name: Code, fixed: boolean): Cell {
  const part = (variable: Code, property: Code): Code =>
    writer.fromFrame(variable, code`vectors[${vector}].${property}`, fixed);
  return {
    shape,
    value: code`${part(code`${name}${vector}`, code`values`)}[${at}]`,
    nulls: shape.nullable ? code`${part(code`${name}Nulls${vector}`, code`nulls`)}[${at}]` : undefined,
  };
}

export function readCell(writer: Writer, { shape, value, nulls }: Cell): Val {
  return {
    code: writer.const(code`v`, shape.type.kind === "boolean" ? code`${value} !== 0` : value),
    isNull: nulls && writer.const(code`n`, code`${nulls} !== 0`),
  };
}

export function writeCell(emitter: Emitter, { shape, value, nulls }: Cell, expr: Expr): void {
  const { isNull } = emitter.value(expr);
  const kind = representation(shape.type, shape.range);
  const converted = emitter.as(expr, kind);
  const stored =
    kind !== "boolean" ? converted : expr.kind === "literal" ? code`${Number(expr.value)}` : code`+${converted}`;
  if (nulls) emitter.writer.write(code`${nulls} = ${isNull ? code`+${isNull}` : 0};`);
  // Only a conversion can fail on the placeholder value of a null.
  emitter.unless(kind === emitter.kindOf(expr) ? undefined : isNull, () =>
    emitter.writer.write(code`${value} = ${stored};`),
  );
}
