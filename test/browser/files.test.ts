import { gzipSync } from "node:zlib";
import { afterAll, afterEach, expect, test } from "vitest";
import { serve } from "../../playground/server.ts";
import { toIPC } from "../../src/api/arrow.ts";
import { readTable } from "../../src/api/files.ts";
import { query } from "../../src/api/sinter.ts";
import { bundle } from "../support/bundle.ts";
import { answerOf, fileServer, parquetOf, SERVERS, STALLED_SERVERS } from "../support/file-server.ts";
import { launch, visit } from "./browser.ts";

const library = await bundle('import * as files from "sinter/files"; Object.assign(globalThis, files);');
// The files come from another origin than the page.
const [browser, server, site] = await Promise.all([
  launch(),
  fileServer(),
  serve({
    "/": { type: "text/html", body: '<link rel=icon href="data:,"><script type=module src=main.js></script>' },
    "/main.js": { type: "text/javascript", body: library },
  }),
]);
const { page, errors } = await visit(browser, site.url);

afterEach(() => expect(errors).toEqual([]));
afterAll(async () => {
  server.close();
  site.close();
  await browser.close();
});

/** The sum of column `a`, or the error's code or name. */
const sum = (url, ms = 60_000) =>
  page.evaluate(
    ([url, ms]) =>
      queryFiles("SELECT sum(a) AS s FROM f", { files: { f: new URL(url) }, signal: AbortSignal.timeout(ms) }).then(
        (table) => table.toRows()[0].s,
        ({ name, code }) => (name === "SinterError" ? code : name),
      ),
    [url, ms],
  );

test.each(Object.entries(SERVERS))("a server that %s", async (_, [name, handler, expected]) => {
  expect(await sum(server.add(name, handler).url)).toBe(expected);
});

test.each(Object.entries(STALLED_SERVERS))("an abort during %s hangs up", async (_, [name, handler]) => {
  const { url, requests } = server.add(name, handler);
  expect(await sum(url, 500)).toBe("TimeoutError");
  await expect.poll(() => requests.some(({ isOpen }) => isOpen)).toBe(false);
});

test("a cut in unframed text from a server that ignores ranges gives a warning", async () => {
  const file = Buffer.from(`a\n${"1\n".repeat(99)}`);
  const { url } = server.add("f.csv", () => ({ ...answerOf(file, undefined), unframed: true, ends: "cut" }));
  const warned = page.waitForEvent("console", (message) => message.type() === "warning");
  await sum(url);
  expect((await warned).text()).toContain("no Content-Length");
});

test("Parquet is read by ranges, with no preflight", async () => {
  const file = parquetOf();
  const { url, requests } = server.add("f.parquet", (range) => answerOf(file, range, { ETag: '"1"' }));
  await sum(url);
  expect(requests.map(({ range }) => range !== undefined)).toEqual(Array(6).fill(true));
});

/** The table as JSON, or the error's message, from each kind of input. */
const readEach = (bytes, options = {}) =>
  page.evaluate(
    async ([url, options]) => {
      const blob = await (await fetch(url)).blob();
      const bytes = new Uint8Array(await blob.arrayBuffer());
      const inputs = [bytes, blob, blob.stream(), await fetch(url), new URL(url), new URL(URL.createObjectURL(blob))];
      return Promise.all(
        inputs.map((input) => globalThis.readTable(input, options).then(JSON.stringify, ({ message }) => message)),
      );
    },
    [server.add("f", (range) => answerOf(bytes, range)).url, options],
  );

const TEXT = 'k,n,d\n"é, ""q"" and a long text",0.12345678901234567,2024-03-04\n\ufeffx,2,\n';

test.each([
  ["CSV", Buffer.from(TEXT)],
  ["UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
  ["Windows-1252", Buffer.from("Gr\xf6\xdfe;Preis\n\x80;1,5\n", "latin1")],
  ["JSON", Buffer.from('[{"é":"\\u00fc\\n","b":true,"n":1e3},{"b":null}]')],
  ["gzip", gzipSync(TEXT)],
  ["Parquet", parquetOf(0, 100)],
  ["Arrow", toIPC(query("SELECT id, 'é' AS s FROM range(5)"))],
])("%s is read from every input as Node reads it", async (_, bytes) => {
  const expected = JSON.stringify(await readTable(bytes, { onWarning() {} }));
  expect(await readEach(bytes)).toEqual(Array(6).fill(expected));
});

test.each([
  ["cut short", gzipSync(TEXT).subarray(0, -4), "truncated or corrupt"],
  ["concatenated", Buffer.concat([gzipSync("a\n1\n"), gzipSync("2\n")]), "truncated or corrupt"],
  ["a bomb", gzipSync(`a\n${"1234567\n".repeat(1e6)}`), "maxUnpackedBytes"],
])("gzip that is %s is refused", async (_, bytes, message) => {
  expect(await readEach(bytes, { maxUnpackedBytes: 1e6 })).toEqual(Array(6).fill(expect.stringContaining(message)));
});
