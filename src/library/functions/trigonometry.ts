/** Circular and hyperbolic functions. Angles are in radians. */

import { type Code, code } from "../../core/code/code.ts";
import { DOUBLE } from "../../core/types/types.ts";
import { literal } from "../expr/nodes.ts";
import { type Example, type ScalarFunction, upperCase } from "./record.ts";
import { binaryDouble, monotonicBounds, unaryDouble } from "./shared/floating.ts";

/** A function of one double, as `unaryDouble` takes it. */
type Rule = Parameters<typeof unaryDouble>;

function ofDouble(name: string, summary: string, [argument, result]: Example, rule: Rule): ScalarFunction {
  const examples: Example[] = [[`${name}(${argument})`, result]];
  return { name, summary, params: ["x"], examples, columnName: upperCase, overloads: [unaryDouble(...rule)] };
}

const native = (evaluate: (x: number) => number, callee: Code): Rule => [evaluate, (x) => code`${callee}(${x})`];

const reciprocal = ([evaluate, emit]: Rule): Rule => [(x) => 1 / evaluate(x), (x) => code`1 / ${emit(x)}`];

function scaledBy(factor: number): Rule {
  const evaluate = (x: number) => x * factor;
  return [evaluate, (x) => code`${x} * ${factor}`, undefined, monotonicBounds(evaluate)];
}

const SINE = native(Math.sin, code`Math.sin`);
const COSINE = native(Math.cos, code`Math.cos`);
const TANGENT = native(Math.tan, code`Math.tan`);

export const TRIGONOMETRY: readonly ScalarFunction[] = [
  ofDouble("sin", "The sine of `x` radians.", ["0", "0.0"], SINE),
  ofDouble("cos", "The cosine of `x` radians.", ["0", "1.0"], COSINE),
  ofDouble("tan", "The tangent of `x` radians.", ["0", "0.0"], TANGENT),
  ofDouble("cot", "The cotangent of `x` radians.", ["0", "Infinity"], reciprocal(TANGENT)),
  ofDouble("sec", "The secant of `x` radians.", ["0", "1.0"], reciprocal(COSINE)),
  ofDouble("csc", "The cosecant of `x` radians.", ["0", "Infinity"], reciprocal(SINE)),
  ofDouble("asin", "The angle whose sine is `x`.", ["1", "1.5707963267948966"], native(Math.asin, code`Math.asin`)),
  ofDouble("acos", "The angle whose cosine is `x`.", ["1", "0.0"], native(Math.acos, code`Math.acos`)),
  ofDouble("atan", "The angle whose tangent is `x`.", ["1", "0.7853981633974483"], native(Math.atan, code`Math.atan`)),
  ofDouble("sinh", "The hyperbolic sine of `x`.", ["0", "0.0"], native(Math.sinh, code`Math.sinh`)),
  ofDouble("cosh", "The hyperbolic cosine of `x`.", ["0", "1.0"], native(Math.cosh, code`Math.cosh`)),
  ofDouble("tanh", "The hyperbolic tangent of `x`.", ["100", "1.0"], native(Math.tanh, code`Math.tanh`)),
  ofDouble("asinh", "The inverse of `sinh`.", ["0", "0.0"], native(Math.asinh, code`Math.asinh`)),
  ofDouble("acosh", "The inverse of `cosh`.", ["1", "0.0"], native(Math.acosh, code`Math.acosh`)),
  ofDouble("atanh", "The inverse of `tanh`.", ["1", "Infinity"], native(Math.atanh, code`Math.atanh`)),
  ofDouble("degrees", "`x` radians in degrees.", ["pi()", "180.0"], scaledBy(180 / Math.PI)),
  ofDouble("radians", "`x` degrees in radians.", ["180", "3.141592653589793"], scaledBy(Math.PI / 180)),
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
