/** Checks the results of a user's closure. `asDouble` and `asInt` are small enough for V8 to inline without boxing. */

import { ReturnTypeError } from "../../core/errors.ts";
import { describeType, describeValue } from "../../core/external/errors.ts";
import { toInternal } from "../../core/external/values.ts";
import { type DataType, typeName, type Value } from "../../core/types/types.ts";

export function asType(result: unknown, type: DataType): Value {
  const value = toInternal(result, type);
  if (value !== undefined) return value;
  const found = result instanceof Promise ? "a promise" : describeValue(result);
  throw new ReturnTypeError(`${found}, which does not fit ${typeName(type)}`, `Return ${describeType(type)}, or null.`);
}

export const asDouble = (result: unknown, type: DataType): Value =>
  typeof result === "number" ? result : asType(result, type);

export const asInt = (result: unknown, type: DataType): Value =>
  typeof result === "number" && (result | 0) === result ? result | 0 : asType(result, type);
