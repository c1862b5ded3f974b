import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { afterAll, describe, expect, test } from "vitest";
import { toIPC } from "../../../src/api/arrow.ts";
import * as files from "../../../src/api/files.ts";
import { query } from "../../../src/api/sinter.ts";
import * as node from "../../../src/hosts/node/index.ts";
import { COMMAND } from "../../hosts/cli/sinter.ts";
import {
  answerOf,
  fileServer,
  OPEN_ENDED,
  parquetOf,
  ROWS,
  SERVERS,
  STALLED_SERVERS,
  sumOf,
} from "../../support/file-server.ts";

const server = await fileServer();
afterAll(server.close);

const PARQUET = parquetOf();
const honest = () => server.add("f.parquet", (range) => answerOf(PARQUET, range, { ETag: '"1"' }));
const rowsOf = async (sql, url, options = {}) =>
  (await files.queryFiles(sql, { files: { f: new URL(url) }, ...options })).toRows();
const sum = async (url, options = {}) => (await rowsOf("SELECT sum(a) AS s FROM f", url, options))[0].s;

test.each(Object.entries(SERVERS))("a server that %s", async (_, [name, handler, expected]) => {
  const { url } = server.add(name, handler);
  const outcome = await sum(`${url}?token=secret`, { onWarning: expect.unreachable }).catch(({ code, message }) => {
    expect(message.split(url)).toHaveLength(2);
    expect(message).not.toContain("secret");
    return code;
  });
  expect(outcome).toBe(expected);
});

describe.each(Object.entries(STALLED_SERVERS))("an abort during %s", (_, [name, handler]) => {
  test.each([sum, (url, options) => files.readTable(new URL(url), options)])("hangs up (%#)", async (read) => {
    const { url, requests } = server.add(name, handler);
    const signal = AbortSignal.timeout(200);
    expect(await read(url, { signal }).catch((error) => error)).toBe(signal.reason);
    await expect.poll(() => requests.some(({ isOpen }) => isOpen)).toBe(false);
  });
});

test.each([
  ["SELECT count(*) FROM f", 0, 0],
  ["SELECT sum(a) FROM f", 4, 1 / 5],
  ["SELECT sum(a + b + c) FROM f", 4, 3 / 5],
  ["SELECT sum(a + c) FROM f", 8, 2 / 5],
  ["SELECT sum(e) FROM f WHERE e < 5", 1, 1 / 20],
  ["SELECT a FROM f LIMIT 1", 1, 1 / 20],
])("%s takes %i requests after the footer", async (sql, count, share) => {
  const { url, requests } = honest();
  await rowsOf(sql, url);
  expect(requests.length - 2).toBe(count);
  expect(requests.slice(2).reduce((total, { bytes }) => total + bytes, 0) / PARQUET.length).toBeCloseTo(share, 2);
});

test("a small file arrives with its footer", async () => {
  const { url, requests } = server.add("f.parquet", (range) => answerOf(parquetOf(0, 3), range));
  expect([await sum(url), requests.length]).toEqual([3, 2]);
});

test("maxBufferedBytes limits a row group, and a whole download", async () => {
  const ignoring = server.add("f.parquet", () => answerOf(PARQUET, undefined));
  expect(await sum(honest().url, { maxBufferedBytes: 100_000 })).toBe(sumOf());
  await expect(sum(honest().url, { maxBufferedBytes: 70_000 })).rejects.toThrow("maxBufferedBytes");
  await expect(sum(ignoring.url, { maxBufferedBytes: 100_000 })).rejects.toThrow("maxBufferedBytes");
});

test("a redirect is followed, and a declared type applied", async () => {
  const { url } = server.add("f", () => ({ status: 302, headers: { Location: honest().url }, body: Buffer.alloc(0) }));
  expect(await sum(url, { schema: "a int" })).toBe(BigInt(sumOf()));
});

describe("text whose type changes after the buffered start", () => {
  const late = (header) => Buffer.from(`${header}\n${`1,${"x".repeat(1000)}\n`.repeat(20_000)}0.5,y\n`);
  // A product of integers may wrap, so its state cannot be widened.
  const sum = async (url) => (await rowsOf("SELECT sum(a * 1) AS s FROM f", url))[0].s;

  test("is downloaded once if the state can be widened", async () => {
    const { url, requests } = server.add("f.csv", () => answerOf(late("a,b"), undefined));
    expect([await rowsOf("SELECT sum(a) AS s FROM f", url), requests.length]).toEqual([[{ s: 20_000.5 }], 1]);
  });

  test("is otherwise downloaded again", async () => {
    const { url, requests } = server.add("f.csv", () => answerOf(late("a,b"), undefined));
    expect([await sum(url), requests.length]).toEqual([20_000.5, 2]);
  });

  test.each([
    ["ETag", (_, n) => answerOf(late("a,b"), undefined, { ETag: `"${n}"` })],
    ["header", (_, n) => answerOf(late(n ? "b,a" : "a,b"), undefined)],
  ])("must keep its %s", async (_, handler) => {
    await expect(sum(server.add("f.csv", handler).url)).rejects.toThrow("FILE_CHANGED");
  });

  test("must keep its length when it comes with none", async () => {
    const { url, requests } = server.add("f.csv", (_, n) => ({
      ...answerOf(late("a,b"), undefined),
      ...(n > 0 && { unframed: true, ends: "cut" }),
    }));
    await expect(sum(url)).rejects.toThrow("cut short");
    expect(requests).toHaveLength(2);
  });

  test("is not downloaded past a LIMIT", async () => {
    const { url, requests } = server.add("f.csv", () => ({ ...answerOf(late("a,b"), undefined), ends: "never" }));
    expect(await rowsOf("SELECT a FROM f LIMIT 1", url)).toEqual([{ a: 1n }]);
    await expect.poll(() => requests[0].isOpen).toBe(false);
  });
});

