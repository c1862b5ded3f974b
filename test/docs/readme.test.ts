import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compile, Table } from "../../src/api/sinter.ts";

test("the README shows the loop that its query becomes", () => {
  const readme = readFileSync("README.md", "utf8");
  const [, sql] = /compile\("(.*)"/.exec(readme);
  const [, loop] = /```javascript\n([^`]*)```/.exec(readme);
  const schema = { region: "string", growth: "double", year: "int" };
  const table = Table.from([{ region: "EU", growth: 1.5, year: 2024 }], schema);
  const source = compile(sql, { schema }).sourceFor(table, { params: { from: 2024 } });
  const squeeze = (text) => text.replace(/\s+/g, " ").trim();
  expect(squeeze(source)).toContain(squeeze(loop));
});
