/** A file that is excessive, or says that it is, is refused before it takes the memory or the time. */

import { readFileSync } from "node:fs";
import { brotliCompressSync, gzipSync } from "node:zlib";
import * as flechette from "@uwdata/flechette";
import { describe, expect, test } from "vitest";
import { fromIPC } from "../../src/api/arrow.ts";
import { queryFiles, readTable } from "../../src/hosts/node/index.ts";
import { failureOf } from "../support/engines.ts";
import { scratchFiles } from "../support/scratch.ts";
import { CODECS, ENCODINGS, hex, parquetOf, TYPES, withFooter, zstdOfZeros } from "./crafted.ts";

const file = scratchFiles();
const read = (content, options) => readTable(file(content), options);
const valuesOf = async (content, options) => (await read(content, options)).column(0).toArray();
const refusal = (code, text) => ({ code, message: expect.stringContaining(text) });
const past = (text) => refusal("LIMIT_EXCEEDED", text);
const list = (length, item) => Array.from({ length }, (_, i) => item(i));

describe("text", () => {
  test.each([
    ["a row", `a\n${"x".repeat(100)}\n`],
    ["a record", `{"a":"${"x".repeat(92)}"}\n`],
  ])("%s may be as long as maxRowBytes", async (_, text) => {
    expect((await read(text + text, { maxRowBytes: 100 })).numRows).toBeGreaterThan(1);
    await expect(read(text, { maxRowBytes: 98 })).rejects.toMatchObject(past("maxRowBytes"));
  });

  test.each([
    ["a header", `${"a,".repeat(100_000)}a\n`],
    ["a line that never ends", gzipSync(`a${",".repeat(1 << 22)}`)],
    ["a record", `{${'"a":1,'.repeat(100_000)}"a":1}`],
  ])("%s may not have over 100,000 columns", async (_, content) => {
    await expect(read(content)).rejects.toMatchObject(past("limit of 100000"));
  });

  test("many columns of one name are told apart", async () => {
    const table = await read(`${list(20_000, () => "a")}\n${list(20_000, String)}\n`, { columns: ["a.19999"] });
    expect(table.toRows()).toEqual([{ "a.19999": 19_999n }]);
  });

  test("records whose keys are data can be counted, but not made into a square", async () => {
    const path = file(list(12_000, (i) => `{"k${i}":1}`).join("\n"));
    expect((await queryFiles(`SELECT count(k7) AS n FROM '${path}'`)).toRows()).toEqual([{ n: 1n }]);
    await expect(readTable(path)).rejects.toMatchObject(past("maxUnpackedBytes"));
  });

  test("a JSON value may not nest without end", async () => {
    await expect(read(`{"a":${"[".repeat(20_000)}`)).rejects.toMatchObject(past("10000 levels"));
  });

  test("a very long cell is text", async () => {
    expect((await read(`a;b\n0.${"1".repeat(5000)};1\n`, { onWarning() {} })).schema[0].type).toBe("string");
  });

  test("gzip may pass maxUnpackedBytes only at a likely ratio", async () => {
    const [same, varied] = [() => "1234567", String].map((cell) => gzipSync(`a\n${list(200_000, cell).join("\n")}`));
    await expect(read(same, { maxUnpackedBytes: 1 << 20 })).rejects.toMatchObject(past("maxUnpackedBytes"));
    expect((await read(same, { maxUnpackedBytes: 1 << 22 })).numRows).toBe(200_000);
    expect((await read(varied, { maxUnpackedBytes: 1000 })).numRows).toBe(200_000);
  });
});

