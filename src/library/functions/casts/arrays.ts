/** Casts an array by casting each of its elements. */

import { code } from "../../../core/code/code.ts";
import type { DataType, Value } from "../../../core/types/types.ts";
import type { Operation } from "../../expr/operation.ts";

/** `element` is left out where every element is null. */
export function arrayToArray(returns: DataType, element?: Operation): Operation {
  if (!element) return { returns, evaluate: (items) => items, emit: (items) => items };
  const item = code`item`;
  const isNull = code`${item} === null || (${element.emitNull?.(item) ?? false})`;
  return {
    returns,
    fails: element.fails,
    evaluate: (items: Value[]) => items.map((value) => (value === null ? null : element.evaluate(value))),
    emit: (items) => code`${items}.map((${item}) => (${isNull} ? null : ${element.emit(item)}))`,
  };
}
