import { build } from "esbuild";
import { expect, test } from "vitest";
import * as sinter from "../../../src/api/sinter.ts";
import { AGGREGATE_FUNCTIONS } from "../../../src/library/aggregates/index.ts";
import { SCALAR_FUNCTIONS } from "../../../src/library/functions/index.ts";

test("the package exports every function by each of its names, and no other export hides one", () => {
  const names = [...SCALAR_FUNCTIONS, ...AGGREGATE_FUNCTIONS].flatMap(({ name, aliases = [] }) => [name, ...aliases]);
  const words = names.filter((name) => /^\w+$/.test(name));
  const exported = { ...sinter };
  const camelCase = (name) => name.replaceAll(/_(.)/g, (_, letter) => letter.toUpperCase());
  expect(words.map((name) => exported[name]?.().syntax.name)).toEqual(words);
  expect(words.filter((name) => exported[camelCase(name)] !== exported[name])).toEqual([]);
});

test("a bundle holds only the wrappers that it uses", async () => {
  const { outputFiles } = await build({
    stdin: { contents: 'export { sqrt } from "./src/api/sinter.ts";', resolveDir: "." },
    bundle: true,
    format: "esm",
    write: false,
  });
  const [{ text }] = outputFiles;
  expect(text).toContain('scalar("sqrt"');
  expect(text).not.toContain('scalar("cbrt"');
});
