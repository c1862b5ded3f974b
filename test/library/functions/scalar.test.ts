import { describe, expect, it } from "vitest";
import { SinterError } from "../../../src/api/sinter.ts";
import { SCALAR_FUNCTIONS } from "../../../src/library/functions/index.ts";
import { onBothEngines } from "../../support/engines.ts";

/** Each case is an expression, its answer as text or an error's code, and its answer under ANSI where that differs. */
const CASES = [
  ["2147483647 + 1", "-2147483648", "ARITHMETIC_OVERFLOW"],
  ["127Y + 1Y", "-128", "BINARY_ARITHMETIC_OVERFLOW"],
  ["3037000500L * 3037000500L", "-9223372036709301616", "ARITHMETIC_OVERFLOW"],
  ["abs(-2147483648)", "-2147483648", "ARITHMETIC_OVERFLOW"],
  ["-9223372036854775808 div -1", "-9223372036854775808", "ARITHMETIC_OVERFLOW"],
  ["1 / 0", "NULL", "DIVIDE_BY_ZERO"],
  ["1.5 % 0", "NULL", "REMAINDER_BY_ZERO"],
  ["double(-4 % 2)", "0.0"],
  ["-2.0 / 3", "-0.666667"],
  ["99999999999999999999999999999999999999 + 1", "NULL", "NUMERIC_VALUE_OUT_OF_RANGE"],
  ["'1' + 2", "3.0", "3"],
  ["true = 1", "true", "DATATYPE_MISMATCH"],
  ["'😀' > '～'", "true"],
  ["double('NaN') = double('NaN')", "true"],
  ["if(false, 1 / 0, 2)", "2.0"],
  ["coalesce(1, 1 div 0)", "1"],
  ["int(' -1.9 ')", "-1", "CAST_INVALID_INPUT"],
  ["int(1e10)", "2147483647", "CAST_OVERFLOW"],
  ["TRY_CAST(1e10 AS int)", "NULL"],
  ["CAST(1.005D AS decimal(3,2))", "1.01"],
  ["CAST(double('NaN') AS decimal(3,2))", "NULL"],
  ["CAST('1e40' AS decimal(10,2))", "NULL", "NUMERIC_OUT_OF_SUPPORTED_RANGE"],
  ["CAST('0e40' AS decimal(10,2))", "0.00"],
  ["0.0000000005", "5E-10", "0.0000000005"],
  ["double('0x1.8p1')", "3.0"],
  ["double('5e-324')", "4.9E-324"],
  ["1.00390625F", "1.0039062"],
  ["float('1.00000005960464477539062500001')", "1.0000001"],
];

onBothEngines("scalar functions", ({ query, value }) => {
  function answer(expression, ansi = false) {
    try {
      return value(`SELECT CAST(${expression} AS string)`, undefined, { ansi }) ?? "NULL";
    } catch (error) {
      if (error instanceof SinterError) return error.code;
      throw error;
    }
  }

  const over = (expression, type, x) =>
    query(`SELECT ${expression} AS v FROM t`, { x }, { schema: { x: type } })
      .column("v")
      .toArray();

  it.each(SCALAR_FUNCTIONS.flatMap(({ examples }) => examples))("the example %s gives %s", (expression, result) => {
    expect(answer(expression)).toBe(result);
  });

  it.each(CASES.map(([sql, legacy, ansi = legacy]) => [sql, legacy, ansi]))("%s", (expression, legacy, ansi) => {
    expect([answer(expression), answer(expression, true)]).toEqual([legacy, ansi]);
  });

  describe("IN over a long list", () => {
    const evens = (count) => Array.from({ length: count }, (_, i) => 2 * i).join(", ");

    it("takes 50,000 items", () => {
      expect(over(`x IN (${evens(50_000)})`, "int", [0, 1, 99_998, null])).toEqual([true, false, true, null]);
    });

    it("finds NaN and -0", () => {
      expect(over(`x IN (${evens(20)}, double('NaN'))`, "double", [NaN, -0, 0.5])).toEqual([true, true, false]);
    });

    it("is null for no match when the list holds a null", () => {
      expect(over(`x IN (${evens(20)}, NULL)`, "bigint", [2n, 3n])).toEqual([true, null]);
    });

    it("tells bigints apart beyond 2^53", () => {
      const values = [2n ** 53n, 2n ** 53n + 1n];
      expect(over(`x IN (${evens(20)}, ${values[1]})`, "bigint", values)).toEqual([false, true]);
    });

    it("keeps two lists apart", () => {
      expect(over(`(x IN (${evens(20)})) = (x IN (${evens(21)}))`, "int", [2, 40])).toEqual([true, false]);
    });
  });
});
