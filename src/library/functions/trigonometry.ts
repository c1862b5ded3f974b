/** Circular and hyperbolic functions. Angles are in radians. */

import { code } from "../../core/code/code.ts";
import { DOUBLE } from "../../core/types/types.ts";
import { literal } from "../expr/nodes.ts";
import { type ScalarFunction, upperCase } from "./record.ts";
import { binaryDouble, type FloatingRule, increasing, native, ofDouble } from "./shared/floating.ts";

const reciprocal = ({ evaluate, emit }: FloatingRule): FloatingRule => ({
  evaluate: (x) => 1 / evaluate(x),
  emit: (x) => code`1 / ${emit(x)}`,
});

const scaledBy = (factor: number) => increasing({ evaluate: (x) => x * factor, emit: (x) => code`${x} * ${factor}` });

const SINE = native(Math.sin, code`Math.sin`);
const COSINE = native(Math.cos, code`Math.cos`);
const TANGENT = native(Math.tan, code`Math.tan`);

export const TRIGONOMETRY: readonly ScalarFunction[] = [
  ofDouble("sin", SINE, { summary: "The sine of `x` radians.", examples: [["sin(0)", "0.0"]] }),
  ofDouble("cos", COSINE, { summary: "The cosine of `x` radians.", examples: [["cos(0)", "1.0"]] }),
  ofDouble("tan", TANGENT, { summary: "The tangent of `x` radians.", examples: [["tan(0)", "0.0"]] }),
  ofDouble("cot", reciprocal(TANGENT), {
    summary: "The cotangent of `x` radians.",
    examples: [["cot(0)", "Infinity"]],
  }),
  ofDouble("sec", reciprocal(COSINE), { summary: "The secant of `x` radians.", examples: [["sec(0)", "1.0"]] }),
  ofDouble("csc", reciprocal(SINE), { summary: "The cosecant of `x` radians.", examples: [["csc(0)", "Infinity"]] }),
  ofDouble("asin", native(Math.asin, code`Math.asin`), {
    summary: "The angle whose sine is `x`.",
    examples: [["asin(1)", "1.5707963267948966"]],
  }),
  ofDouble("acos", native(Math.acos, code`Math.acos`), {
    summary: "The angle whose cosine is `x`.",
    examples: [["acos(1)", "0.0"]],
  }),
  ofDouble("atan", native(Math.atan, code`Math.atan`), {
    summary: "The angle whose tangent is `x`.",
    examples: [["atan(1)", "0.7853981633974483"]],
  }),
  ofDouble("sinh", native(Math.sinh, code`Math.sinh`), {
    summary: "The hyperbolic sine of `x`.",
    examples: [["sinh(0)", "0.0"]],
  }),
  ofDouble("cosh", native(Math.cosh, code`Math.cosh`), {
    summary: "The hyperbolic cosine of `x`.",
    examples: [["cosh(0)", "1.0"]],
  }),
  ofDouble("tanh", native(Math.tanh, code`Math.tanh`), {
    summary: "The hyperbolic tangent of `x`.",
    examples: [["tanh(100)", "1.0"]],
  }),
  ofDouble("asinh", native(Math.asinh, code`Math.asinh`), {
    summary: "The inverse of `sinh`.",
    examples: [["asinh(0)", "0.0"]],
  }),
  ofDouble("acosh", native(Math.acosh, code`Math.acosh`), {
    summary: "The inverse of `cosh`.",
    examples: [["acosh(1)", "0.0"]],
  }),
  ofDouble("atanh", native(Math.atanh, code`Math.atanh`), {
    summary: "The inverse of `tanh`.",
    examples: [["atanh(1)", "Infinity"]],
  }),
  ofDouble("degrees", scaledBy(180 / Math.PI), {
    summary: "`x` radians in degrees.",
    examples: [["degrees(pi())", "180.0"]],
  }),
  ofDouble("radians", scaledBy(Math.PI / 180), {
    summary: "`x` degrees in radians.",
    examples: [["radians(180)", "3.141592653589793"]],
  }),
  {
    name: "atan2",
    summary: "The angle from the positive x axis to the point (`x`, `y`).",
    params: ["y", "x"],
    examples: [["atan2(0, -1)", "3.141592653589793"]],
    columnName: upperCase,
    // Adding zero makes -0 count as 0.
    overloads: [
      binaryDouble({
        evaluate: (y, x) => Math.atan2(y + 0, x + 0),
        emit: (y, x) => code`Math.atan2(${y} + 0, ${x} + 0)`,
      }),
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