const ONES = Buffer.from(`a\n${"1\n".repeat(99_999)}`);

/** The rows that are counted, and the warnings. */
async function counted(f, sql = "SELECT count(*) AS n FROM f") {
  const warnings = [];
  const table = await files.queryFiles(sql, { files: { f }, onWarning: (message) => warnings.push(message) });
  return [Number(table.toRows()[0].n), warnings];
}

describe.each(Object.entries(OPEN_ENDED))("a download of %s", (_, frame) => {
  const download = (file, ends = false) => ({ ...frame(answerOf(file, undefined)), ends });
  const doubt = (bytes) => [expect.stringMatching(`no Content-Length, so a cut .* has ${bytes} bytes`)];

  test.each([
    ["ignores ranges", () => download(ONES)],
    ["refuses ranges", () => ({ ...answerOf(Buffer.alloc(0), undefined), status: 501 })],
    ["encodes ranges", (range) => answerOf(ONES, range, { "Content-Encoding": "br" })],
  ])("warns if the server %s", async (_, ranged) => {
    const { url, requests } = server.add("f.csv", (range) => (range ? ranged(range) : download(ONES)));
    expect(await counted(new URL(url))).toEqual([99_999, doubt(200_000)]);
    expect(requests.map(({ range }) => range)).toEqual([undefined, "bytes=199999-200000"]);
  });

  test.each([
    ["f.csv", ONES],
    ["f.jsonl", Buffer.from('{"a":1}\n')],
    ["f.arrow", Buffer.from(toIPC(query("SELECT id FROM range(5)")))],
  ])("warns of a caller's response for %s, and makes no request", async (name, file) => {
    const { url, requests } = server.add(name, () => download(file));
    const warnings = [];
    await files.readTable(await fetch(url), { onWarning: (message) => warnings.push(message) });
    expect([warnings, requests.length]).toEqual([doubt(file.length), 1]);
  });

  test("is checked against the length that an earlier range gave", async () => {
    const { url, requests } = server.add("f", (range) => (range ? answerOf(ONES, range) : download(ONES, "cut")));
    await expect(counted(new URL(url))).rejects.toThrow("cut short");
    expect(requests).toHaveLength(2);
  });

  test("needs no warning for Parquet", async () => {
    expect(await counted(new URL(server.add("f.parquet", () => download(PARQUET)).url))).toEqual([ROWS, []]);
  });

  test("is not checked when a LIMIT ends it", async () => {
    const file = Buffer.from(`a\n${"1\n".repeat(2e6)}`);
    const { url, requests } = server.add("f.csv", () => download(file, "never"));
    expect(await counted(new URL(url), "SELECT a AS n FROM f LIMIT 1")).toEqual([1, []]);
    await expect.poll(() => requests.map(({ isOpen }) => isOpen)).toEqual([false]);
  });
});

test.each([
  ["whole", false, 99_999, 200_000],
  ["cut", "cut", 49_999, 100_000],
])("a %s body that HTTP cannot check gives one warning", async (_, ends, rows, bytes) => {
  const { url } = server.add("f.csv", () => ({ ...answerOf(ONES, undefined), unframed: true, ends }));
  expect(await counted(new URL(url))).toEqual([rows, [expect.stringContaining(`has ${bytes} bytes`)]]);
});

test("a body whose end is certain is neither checked nor doubted", async () => {
  const { url, requests } = server.add("f.csv", () => ({ ...answerOf(ONES, undefined), chunked: true }));
  for (const input of [new URL(url), new Response(ONES), new URL(`data:text/csv;base64,${ONES.toString("base64")}`)])
    expect(await counted(input)).toEqual([99_999, []]);
  expect(requests).toHaveLength(1);
});

describe("a URL that is text", () => {
  test.each([files, node])("needs allowUrls (%#)", async ({ queryFiles, readTable }) => {
    const { url, requests } = honest();
    const sql = `SELECT sum(a) AS s FROM '${url.replace("http", "HTTP")}'`;
    await expect(queryFiles(sql)).rejects.toThrow("URL_NOT_ALLOWED");
    await expect(readTable(url)).rejects.toThrow("URL_NOT_ALLOWED");
    await expect(queryFiles(sql, { allowUrls: "no" })).rejects.toThrow("INVALID_ARGUMENT");
    expect(requests).toEqual([]);
    expect((await queryFiles(sql, { allowUrls: true })).toRows()).toEqual([{ s: sumOf() }]);
    expect((await readTable(new URL(url))).numRows).toBe(ROWS);
  });

  test("needs --allow-urls", async () => {
    const { url, requests } = honest();
    const sinter = async (...args) => (await promisify(execFile)(process.execPath, [COMMAND, ...args])).stdout;
    const query = ["query", `SELECT sum(a) AS s FROM '${url}'`, "--format", "csv", "--threads", "2"];
    await expect(sinter(...query)).rejects.toThrow("--allow-urls");
    await expect(sinter("schema", url)).rejects.toThrow("--allow-urls");
    expect(requests).toEqual([]);
    expect(Number((await sinter(...query, "--allow-urls")).split("\n")[1])).toBe(sumOf());
    expect(await sinter("schema", url, "--allow-urls")).toContain("a double");
  });
});

test("a URL with a password is refused, without showing it", async () => {
  const { code, message } = await sum(honest().url.replace("//", "//me:secret@")).catch((error) => error);
  expect([code, message.includes("secret")]).toEqual(["INVALID_ARGUMENT", false]);
});
