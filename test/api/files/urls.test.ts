import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { afterAll, describe, expect, test } from "vitest";
import * as files from "../../../src/api/files.ts";
import * as node from "../../../src/hosts/node/index.ts";
import { COMMAND } from "../../hosts/cli/sinter.ts";
import { answerOf, fileServer, parquetOf, ROWS, SERVERS, STALLED_SERVERS, sumOf } from "../../support/file-server.ts";

const server = await fileServer();
afterAll(server.close);

const PARQUET = parquetOf();
const honest = () => server.add("f.parquet", (range) => answerOf(PARQUET, range, { ETag: '"1"' }));
const rowsOf = async (sql, url, options = {}) =>
  (await files.queryFiles(sql, { files: { f: new URL(url) }, ...options })).toRows();
const sum = async (url, options = {}) => (await rowsOf("SELECT sum(a) AS s FROM f", url, options))[0].s;

test.each(Object.entries(SERVERS))("a server that %s", async (_, [name, handler, expected]) => {
  const { url } = server.add(name, handler);
  const outcome = await sum(`${url}?token=secret`).catch(({ code, message }) => {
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

  test("is downloaded again", async () => {
    const { url, requests } = server.add("f.csv", () => answerOf(late("a,b"), undefined));
    expect([await sum(url), requests.length]).toEqual([20_000.5, 2]);
  });

  test.each([
    ["ETag", (_, n) => answerOf(late("a,b"), undefined, { ETag: `"${n}"` })],
    ["header", (_, n) => answerOf(late(n ? "b,a" : "a,b"), undefined)],
  ])("must keep its %s", async (_, handler) => {
    await expect(sum(server.add("f.csv", handler).url)).rejects.toThrow("FILE_CHANGED");
  });

  test("is not downloaded past a LIMIT", async () => {
    const { url, requests } = server.add("f.csv", () => ({ ...answerOf(late("a,b"), undefined), ends: "never" }));
    expect(await rowsOf("SELECT a FROM f LIMIT 1", url)).toEqual([{ a: 1n }]);
    await expect.poll(() => requests[0].isOpen).toBe(false);
  });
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
