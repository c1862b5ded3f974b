/** Files whose strings seldom repeat, and so are read as UTF-8. */

import { parquetWriteBuffer } from "hyparquet-writer";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { fromIPC, toArrow, toIPC } from "../../src/api/arrow.ts";
import { openInput } from "../../src/api/files/inputs.ts";
import { queryFiles, readTable } from "../../src/api/files.ts";
import { query } from "../../src/api/sinter.ts";
import { storageOf, valueAt } from "../../src/columns/column.ts";
import { STRING } from "../../src/core/types/types.ts";
import { writeResult } from "../../src/hosts/node/output/file.ts";
import { Workspace } from "../../src/wasm/workspace.ts";
import { Choices } from "../differential/choices.ts";
import { readAll } from "../support/read.ts";
import { scratchFiles } from "../support/scratch.ts";
import { withThresholds } from "../support/thresholds.ts";
import { drawText, PIECES, storagesOf, storedAs } from "../support/utf8.ts";

const file = scratchFiles();
const ROWS = 3000;
const LOW = { smallDictionary: 100 };

const AWKWARD = [...PIECES.filter((piece) => piece !== "\0"), '"', '""', ",", "\n", "\r\n", "\\", " ", "x".repeat(15)];

function drawStrings(seed, pieces = AWKWARD) {
  const choices = Choices.fromSeed(seed);
  const rare = () => choices.pick([null, null, "", "NA", "null", "12", "y".repeat(128), "é".repeat(100)]);
  const strings = Array.from({ length: ROWS }, () => (choices.oneIn(8) ? rare() : drawText(choices, pieces)));
  return strings.with(0, "first").with(2000, "z".repeat(32_768));
}

/** Needless quotes in the first rows would make `""` null. */
const csvCell = (text, row) =>
  text === null
    ? ""
    : /^$|[",\r\n]|^ | $/.test(text) || (row > 300 && row % 5 === 0)
      ? `"${text.replaceAll('"', '""')}"`
      : text;
const escaped = (json) => json.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);

/** So long that the rows take several batches. */
const PADDING = "p".repeat(900);
const csvOf = (strings) =>
  Buffer.from(`id,s,pad\n${strings.map((s, id) => `${id},${csvCell(s, id)},${PADDING}\n`).join("")}`);
const jsonLinesOf = (cells) =>
  Buffer.from(cells.map((s, id) => `{"id":${id},${s === undefined ? "" : `"s":${s},`}"pad":"${PADDING}"}\n`).join(""));
const jsonCell = (text, row) =>
  text === null && row % 2 ? undefined : row % 5 ? JSON.stringify(text) : escaped(JSON.stringify(text));

function parquetOf(strings, encoding, options = {}) {
  const columnData = [
    { name: "id", type: "INT32", data: [...strings.keys()], columnIndex: true, offsetIndex: true },
    { name: "s", type: "STRING", data: strings, encoding },
  ];
  return Buffer.from(parquetWriteBuffer({ columnData, pageSize: 2000, rowGroupSize: 1200, ...options }));
}

const ENCODINGS = ["PLAIN", "DELTA_BYTE_ARRAY", "DELTA_LENGTH_BYTE_ARRAY", "RLE_DICTIONARY"];
const FORMATS = [
  ["CSV", csvOf],
  ["JSON Lines", (strings) => jsonLinesOf(strings.map(jsonCell))],
  ...ENCODINGS.map((encoding) => [`Parquet in ${encoding}`, (strings) => parquetOf(strings, encoding)]),
];

/** The values of the column `s`, and the storages that its batches had. */
async function scanned(input, options = {}) {
  const { source } = await openInput({ input }, options);
  const position = source.fields.findIndex(({ name }) => name === "s");
  const [values, storages] = [[], new Set()];
  for await (const { columns, length } of source.scan({ columns: [position], predicates: [] }).read()) {
    const column = columns[position];
    storages.add(storageOf(column));
    for (let row = 0; row < length; row++) values.push(valueAt(column, STRING, row));
  }
  return { values, storages: [...storages] };
}

const QUERIES = [
  "SELECT s FROM t",
  "SELECT id, s, length(s), right(s, 2) FROM t WHERE id BETWEEN 1777 AND 2500 AND s LIKE '%a%'",
  "SELECT s, count(*), min(id) FROM t GROUP BY s ORDER BY s",
  "SELECT id % 3 AS k, min(s), max(s), first(s), max_by(s, id), collect_list(left(s, 30)) FROM t GROUP BY k ORDER BY k",
  "SELECT s FROM t ORDER BY s DESC, id LIMIT 40",
];

