import { readFileSync } from "node:fs";
import { dirname, relative } from "node:path";
import { expect, test } from "vitest";
import { queryFiles } from "../../../src/hosts/node/index.ts";
import { scratchFiles } from "../../support/scratch.ts";

const file = scratchFiles();
const count = async (path) => (await queryFiles(`SELECT count(*) FROM '${path}'`)).column(0).get(0);
/** Writes the files, and gives the folder. */
const folderOf = (name, files) =>
  dirname(Object.entries(files).map(([path, content]) => file(content, `${name}/${path}`))[0]);

test.each(["data (1)", "[2024]", "{a,b}", "a+(b|c)", "!x", "q?", "(", "a [b", "}{"])(
  "a pattern may start with the folder %s",
  async (name) => {
    const folder = folderOf(name, { "a.csv": "x\n1\n", "b (2).csv": "x\n2\n", "in/c.csv": "x\n3\n" });
    for (const start of [folder, relative(".", folder)]) {
      const counts = ["*.csv", "**/*.csv", "* (2).csv", "{a,c}.csv", "[ab]*"].map((end) => count(`${start}/${end}`));
      expect(await Promise.all(counts)).toEqual([2n, 3n, 1n, 1n, 2n]);
    }
  },
);

test("a folder as Spark writes it stands for its parts", async () => {
  const part = readFileSync("test/formats/arrow/fixtures/spark.parquet");
  const folder = folderOf("out.parquet", {
    _SUCCESS: "",
    "._SUCCESS.crc": "crc\0",
    "part-00000-c000.snappy.parquet": part,
    ".part-00000-c000.snappy.parquet.crc": "crc\0",
    "part-00001-c000.snappy.parquet": part,
  });
  for (const end of ["", "/", "/*", "/*.parquet"]) expect(await count(folder + end)).toBe(120n);
});

test.each([
  ["partitioned", { _SUCCESS: "", "year=2024/a.parquet": "" }, /\/\*\*\/\*\.parquet'.*year=2024, does not become/],
  ["mixed", { "README.md": "", "a.csv": "x\n1\n" }, /several kinds.*\n.*mixed\/\*\.csv'/],
  ["empty", { _SUCCESS: "" }, /no files/],
])("the error for a folder that is %s says what to write", async (name, files, message) => {
  await expect(count(folderOf(name, files))).rejects.toThrow(message);
});
