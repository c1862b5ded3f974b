import { code, join } from "../../../core/code/code.ts";
import type { DataType, Value } from "../../../core/types/types.ts";
import type { Operation } from "../../expr/operation.ts";

/** An operation for which both engines call the same helper, passing the arguments and then `settings`. */
export function viaHelper(
  returns: DataType,
  helper: (...args: never[]) => Value,
  ...settings: (number | bigint | boolean)[]
): Operation {
  return {
    returns,
    evaluate: (...args) => helper(...([...args, ...settings] as never[])),
    emit: (...args) => code`${helper}(${join([...args, ...settings.map((setting) => code`${setting}`)])})`,
  };
}