describe("Parquet", () => {
  const ZEROS = Buffer.alloc(1 << 17);
  const LZ4 = `1f00 0100 ${"ff".repeat(513)} ed`;
  /** Each holds `ZEROS`. */
  const PAGES = {
    snappy: hex(`808008 0000 ${"fe0100".repeat(2047)} fa0100`),
    gzip: gzipSync(ZEROS),
    brotli: brotliCompressSync(ZEROS),
    zstd: zstdOfZeros(1),
    lz4: hex(LZ4),
    hadoop: hex(`00020000 00000206 ${LZ4}`),
  };

  test.each(Object.entries(PAGES))("a page of %s unpacks to what it says, within the limit", async (name, page) => {
    const stating = (size) => parquetOf(page, { codec: CODECS[name], size });
    expect(await valuesOf(stating(ZEROS.length))).toEqual([0]);
    await expect(read(stating(ZEROS.length), { maxUnpackedBytes: 1000 })).rejects.toMatchObject(past("Column `a`"));
    await expect(read(stating(2 ** 31 - 1))).rejects.toMatchObject(past("maxUnpackedBytes"));
    for (const size of [4, ZEROS.length + 1])
      await expect(read(stating(size))).rejects.toMatchObject({ code: "FAILED_READ_FILE" });
  });

  const four = hex("07000000");
  test.each([
    [
      "16 GiB of Zstandard",
      "longer than it says|larger than",
      parquetOf(zstdOfZeros(1 << 17), { codec: CODECS.zstd, size: 4 }),
    ],
    ["a literal that goes backwards", "ends too early", parquetOf(hex("04 fcfaffffff 00"), { codec: CODECS.snappy })],
    [
      "a block of -1 deltas",
      "no possible size",
      parquetOf(hex("8001 ffffffff0f 02 00 00 00"), { encoding: ENCODINGS.delta, values: 2 }),
    ],
    ["an integer with no end", "more than 64 bits", withFooter(four, hex(`16 ${"ff".repeat(1000)} 00`))],
    ["lists in lists", "ends too early", withFooter(four, hex(`19 ${"f9ffffff0f".repeat(20)}`))],
    ["more rows than values", "two lengths", parquetOf(four, { rows: 2 })],
    ["a negative number of rows", "no length", parquetOf(four, { values: -1 })],
  ])("%s is damage", async (_, reason, bytes) => {
    await expect(queryFiles(`SELECT count(*), max(a) FROM '${file(bytes, "it.parquet")}'`)).rejects.toMatchObject({
      code: "FAILED_READ_FILE",
      reason: expect.stringMatching(reason),
    });
  });

  test("a run stops where its page does", async () => {
    const bytes = parquetOf(hex("06000000 feffffff07 01"), { type: TYPES.boolean, encoding: ENCODINGS.rle, values: 2 });
    expect(await valuesOf(bytes)).toEqual([true, true]);
  });

  test("an annotation that does not suit its type is not believed", async () => {
    const dateOfDoubles = parquetOf(Buffer.alloc(8, 1), { type: TYPES.double, converted: 6 });
    await expect(read(dateOfDoubles)).rejects.toMatchObject({ code: "UNSUPPORTED_DATATYPE" });
  });

  test("rows and types have limits", async () => {
    await expect(read(parquetOf(four, { values: 2 ** 29 }))).rejects.toMatchObject(past("maxUnpackedBytes"));
    await expect(read(parquetOf(four, { depth: 101 }))).rejects.toMatchObject(past("100 levels"));
  });
});

describe("Arrow", () => {
  const ipcOf = (type, batch) => {
    const column = new flechette.Column([
      new (flechette.batchType(type))({ type, nullCount: 0, validity: new Uint8Array(), ...batch }),
    ]);
    return flechette.tableToIPC(flechette.tableFromColumns({ a: column }), { format: "stream" });
  };
  const bytesOf = (length) => flechette.columnFromArray(new Int8Array(length)).data;

  test.each(["lz4.arrow", "zstd.arrows"])("a buffer of %s may not unpack past the limit", async (name) => {
    const bytes = readFileSync(`test/formats/arrow/fixtures/${name}`);
    const options = { columns: ["i64"], maxUnpackedBytes: 100 };
    await expect(read(bytes, options)).rejects.toMatchObject(past("Column `i64`"));
    expect((await read(bytes, { ...options, maxUnpackedBytes: 1000 })).numRows).toBe(60);
  });

  test("rows that take no room in the file count too", () => {
    const nulls = ipcOf(flechette.nullType(), { length: 2 ** 29 });
    const lists = ipcOf(flechette.fixedSizeList(flechette.int8(), 0), { length: 2 ** 29, children: bytesOf(1) });
    for (const ipc of [nulls, lists]) expect(failureOf(() => fromIPC(ipc))).toMatchObject(past("maxUnpackedBytes"));
  });

  test("lists that overlap count in full", () => {
    const [offsets, sizes] = [0, 100].map((value) => new Int32Array(100).fill(value));
    const ipc = ipcOf(flechette.listView(flechette.int8()), { length: 100, offsets, sizes, children: bytesOf(100) });
    expect(fromIPC(ipc).numRows).toBe(100);
    expect(failureOf(() => fromIPC(ipc, { maxUnpackedBytes: 50_000 }))).toMatchObject(past("Column `a`"));
  });

  test("a type may not nest without end", () => {
    const type = list(101, () => flechette.list).reduce((inner, wrap) => wrap(inner), flechette.int8());
    const ipc = flechette.tableToIPC(flechette.tableFromArrays({ a: [null] }, { types: { a: type } }), {
      format: "stream",
    });
    expect(failureOf(() => fromIPC(ipc))).toMatchObject(past("100 levels"));
  });
});
