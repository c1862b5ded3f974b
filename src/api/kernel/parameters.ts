import { SinterError } from "../../core/errors.ts";
import { describeValue } from "../../core/external/errors.ts";
import { toInternal, typeOfValue } from "../../core/external/values.ts";
import { suggest } from "../../core/suggest.ts";
import type { DataType, Value } from "../../core/types/types.ts";

export type Params = Readonly<Record<string, unknown>>;

/** The parameters' values. One that does not fit the type inferred for it keeps its own, which `retyped` holds. */
export function readParameters(
  expected: ReadonlyMap<string, DataType>,
  option: Params | undefined,
): { values: Map<string, Value>; retyped: Map<string, DataType> } {
  const params = option ?? {};
  const values = new Map<string, Value>();
  const retyped = new Map<string, DataType>();
  for (const [name, type] of expected) {
    const given = Object.hasOwn(params, name) ? params[name] : undefined;
    if (given === undefined) {
      const unused = Object.keys(params).filter((other) => !expected.has(other));
      const nearest =
        unused.length > 0 ? ` No parameter is named ${unused.join(", ")}. ${suggest(unused[0], expected.keys())}` : "";
      throw new SinterError("UNBOUND_SQL_PARAMETER", `The parameter :${name} has no value.`, {
        hint: `Give it one in params, or with --param.${nearest}`,
      });
    }
    // A bigint is never taken as an int, in which arithmetic would wrap sooner.
    let value = typeof given === "bigint" && type.kind === "int" ? undefined : toInternal(given, type);
    const own = value === undefined ? typeOfValue(given) : undefined;
    if (own) {
      retyped.set(name, own);
      value = toInternal(given, own);
    }
    if (value === undefined) {
      const reason = `The parameter :${name} is ${describeValue(given)}, which fits no SQL type.`;
      throw new SinterError("INVALID_SQL_ARG", reason, {
        hint: "Pass a boolean, a number, a 64-bit bigint, a string, a Date or null.",
      });
    }
    values.set(name, value);
  }
  return { values, retyped };
}
