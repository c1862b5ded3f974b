/** Chooses the operation for a cast. */

import { code } from "../../../core/code/code.ts";
import { SinterError } from "../../../core/errors.ts";
import { intervalAsValue } from "../../../core/types/interval.ts";
import { includes, range } from "../../../core/types/range.ts";
import {
  BOOLEAN,
  type DataType,
  isFloating,
  isLong,
  isNumeric,
  sameType,
  TIMESTAMP,
  typeName,
  type Value,
} from "../../../core/types/types.ts";
import { castInvalidInput, castOverflow } from "../../../core/values/ansi-errors.ts";
import type { Operation } from "../../expr/operation.ts";
import { type Mode, nullWhen, orFail } from "../shared/null-or-fail.ts";
import { exactToExact, exactToFloating } from "./exact.ts";
import { floatingToDecimal, floatingToFloating, floatingToIntegral, NOT_FINITE } from "./floating.ts";
import { dateToNull, dateToTimestamp, numberToTimestamp, timestampToDate, timestampToNumber } from "./temporal.ts";
import { fromText, toText } from "./text.ts";

/** The cast between two different types, neither of them void. */
export function castOperation(from: DataType, to: DataType, mode: Mode): Operation {
  const operation = choose(from, to, mode);
  if (operation) return operation;
  if (from.kind === "interval") throw intervalAsValue();
  throw new SinterError("DATATYPE_MISMATCH", `Cannot cast ${typeName(from)} to ${typeName(to)}.`, {
    hint: "Check the type of the operand, or convert it with a function.",
  });
}

function choose(from: DataType, to: DataType, mode: Mode): Operation | undefined {
  const strict = mode !== "legacy";
  if (to.kind === "string") return toText(from, strict);
  if (from.kind === "string") {
    const operation = fromText(to, strict);
    return operation && mode === "ansi" ? orFail(operation, castInvalidInput, { from, to }) : operation;
  }
  if (from.kind === "array" && to.kind === "array") {
    const unchanged = from.element.kind === "void" || sameType(from.element, to.element);
    return arrayToArray(to, unchanged ? undefined : castOperation(from.element, to.element, mode));
  }
  if (from.kind === "date") return fromDate(to, mode);
  if (from.kind === "timestamp") return fromTimestamp(to, mode);
  if (to.kind === "timestamp") return countsSeconds(from, mode) ? numberToTimestamp(from, mode) : undefined;
  if (!isNumeric(from) && from.kind !== "boolean") return undefined;
  if (to.kind === "boolean") return isNonZero(from);
  return isNumeric(to) ? toNumber(from, to, mode) : undefined;
}

const countsSeconds = (type: DataType, mode: Mode): boolean =>
  isNumeric(type) || (type.kind === "boolean" && mode === "legacy");

function fromDate(to: DataType, mode: Mode): Operation | undefined {
  if (to.kind === "timestamp") return dateToTimestamp(mode);
  return mode === "legacy" && countsSeconds(to, mode) ? dateToNull(to) : undefined;
}

function fromTimestamp(to: DataType, mode: Mode): Operation | undefined {
  if (to.kind === "date") return timestampToDate();
  if (!countsSeconds(to, mode)) return undefined;
  if (to.kind === "boolean") return isNonZero(TIMESTAMP);
  const operation = timestampToNumber(to);
  return mode === "ansi" ? orFail(operation, castOverflow, { from: TIMESTAMP, to }) : operation;
}

function toNumber(from: DataType, to: DataType, mode: Mode): Operation {
  if (isFloating(to)) return isFloating(from) ? floatingToFloating(to) : exactToFloating(from, to);
  const checked = (operation: Operation) =>
    mode === "ansi" ? orFail(operation, castOverflow, { from, to }) : operation;
  const wraps = mode === "legacy" && to.kind !== "decimal";
  if (!isFloating(from)) return checked(exactToExact(from, to, wraps));
  // NaN and the infinities become a null decimal even under ANSI.
  if (to.kind === "decimal") return nullWhen(NOT_FINITE, checked(floatingToDecimal(to)));
  return checked(floatingToIntegral(to, wraps));
}

function isNonZero(from: DataType): Operation {
  return {
    returns: BOOLEAN,
    evaluate: (x) => Number(x) !== 0,
    emit: (x) => code`${x} !== ${isLong(from) ? 0n : 0}`,
    bounded: (bounds) => bounds && { emit: (x) => code`${x} !== 0`, range: range(includes(bounds, 0) ? 0 : 1, 1) },
  };
}

/** Casts each element. `element` is left out where every element is null. */
function arrayToArray(returns: DataType, element?: Operation): Operation {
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
