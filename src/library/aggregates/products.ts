/** `product` and `pandas_product`. */

import { code, constant } from "../../core/code/code.ts";
import { includes, range } from "../../core/types/range.ts";
import { BIGINT, BOOLEAN, DOUBLE } from "../../core/types/types.ts";
import { binaryExponent, scaleByTwo } from "../../core/values/scaling.ts";
import { totalOverflow } from "../../core/values/sums.ts";
import { viaHelper } from "../expr/operation.ts";
import type { CallSite } from "../functions/record.ts";
import { flagAt } from "./clauses.ts";
import type { AggregateFunction, AggregateOverload, Formula, SlotFormula } from "./record.ts";
import { local, running, seen } from "./slots.ts";

/** Neither zero, nor infinite, nor NaN. */
const isRegular = local("is_regular", ["double"], {
  returns: BOOLEAN,
  evaluate: (x: number) => x !== 0 && Number.isFinite(x),
  emit: (x) => code`Math.abs(${x}) > 0 && Math.abs(${x}) < Infinity`,
  bounded: (x) => x && { emit: (x) => code`${x} !== 0`, range: range(includes(x, 0) ? 0 : 1, 1) },
});

/** 1 with the sign of the argument, which may be a zero. */
const unitLike = local("unit_like", ["double"], {
  returns: DOUBLE,
  evaluate: (x: number) => (x < 0 || Object.is(x, -0) ? -1 : 1),
  emit: (x) => code`${x} < 0 || 1 / ${x} < 0 ? -1 : 1`,
});

/** A double that starts at one. */
const multiplying = (update: string, merge: string): SlotFormula => ({ ...running(update, merge), initial: "1" });

/**
 * Zeros, infinities and NaNs are multiplied separately, in `edge`. An overflowed running product is therefore never
 * multiplied by zero, and only an infinite input times zero gives NaN. An overflow or underflow is permanent.
 */
const FLOATING_PRODUCT: Formula = {
  args: ["x"],
  slots: {
    product: multiplying(
      "if(is_regular(x), product * x, product * unit_like(x))",
      "left.product * if(is_regular(left.product), right.product, unit_like(right.product))",
    ),
    edge: multiplying("if(is_regular(x), edge, edge * abs(x))", "left.edge * right.edge"),
    seen,
  },
  functions: [isRegular, unitLike],
  result: "CASE WHEN seen THEN if(edge = 1, product, edge * unit_like(product)) END",
};

const INTEGER_PRODUCT: SlotFormula = {
  type: BIGINT,
  initial: "1",
  update: "product * x",
  merge: "left.product * right.product",
};

const product: AggregateFunction = {
  name: "product",
  aggregate: true,
  params: ["x"],
  summary: "The product of `x`: a double, or for integers a bigint, which wraps unless `ansi` is on.",
  examples: [
    ["product(x) FROM VALUES (2), (NULL), (7) AS t(x)", "14"],
    ["product(x) FROM VALUES (1e200), (1e200), (0) AS t(x)", "0.0"],
  ],
  overloads: [
    { args: ["double"], define: () => FLOATING_PRODUCT },
    {
      args: ["integral"],
      define: () => ({
        args: ["x"],
        slots: { product: INTEGER_PRODUCT, seen },
        result: "CASE WHEN seen THEN product END",
      }),
    },
  ],
};

/** Whether a value is far enough from overflow and underflow that no precision has been lost. */
const isModerate = local("is_moderate", ["double"], {
  returns: BOOLEAN,
  evaluate: (x: number) => Math.abs(x) > 1e-300 && Math.abs(x) < 1e300,
  emit: (x) => code`Math.abs(${x}) > 1e-300 && Math.abs(${x}) < 1e300`,
});

/**
 * The product is `factor * 2 ** logs`. Each row multiplies `factor`, which also carries the sign. When `factor` nears
 * overflow or underflow, its binary exponent moves into `logs`, which is exact. A zero input makes it 0 for good.
 */
