import { expect, test } from "vitest";
import { onBothEngines } from "../../support/engines.ts";

onBothEngines("parameters", ({ value }) => {
  test("one whose type is being inferred is not taken for NULL where a constant is checked", () => {
    const sql = "SELECT date_format(t, if(CAST(:p AS int) IS NULL, 'no pattern', 'yyyy')) FROM t";
    expect(value(sql, { t: [new Date(0)] }, { params: { p: 1 } })).toBe("1970");
  });
});
