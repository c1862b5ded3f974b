/** States and plans whose checksums are right, and whose contents are not. */

import { expect, test } from "vitest";
import { QueryKernel } from "../../src/api/kernel/kernel.ts";
import { writeState } from "../../src/persist/state/state.ts";
import { failureOf, onBothEngines } from "../support/engines.ts";
import { resealed } from "./stored.ts";

const schema = "y tinyint, b boolean, d double, w decimal(38,0), s string";

onBothEngines("forgeries", ({ compile }) => {
  /** Restores a state of one row, whose one column is as given. */
  function restoring(select, column, parameters = []) {
    const kernel = compile(`SELECT ${select} FROM t`, { schema });
    const { prepared, fingerprint } = QueryKernel.unbound(kernel);
    const bytes = writeState(fingerprint, parameters, prepared.summary.state, { length: 1, columns: [column] });
    return kernel.restore(bytes).finish().column(0).get(0);
  }

  test.each([
    ["y", Int32Array.of(127), Int32Array.of(128)],
    ["b", Uint8Array.of(1), Uint8Array.of(2)],
    ["w", [10n ** 37n], [10n ** 38n]],
    ["array(d)", [[1]], [["1"]]],
    ["array(d)", [[null]], [null]],
    ["collect_list(w)", [[1n]], [[1]]],
    ["mode(s)", [[new Map([["a", 1]])]], [new Map([["a", 1]])]],
    ["median(d)", ...[1, 2 ** 32].map((count) => [{ count, values: Float64Array.of(1) }])],
    [
      "max_by(s, d, 1)",
      ...[
        [1, "a"],
        ["a", 1],
      ].map((entry) => [{ count: 1, descending: true, entries: [entry] }]),
    ],
    ["listagg(s) WITHIN GROUP (ORDER BY d)", [[[1, "a"]]], [[null]]],
  ])("a state of %s holds only what its type can", (select, sound, unsound) => {
    expect(restoring(select, { values: sound })).not.toBeNull();
    expect(failureOf(() => restoring(select, { values: unsound })).code).toBe("STATE_DAMAGED");
  });

  test.each([
    ["STATE_DAMAGED", [{ name: "p", type: "double", value: "1" }]],
    ["STATE_MISMATCH", [{ name: "q", type: "double", value: 1 }]],
    ["STATE_MISMATCH", []],
  ])("a state's parameters are its query's, or it is %s", (code, parameters) => {
    expect(failureOf(() => restoring("d + :p", { values: Float64Array.of(1) }, parameters)).code).toBe(code);
  });

  test("only a plan's constants can be intervals", () => {
    const plan = JSON.parse(JSON.stringify(compile("SELECT d FROM t", { schema })).replace('"double"', '"interval"'));
    expect(failureOf(() => compile(resealed(plan))).code).toBe("UNSUPPORTED_DATATYPE");
  });
});
