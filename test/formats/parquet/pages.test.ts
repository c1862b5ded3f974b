/** Files of many pages, whose columns' pages end at different rows. */

import fc from "fast-check";
import { parquetWriteBuffer } from "hyparquet-writer";
import { expect, test, vi } from "vitest";
import { valueAt } from "../../../src/columns/column.ts";
import { concatBatches, takeRows } from "../../../src/columns/gather.ts";
import { STRING } from "../../../src/core/types/types.ts";
import { openParquet } from "../../../src/formats/parquet/source.ts";
import { Workspace } from "../../../src/wasm/workspace.ts";
import { bySuite } from "../../support/slow.ts";

const KINDS = [
  ["INT32", (n) => n * 7919 - 50, ["PLAIN", "RLE_DICTIONARY", "DELTA_BINARY_PACKED", "BYTE_STREAM_SPLIT"]],
  [
    "INT64",
    (n) => BigInt.asIntN(64, BigInt(n) * 0x1e3779b97f4a7c15n),
    ["PLAIN", "RLE_DICTIONARY", "DELTA_BINARY_PACKED"],
  ],
  ["DOUBLE", (n) => n / 7, ["PLAIN", "RLE_DICTIONARY", "BYTE_STREAM_SPLIT"]],
  ["FLOAT", (n) => n / 4, ["PLAIN", "RLE_DICTIONARY"]],
  ["BOOLEAN", (n) => n % 3 === 0, ["PLAIN", "RLE"]],
  ["STRING", (n) => `é${n}`.repeat(n % 3), ["PLAIN", "RLE_DICTIONARY", "DELTA_BYTE_ARRAY", "DELTA_LENGTH_BYTE_ARRAY"]],
];
const NULLS = [() => false, (row) => row % 7 === 3, (row) => row % 900 < 500];

const columns = fc.array(
  fc.tuple(fc.constantFrom(...KINDS), fc.nat(), fc.constantFrom(1, 5, 300, 40_000), fc.constantFrom(...NULLS)),
  { minLength: 1, maxLength: 3 },
);

/** The first column is the row's number, and has a page index. */
function fileOf(drawn, length, options) {
  const column = (value) => Array.from({ length }, (_, row) => value(row));
  const columnData = [
    { name: "row", type: "INT32", data: column((row) => row), columnIndex: true, offsetIndex: true },
    ...drawn.map(([[type, value, encodings], pick, distinct, isNull], i) => ({
      name: `c${i}`,
      type,
      encoding: encodings[pick % encodings.length],
      data: column((row) => (isNull(row) ? null : value(((row >> (pick % 5)) * 31) % distinct))),
    })),
  ];
  const rows = column((row) => columnData.map(({ data }) => data[row]));
  return { rows, bytes: new Uint8Array(parquetWriteBuffer({ columnData, ...options })) };
}

async function rowsOf(bytes, predicates = []) {
  const source = await openParquet(bytes, "file");
  const rows = [];
  for await (const { columns, length } of source.scan({ columns: [...source.fields.keys()], predicates }).read()) {
    for (let row = 0; row < length; row++)
      rows.push(source.fields.map(({ type }, i) => valueAt(columns[i], type, row)));
  }
  return rows;
}

test.each(["WebAssembly", "JavaScript"])("every encoding reads as it was written, with %s", async (decoders) => {
  const spy = vi.spyOn(Workspace, "acquire");
  if (decoders === "JavaScript") spy.mockImplementation(() => new Workspace());
  const options = fc.record({ pageSize: fc.constantFrom(100, 3000, 1e6), rowGroupSize: fc.constantFrom(1500, 1e6) });
  const property = fc.asyncProperty(
    columns,
    fc.constantFrom(1, 2000, 20_000),
    options,
    async (drawn, length, chosen) => {
      const { rows, bytes } = fileOf(drawn, length, chosen);
      expect(String(await rowsOf(bytes))).toBe(String(rows));
    },
  );
  try {
    await fc.assert(property, { seed: 1, numRuns: bySuite({ quick: 20, slow: 200 }), endOnFailure: true });
    expect(spy.mock.results[0].value.kernels !== undefined).toBe(decoders === "WebAssembly");
  } finally {
    spy.mockRestore();
  }
});