describe.each(["WebAssembly", "JavaScript"])("with %s", (decoders) => {
  beforeEach(() => {
    const spy = vi.spyOn(Workspace, "acquire");
    if (decoders === "JavaScript") spy.mockImplementation(() => new Workspace());
    return () => spy.mockRestore();
  });

  test.each(FORMATS)("%s reads as it was written", (name, write) =>
    withThresholds(LOW, async () => {
      const strings = drawStrings(1);
      const { values, storages } = await scanned(write(strings));
      expect(values).toEqual(strings);
      // Only a kernel copies the cells of a text into a heap.
      if (decoders === "WebAssembly" || name.startsWith("Parquet")) expect(storages).toContain("utf8");
    }),
  );

  test("JSON's other values are read as their text, and its escapes may give any string", () =>
    withThresholds(LOW, async () => {
      const late = [
        ...["1", "-2.50", "true", '[1, "a"]', '{"a":"b"}', "[]"].map((text) => [text, text]),
        ...["é", "\ud83d", "😀", "a\ude00"].map((text) => [escaped(JSON.stringify(text)), text]),
      ];
      const cells = Array.from({ length: 2 * ROWS }, (_, row) =>
        row >= ROWS && row % 300 === 0 ? late[(row - ROWS) / 300] : [`"s${row}"`, `s${row}`],
      );
      const bytes = jsonLinesOf(cells.map(([json]) => json));
      const strings = cells.map(([, text]) => text);
      const options = { schema: "s string", files: { t: bytes } };
      expect((await scanned(bytes, options)).values).toEqual(strings);
      const sql = "SELECT s, length(s), count(*) FROM t GROUP BY s ORDER BY s";
      expect((await queryFiles(sql, options)).toJSON()).toEqual(query(sql, { s: strings }).toJSON());
      await expect(queryFiles("SELECT max(s) FROM t", { files: { t: bytes } })).rejects.toThrow("is a nested value");
    }));

  test("a late null is refused in a column that is declared not null", () =>
    withThresholds(LOW, async () => {
      const bytes = csvOf(Array.from({ length: ROWS }, (_, row) => (row === ROWS - 9 ? null : `s${row}`)));
      await expect(readTable(bytes, { schema: "s string not null" })).rejects.toThrow("is declared not null");
    }));
});

test.each(FORMATS)("the answers over %s keep no bytes of its buffers", (_, write) =>
  withThresholds(LOW, async () => {
    const strings = drawStrings(2);
    const bytes = write(strings);
    const tables = [await readTable(bytes, { columns: ["s"] })];
    for (const sql of QUERIES)
      tables.push(await queryFiles(sql, { files: { t: bytes }, schema: "id int", engine: "compiled" }));
    bytes.fill(0xff);
    await scanned(write(drawStrings(3)));
    const input = { id: [...strings.keys()], s: strings };
    for (const [i, sql] of [QUERIES[0], ...QUERIES].entries()) {
      const expected = query(sql, input, { schema: "id int, s string", engine: "interpreted" });
      expect(JSON.stringify(tables[i]) === JSON.stringify(expected), sql).toBe(true);
    }
  }),
);

test("a long entry of a large Parquet dictionary is not copied for each row that has it", () =>
  withThresholds(LOW, async () => {
    const strings = Array.from({ length: ROWS }, (_, row) => (row % 4 ? "x".repeat(2000) : `s${row}`));
    const files = { t: parquetOf(strings, "RLE_DICTIONARY") };
    const table = await queryFiles("SELECT s FROM t", { files, maxMemoryBytes: 1e6, engine: "compiled" });
    expect(table.column("s").toArray()).toEqual(strings);
  }));

describe("damaged Parquet", () => {
  const damaged = (strings, encoding, damage) => {
    const bytes = parquetOf(strings, encoding, { codec: "UNCOMPRESSED", statistics: false });
    damage(bytes, bytes.indexOf("MARK"));
    return withThresholds({ smallDictionary: 0 }, () => scanned(bytes));
  };

  test.each(ENCODINGS.flatMap((encoding) => [0, 128].map((length) => [encoding, length])))(
    "%s refuses invalid UTF-8 next to a string of %i bytes",
    async (encoding, length) => {
      const strings = ["a".repeat(length), "MARK", "z".repeat(length + 41)];
      // A stray byte, a continuation at the start, a cut at the end, a surrogate, a long form and a point too high.
      for (const hex of ["41ff4141", "80414141", "414141c3", "eda08041", "c0804141", "f4908080"]) {
        const reading = damaged(strings, encoding, (bytes, at) => bytes.write(hex, at, "hex"));
        await expect(reading, hex).rejects.toThrow("not valid UTF-8");
      }
    },
  );

  test("a character is not completed by the next string's length", async () => {
    const reading = damaged(["MARK", "z".repeat(0xa9)], "PLAIN", (bytes, at) => bytes.writeUInt8(0xc3, at + 3));
    await expect(reading).rejects.toThrow("not valid UTF-8");
  });

  test.each(["PLAIN", "RLE_DICTIONARY"])("%s refuses a length that overruns its page", async (encoding) => {
    for (const length of [6, 9, 10, 1000, 2 ** 31 - 1, -1, -4, -(2 ** 31)]) {
      const reading = damaged(["a", "MARK", "z"], encoding, (bytes, at) => bytes.writeInt32LE(length, at - 4));
      await expect(reading, `${length}`).rejects.toMatchObject({ name: "SinterError" });
    }
  });
});

test("a table with UTF-8 is written in every format", async () => {
  const strings = drawStrings(4, [...PIECES.filter((piece) => piece !== "\0"), '"', ",", "\n"]).slice(0, 200);
  const table = storedAs({ id: [...strings.keys()], s: strings }, "id int, s string");
  expect(storagesOf(table)[1]).toBe("utf8");
  expect([...toArrow(table).getChild("s")]).toEqual(strings);
  expect(fromIPC(toIPC(table)).column("s").toArray()).toEqual(strings);
  for (const format of ["csv", "jsonl", "parquet", "arrow"]) {
    const path = file("", `out.${format}`);
    await writeResult([table, table], path, { format });
    expect((await readAll(path)).table.column("s").toArray(), format).toEqual([...strings, ...strings]);
  }
});
