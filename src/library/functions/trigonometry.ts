/** Circular and hyperbolic functions. Angles are in radians. */

import { code } from "../../core/code/code.ts";
import { DOUBLE } from "../../core/types/types.ts";
import { literal } from "../expr/nodes.ts";
import type { Example, ScalarFunction } from "./record.ts";
import { binaryDouble, monotonicBounds, unaryDouble } from "./shared/floating.ts";
import { upperCase } from "./shared/names.ts";
import type { Emit } from "./shared/null-or-fail.ts";

function ofDouble(
  name: string,
  summary: string,
  example: Example,
  ...rule: Parameters<typeof unaryDouble>
): ScalarFunction {
  return {
    name,
    summary,
    params: ["x"],
    examples: [example],
    columnName: upperCase,
    overloads: [unaryDouble(...rule)],
  };
}

function scaledBy(factor: number): Parameters<typeof unaryDouble> {
  const evaluate = (x: number) => x * factor;
  const emit: Emit = (x) => code`${x} * ${factor}`;
  return [evaluate, emit, undefined, monotonicBounds(evaluate)];
}

export const TRIGONOMETRY: readonly ScalarFunction[] = [
  ofDouble("sin", "The sine of `x` radians.", ["sin(0)", "0.0"], Math.sin, (x) => code`Math.sin(${x})`),
  ofDouble("cos", "The cosine of `x` radians.", ["cos(0)", "1.0"], Math.cos, (x) => code`Math.cos(${x})`),
  ofDouble("tan", "The tangent of `x` radians.", ["tan(0)", "0.0"], Math.tan, (x) => code`Math.tan(${x})`),
  ofDouble(
    "cot",
    "The cotangent of `x` radians.",
    ["cot(0)", "Infinity"],
    (x) => 1 / Math.tan(x),
    (x) => code`1 / Math.tan(${x})`,
  ),
  ofDouble(
    "sec",
    "The secant of `x` radians.",
    ["sec(0)", "1.0"],
    (x) => 1 / Math.cos(x),
    (x) => code`1 / Math.cos(${x})`,
  ),
  ofDouble(
    "csc",
    "The cosecant of `x` radians.",
    ["csc(0)", "Infinity"],
    (x) => 1 / Math.sin(x),
    (x) => code`1 / Math.sin(${x})`,
  ),
  ofDouble(
    "asin",
    "The angle whose sine is `x`.",
    ["asin(1)", "1.5707963267948966"],
    Math.asin,
    (x) => code`Math.asin(${x})`,
  ),
  ofDouble("acos", "The angle whose cosine is `x`.", ["acos(1)", "0.0"], Math.acos, (x) => code`Math.acos(${x})`),
  ofDouble(
    "atan",
    "The angle whose tangent is `x`.",
    ["atan(1)", "0.7853981633974483"],
    Math.atan,
    (x) => code`Math.atan(${x})`,
  ),
  ofDouble("sinh", "The hyperbolic sine of `x`.", ["sinh(0)", "0.0"], Math.sinh, (x) => code`Math.sinh(${x})`),
  ofDouble("cosh", "The hyperbolic cosine of `x`.", ["cosh(0)", "1.0"], Math.cosh, (x) => code`Math.cosh(${x})`),
  ofDouble("tanh", "The hyperbolic tangent of `x`.", ["tanh(100)", "1.0"], Math.tanh, (x) => code`Math.tanh(${x})`),
  ofDouble("asinh", "The inverse of `sinh`.", ["asinh(0)", "0.0"], Math.asinh, (x) => code`Math.asinh(${x})`),
  ofDouble("acosh", "The inverse of `cosh`.", ["acosh(1)", "0.0"], Math.acosh, (x) => code`Math.acosh(${x})`),
  ofDouble("atanh", "The inverse of `tanh`.", ["atanh(1)", "Infinity"], Math.atanh, (x) => code`Math.atanh(${x})`),
  ofDouble("degrees", "`x` radians in degrees.", ["degrees(pi())", "180.0"], ...scaledBy(180 / Math.PI)),
  ofDouble("radians", "`x` degrees in radians.", ["radians(180)", "3.141592653589793"], ...scaledBy(Math.PI / 180)),
  {
    name: "atan2",
    summary: "The angle from the positive x axis to the point (`x`, `y`).",
    params: ["y", "x"],
    examples: [["atan2(0, -1)", "3.141592653589793"]],
    columnName: upperCase,
    // Adding zero makes -0 count as 0.
    overloads: [
      binaryDouble(
        (y, x) => Math.atan2(y + 0, x + 0),
        (y, x) => code`Math.atan2(${y} + 0, ${x} + 0)`,
      ),
    ],
  },
  {
    name: "pi",
    summary: "The ratio of a circle's circumference to its diameter.",
    params: [],
    examples: [["pi()", "3.141592653589793"]],
    columnName: upperCase,
    overloads: [{ args: [], expand: () => literal(Math.PI, DOUBLE) }],
  },
];