test("pages are skipped by their index, and the other columns stay in step", async () => {
  const property = fc.asyncProperty(columns, fc.nat(3999), fc.nat(500), async (drawn, from, width) => {
    const { rows, bytes } = fileOf(drawn, 4000, { pageSize: 400, rowGroupSize: 3000 });
    const read = await rowsOf(bytes, [
      { column: 0, operator: ">=", value: from },
      { column: 0, operator: "<=", value: from + width },
    ]);
    const [[first]] = read;
    expect(read).toEqual(rows.slice(first, first + read.length));
    expect(first <= from && first + read.length > Math.min(from + width, 3999)).toBe(true);
    expect(read.length).toBeLessThan(width + 250);
  });
  await fc.assert(property, { seed: 2, numRuns: bySuite({ quick: 20, slow: 200 }), endOnFailure: true });
});

test("strings that seldom repeat are read without a dictionary, and are still checked", async () => {
  const data = Array.from({ length: 30_000 }, (_, row) => (row % 9 ? `\ufffd value ${row}` : null));
  const columnData = [{ name: "s", type: "STRING", encoding: "PLAIN", data }];
  const bytes = Buffer.from(parquetWriteBuffer({ columnData, rowGroupSize: 10_000, codec: "UNCOMPRESSED" }));
  expect((await rowsOf(bytes)).flat()).toEqual(data);
  bytes[bytes.indexOf("value 25000")] = 0xff;
  await expect(rowsOf(bytes)).rejects.toThrow("not valid UTF-8");
});

test("small pages of new strings carry small dictionaries, and so do the rows that are kept of them", async () => {
  const data = Array.from({ length: 5000 }, (_, row) => `value ${row >> 2}`);
  const columnData = [{ name: "s", type: "STRING", data, encoding: "RLE_DICTIONARY" }];
  const bytes = parquetWriteBuffer({ columnData, rowGroupSize: 200 });
  const source = await openParquet(new Uint8Array(bytes), "file");
  let kept = [];
  for await (const batch of source.scan({ columns: [0], predicates: [] }).read()) {
    expect(batch.columns[0].dictionary.length).toBeLessThanOrEqual(250);
    kept = [takeRows(concatBatches([...kept, takeRows(batch, Int32Array.of(0))], [STRING]), Int32Array.of(0))];
  }
  const [column] = kept[0].columns;
  expect([valueAt(column, STRING, 0), column.dictionary.length]).toEqual(["value 0", 2]);
});

test("two scans that take turns do not share buffers", async () => {
  const files = [0, 1].map((kind) => fileOf([[KINDS[kind], 0, 300, NULLS[0]]], 100, {}));
  const sources = await Promise.all(files.map(({ bytes }) => openParquet(bytes, "file")));
  const scans = sources.map((source) => source.scan({ columns: [1], predicates: [] }).read());
  const batches = [(await scans[0].next()).value, (await scans[1].next()).value];
  for (const [i, { columns, length }] of batches.entries())
    expect([...columns[1].values.slice(0, length)]).toEqual(files[i].rows.map((row) => row[1]));
  for (const scan of scans) await scan.return();
});

test("a damaged page is named by its column and row group, and a damaged footer as such", async () => {
  const data = Array.from({ length: 200 }, (_, row) => `${row < 100 ? "early" : "later"} ${row}`);
  const columnData = [{ name: "s", type: "STRING", encoding: "PLAIN", data }];
  const bytes = Buffer.from(parquetWriteBuffer({ columnData, rowGroupSize: 100, statistics: false }));
  const at = bytes.indexOf("later");
  await expect(rowsOf(bytes.fill(0xff, at, at + 40))).rejects.toThrow(
    /Cannot read file as Parquet: Column `s` cannot be decoded: .* \(row group 2\)/,
  );
  bytes[bytes.length - 8 - bytes.readInt32LE(bytes.length - 8)] = 0xff;
  await expect(rowsOf(bytes)).rejects.toThrow("in its footer");
});
