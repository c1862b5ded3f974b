/**
 * A program written against a release must work in every later one. So a line may be added to these snapshots, with
 * `vitest run test/api --update`, but none may go or be made stricter.
 */

import { expect, test } from "vitest";
import { sinter } from "../hosts/cli/sinter.ts";
import { surface } from "./surface.ts";

const { names, declarations } = surface();
const lines = (items) => `${items.join("\n")}\n`;

test("the names that each entry point exports", async () => {
  const { "sinter/interpreter": interpreter, ...others } = names;
  expect(interpreter).toEqual(names.sinter);
  const all = Object.entries(others).flatMap(([entry, exported]) => exported.map((name) => `${entry} ${name}`));
  await expect(lines(all)).toMatchFileSnapshot("snapshots/exports.txt");
});

test("their declarations", () => expect(lines(declarations)).toMatchFileSnapshot("snapshots/declarations.txt"));

test("the command's flags", async () => {
  const subcommands = [...sinter("--help").stdout.matchAll(/^ {2}(\w+) \[options\]/gm)].map(([, name]) => name);
  const flags = subcommands.flatMap((name) =>
    [...sinter(name, "--help").stdout.matchAll(/^ {2}(--\S+(?: <\S+>)?)/gm)].map(([, flag]) => `${name} ${flag}`),
  );
  await expect(lines(flags.sort())).toMatchFileSnapshot("snapshots/flags.txt");
});
