/** What is decided from a file's first megabyte, which is several chunks. */

import { expect, test } from "vitest";
import { queryFiles } from "../../../src/api/files.ts";

const PADDING = "x".repeat(1000);

/** The greatest text of a CSV file that has `first` in its first row, and `later` in rows some chunks further on. */
async function greatest(first, later) {
  const text = `s,pad\n${first},x\n${`a,${PADDING}\n`.repeat(600)}${`${later},x\n`.repeat(20)}`;
  const files = { f: Buffer.from(text, "latin1") };
  const table = await queryFiles("SELECT max(s) AS s, count(*) AS n FROM f", { files, onWarning() {} });
  return table.toRows()[0];
}

test.each([
  ["UTF-8", "\xc3\xa9", "\xc3\xbc"],
  ["Windows-1252 that starts like UTF-8", "\xc9\xae", "\xfc"],
  ["Windows-1252 that starts like another script", "\xab\xa0\xc9\xe9", "\xfc"],
])("%s is read", async (_, first, later) => {
  expect(await greatest(first, later)).toEqual({ s: "ü", n: 621n });
});

test.each([
  ["UTF-8 with one stray byte", "caf\xe9", "M\xc3\xbcller", "line 2: the text is not valid UTF-8"],
  ["Windows-1251", "\xb9 5", "\xcf\xf0\xe8\xe2\xe5\xf2", "neither UTF-8 nor Windows-1252"],
])("%s is not taken for Windows-1252", async (_, first, later, message) => {
  await expect(greatest(first, later)).rejects.toThrow(message);
});

test("a query that stops at its limit has the JSON keys of later chunks", async () => {
  const f = Buffer.from(`${`{"pad":"${PADDING}"}\n`.repeat(900)}{"late":1}\n`);
  const table = await queryFiles("SELECT * FROM f LIMIT 1", { files: { f } });
  expect(table.toRows()).toEqual([{ pad: PADDING, late: null }]);
});
