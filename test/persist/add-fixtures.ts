/** Stores the cases that have no fixture yet: `npx tsx test/persist/add-fixtures.ts VERSION`. It never replaces one. */

import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { compile } from "../../src/api/sinter.ts";
import { CASES, functions, rows, schema } from "./cases.ts";

const folder = new URL(`fixtures/${process.argv[2]}/`, import.meta.url);
mkdirSync(folder, { recursive: true });
for (const [name, { sql, params, ansi }] of Object.entries(CASES)) {
  const file = new URL(`${name}.json`, folder);
  if (existsSync(file)) continue;
  const kernel = compile(sql, { schema, functions, ansi });
  const state = Buffer.from(kernel.start({ params }).update(rows.slice(0, 7)).serialize()).toString("base64");
  writeFileSync(
    file,
    `${JSON.stringify({ sql, ansi, params, plan: kernel, state, answer: kernel.run(rows, { params }) })}\n`,
  );
}
