/** The type and value of a numeric literal. */

import { SinterError } from "../../core/errors.ts";
import { decimal, INTEGRAL_BITS, type IntegralKind, MAX_PRECISION } from "../../core/types/types.ts";
import type { LiteralSyntax } from "../syntax/expression.ts";

const INTEGRAL_SUFFIXES: Readonly<Record<string, IntegralKind>> = { Y: "tinyint", S: "smallint", L: "bigint" };
const LARGEST_FLOAT = 3.4028234663852886e38;

/** Parses a number token, with its minus sign if any. Without a suffix it gets the narrowest type from int up. */
export function numberLiteral(text: string): LiteralSyntax {
  const suffix = /(?:BD|[YSLDF])?$/i.exec(text.slice(-2))?.[0].toUpperCase() ?? "";
  const digits = text.slice(0, text.length - suffix.length);
  if (suffix === "BD") return decimalLiteral(digits);
  if (suffix === "F") return floatingLiteral(digits, "float", LARGEST_FLOAT);
  if (suffix === "D" || /e/i.test(digits)) return floatingLiteral(digits, "double", Number.MAX_VALUE);
  if (digits.includes(".")) return decimalLiteral(digits);

  // Twenty digits are too many for any integer, and millions would take seconds to read.
  const value = BigInt(digits.replace(/^(-?)0*(\d{1,20}).*/, "$1$2"));
  const kinds: readonly IntegralKind[] = suffix ? [INTEGRAL_SUFFIXES[suffix]] : ["int", "bigint"];
  const kind = kinds.find((candidate) => BigInt.asIntN(INTEGRAL_BITS[candidate], value) === value);
  if (kind) return { kind: "literal", type: { kind }, value: kind === "bigint" ? value : Number(value) };
  if (!suffix) return decimalLiteral(digits);
  const bound = 1n << BigInt(INTEGRAL_BITS[kinds[0]] - 1);
  throw outOfRange(kinds[0], -bound, bound - 1n);
}

function floatingLiteral(digits: string, kind: "float" | "double", largest: number): LiteralSyntax {
  const value = Number(digits);
  if (Math.abs(value) > largest) throw outOfRange(kind, -largest, largest);
  return { kind: "literal", type: { kind }, value: kind === "float" ? Math.fround(value) : value };
}

function decimalLiteral(digits: string): LiteralSyntax {
  const [mantissa, exponent = "0"] = digits.split(/e/i);
  const [whole, fraction = ""] = mantissa.split(".");
  const significant = (whole + fraction).replace(/^-?0*/, "");
  const shift = Number(exponent) - fraction.length;
  const scale = Math.max(0, -shift);
  const zeros = Math.max(0, shift);
  const precision = Math.max((significant.length || 1) + zeros, scale);
  if (precision > MAX_PRECISION) {
    const reason = `This number needs ${precision} digits, and a decimal holds at most ${MAX_PRECISION}.`;
    throw new SinterError("DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION", reason, {
      hint: "End it with D to make it a double.",
    });
  }
  const magnitude = BigInt(significant + "0".repeat(zeros));
  return { kind: "literal", type: decimal(precision, scale), value: whole[0] === "-" ? -magnitude : magnitude };
}

function outOfRange(kind: string, low: number | bigint, high: number | bigint): SinterError {
  return new SinterError("INVALID_NUMERIC_LITERAL_RANGE", `This number does not fit a ${kind}.`, {
    hint: `A ${kind} is from ${low} to ${high}.`,
  });
}