function scaledProduct(): Pick<Formula, "slots" | "functions"> {
  const reduced = (x: string): string => `scale_by_two(${x}, -binary_exponent(${x}))`;
  const factor = (a: string, b: string): string =>
    `CASE WHEN is_moderate(${a} * ${b}) THEN ${a} * ${b} WHEN ${a} = 0 OR ${b} = 0 THEN 0 ELSE ${reduced(a)} * ${reduced(b)} END`;
  const logs = (kept: string, a: string, b: string): string =>
    `if(is_moderate(${a} * ${b}), ${kept}, ${kept} + binary_exponent(${a}) + binary_exponent(${b}))`;
  return {
    slots: {
      factor: multiplying(factor("factor", "x"), factor("left.factor", "right.factor")),
      logs: running(logs("logs", "factor", "x"), logs("(left.logs + right.logs)", "left.factor", "right.factor")),
    },
    functions: [
      isModerate,
      local("binary_exponent", ["double"], viaHelper(DOUBLE, binaryExponent)),
      local("scale_by_two", ["double", "double"], viaHelper(DOUBLE, scaleByTwo)),
    ],
  };
}

const FLOATING_PANDAS: Formula = { args: ["x"], ...scaledProduct(), result: "scale_by_two(factor, logs)" };
const INTEGER_PANDAS: Formula = { args: ["x"], slots: { product: INTEGER_PRODUCT }, result: "product" };

/** Overflow leaves the product null, and is an error only at the end, if no null input has made the result null. */
const LATE_OVERFLOW: Formula = {
  args: ["x"],
  slots: {
    product: {
      ...INTEGER_PRODUCT,
      update: "try_multiply(product, x)",
      merge: "try_multiply(left.product, right.product)",
    },
  },
  functions: [
    local("overflow", [], {
      returns: BIGINT,
      fails: true,
      evaluate: () => totalOverflow(BIGINT),
      emit: () => code`${totalOverflow}(${constant(BIGINT)})`,
    }),
  ],
  result: "coalesce(product, overflow())",
};

/** Wraps a formula so that its result is null if any row's argument is null. */
function nullIfAnyIs({ slots, result, ...formula }: Formula): Formula {
  const guarded = Object.entries(slots).map(([name, slot]) => [
    name,
    { ...slot, update: `if(x IS NULL, ${name}, ${slot.update})` },
  ]);
  const sawNull = {
    type: BOOLEAN,
    initial: "false",
    update: "if(x IS NULL, true, saw_null)",
    merge: "left.saw_null OR right.saw_null",
  };
  return {
    ...formula,
    acceptsNulls: true,
    slots: { ...Object.fromEntries(guarded), saw_null: sawNull },
    result: `CASE WHEN NOT saw_null THEN ${result} END`,
  };
}

function definePandas(site: CallSite): Formula {
  const ignoreNA = site.args.length < 2 || flagAt(site, 1, "ignoreNA");
  const floating = site.types[0].kind === "double";
  if (ignoreNA) return floating ? FLOATING_PANDAS : INTEGER_PANDAS;
  return nullIfAnyIs(floating ? FLOATING_PANDAS : site.ansi ? LATE_OVERFLOW : INTEGER_PANDAS);
}

const pandasProduct: AggregateFunction = {
  name: "pandas_product",
  aggregate: true,
  params: ["x", "ignoreNA"],
  summary:
    "The product of `x` as pandas computes it: 1 for no values, and null if any is null and `ignoreNA` is false.",
  examples: [
    ["pandas_product(x) FROM VALUES (2), (NULL), (7) AS t(x)", "14"],
    ["pandas_product(x, false) FROM VALUES (2), (NULL), (7) AS t(x)", "NULL"],
  ],
  overloads: (["double", "integral"] as const).flatMap((x): AggregateOverload[] => [
    { args: [x], define: definePandas },
    { args: [x, "boolean"], constants: [1], define: definePandas },
  ]),
};

export const PRODUCTS: readonly AggregateFunction[] = [product, pandasProduct];
