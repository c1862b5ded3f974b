import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compile, Table } from "../../src/api/sinter.ts";

const squeeze = (text) => text.replace(/\s+/g, " ").trim();

test.each(["README.md", "docs/architecture.md"])("%s shows the loop that its query becomes", (path) => {
  const page = readFileSync(path, "utf8");
  const [, sql] = /compile\("(.*?)"/.exec(page);
  const [, loop] = /```javascript\n([^`]*)```/.exec(page);
  const schema = { region: "string", growth: "double", year: "int" };
  const table = Table.from({ region: ["EU", "US"], growth: [1.5, 3], year: [2024, 2020] }, schema);
  const source = compile(sql, { schema }).sourceFor(table, { params: { from: 2024 } });
  expect(squeeze(source)).toContain(squeeze(loop));
});
