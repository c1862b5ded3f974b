import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { toIPC } from "../../../src/api/arrow.ts";
import { queryFiles, readTable } from "../../../src/api/files.ts";
import * as node from "../../../src/hosts/node/index.ts";
import { parquetOf, ROWS, sumOf } from "../../support/file-server.ts";

function streamOf(bytes, length) {
  let at = 0;
  return new ReadableStream({
    pull(controller) {
      if (at >= bytes.length) return controller.close();
      controller.enqueue(bytes.subarray(at, at + length));
      at += length;
    },
  });
}

const INPUTS = {
  bytes: (bytes) => new Uint8Array(bytes),
  "bytes at an odd offset": (bytes) => Buffer.concat([Buffer.alloc(1), bytes]).subarray(1),
  "a blob": (bytes) => new Blob([bytes]),
  "a response": (bytes) => new Response(bytes),
  "a stream": (bytes) => streamOf(bytes, 1001),
};

const CSV = Buffer.from(`a,é\n${Array.from({ length: ROWS }, (_, i) => `${i},ü`).join("\n")}`);
const FILES = {
  CSV,
  gzip: gzipSync(CSV),
  JSON: Buffer.from(JSON.stringify(Array.from({ length: ROWS }, (_, a) => ({ a, b: true })))),
  Parquet: parquetOf(),
  Arrow: toIPC(await readTable(CSV)),
};

describe.each(Object.entries(INPUTS))("%s", (_, inputOf) => {
  test.each(Object.keys(FILES))("of %s", async (format) => {
    const sql = "SELECT CAST(sum(a) AS double) AS s FROM F";
    expect((await queryFiles(sql, { files: { f: inputOf(FILES[format]) } })).toRows()).toEqual([{ s: sumOf() }]);
    const table = await readTable(inputOf(FILES[format]), { columns: ["a"] });
    expect([table.numRows, table.schema.length]).toEqual([ROWS, 1]);
  });

  test("can be aborted", async () => {
    const signal = AbortSignal.abort(new Error("enough"));
    await expect(readTable(inputOf(FILES.Parquet), { signal })).rejects.toBe(signal.reason);
  });
});

test("a stream may split characters", async () => {
  expect((await readTable(streamOf(Buffer.from("k\n€ü\n"), 1))).toRows()).toEqual([{ k: "€ü" }]);
});

test("an abort cancels a stream that is idle", async () => {
  let isCancelled = false;
  const stream = new ReadableStream({
    start: (controller) => controller.enqueue(CSV),
    cancel() {
      isCancelled = true;
    },
  });
  const signal = AbortSignal.timeout(100);
  expect([await readTable(stream, { signal }).catch((error) => error), isCancelled]).toEqual([signal.reason, true]);
});

test("Parquet in a blob is read by ranges, and Arrow whole", async () => {
  const options = { columns: ["a"], maxBufferedBytes: 100_000 };
  expect((await readTable(new Blob([FILES.Parquet]), options)).numRows).toBe(ROWS);
  await expect(readTable(new Blob([FILES.Arrow]), options)).rejects.toThrow("maxBufferedBytes");
});

test("messages name a file by its own name, or else by its key", async () => {
  const bad = ['a\n"'];
  await expect(queryFiles("SELECT * FROM f", { files: { f: new File(bad, "x.csv") } })).rejects.toThrow(
    "x.csv, line 2",
  );
  await expect(queryFiles("SELECT * FROM f", { files: { f: new Blob(bad) } })).rejects.toThrow("f, line 2");
});

test.each([
  ["a path", () => "examples/returns.csv", "INVALID_ARGUMENT"],
  ["a file URL", () => pathToFileURL("examples/returns.csv"), "INVALID_ARGUMENT"],
  ["nothing", () => undefined, "INVALID_ARGUMENT"],
  ["a failed response", () => new Response("a\n1", { status: 500 }), "answered 500"],
  ["part of a file", () => new Response("a\n1", { status: 206 }), "answered 206"],
  ["a stream of strings", () => new Response("a\n1").body.pipeThrough(new TextDecoderStream()), "must be bytes"],
  ["a stream that fails", () => new ReadableStream({ pull: (stream) => stream.error(new Error("lost")) }), ": lost."],
])("%s is refused", async (_, create, message) => {
  await expect(readTable(create())).rejects.toThrow(message);
});

test.each(["a response", "a stream"])("%s is read once", async (kind) => {
  const input = INPUTS[kind](CSV);
  await readTable(input);
  await expect(readTable(input)).rejects.toThrow("read already");
});

test("FROM names only what files holds", async () => {
  const files = { sales: CSV };
  await expect(queryFiles("SELECT * FROM sale", { files })).rejects.toThrow("Did you mean `sales`?");
  await expect(queryFiles("SELECT * FROM constructor", { files })).rejects.toThrow("PATH_NOT_FOUND");
  await expect(queryFiles("SELECT * FROM 'examples/returns.csv'", { files })).rejects.toThrow("PATH_NOT_FOUND");
  await expect(queryFiles("SELECT * FROM sales", { files: [CSV] })).rejects.toThrow("must be an object");
  expect((await queryFiles("SELECT 1 AS one")).toRows()).toEqual([{ one: 1 }]);
});

test("sinter/node takes these inputs and paths in files, with threads or without", async () => {
  const path = "examples/returns.csv";
  const count = async (from, f = undefined) =>
    (await node.queryFiles(`SELECT count(*) AS n FROM ${from}`, { files: { f }, threads: 1 })).toRows();
  const expected = await count(`'${path}'`);
  for (const f of [path, pathToFileURL(path), readFileSync(path)]) expect(await count("f", f)).toEqual(expected);
  const options = { files: { f: new Blob([FILES.Parquet]) }, threads: 2 };
  expect((await node.queryFiles("SELECT sum(a) AS s FROM f", options)).toRows()).toEqual([{ s: sumOf() }]);
});
