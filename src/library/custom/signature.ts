import { type DataType, sameType } from "../../core/types/types.ts";
import { type Accepted, implicitTarget } from "../expr/coercion.ts";
import type { Signature } from "../functions/record.ts";

/** The signature that takes just these types, and whatever Spark casts to them implicitly. */
export function signatureOf(types: readonly DataType[]): Signature {
  const accepted = types.map(({ kind }): Accepted => (kind === "map" ? "any" : kind));
  return {
    args: accepted,
    coerce(args, ansi) {
      const fits = args.every(({ type }, i) => {
        const whole = types[i].kind === "array" || types[i].kind === "map";
        return whole
          ? type.kind === "void" || sameType(type, types[i])
          : implicitTarget(type, accepted[i], ansi) !== undefined;
      });
      return fits ? types : undefined;
    },
  };
}
