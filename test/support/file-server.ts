/** A server on loopback for the tests of URLs, and the ways in which a server can misbehave. */

import { once } from "node:events";
import { createServer } from "node:http";
import { gzipSync } from "node:zlib";
import { parquetWriteBuffer } from "hyparquet-writer";

export const ROWS = 40_000;

/** Four row groups of five plain columns. Every `shift` gives a file of the same size. */
export function parquetOf(shift = 0, rows = ROWS): Buffer {
  const data = Array.from({ length: rows }, (_, i) => i + shift);
  const columnData = [..."abcd"].map((name) => ({ name, data, type: "DOUBLE", encoding: "PLAIN" }));
  columnData.push({ name: "e", data: data.map(BigInt), type: "INT64", encoding: "PLAIN" });
  return Buffer.from(parquetWriteBuffer({ columnData, rowGroupSize: ROWS / 4, codec: "UNCOMPRESSED" }));
}

export const sumOf = (shift = 0): number => (ROWS * (ROWS - 1)) / 2 + shift * ROWS;

/** The answer of a server that honours `Range`. */
export function answerOf(file: Buffer, range: string | undefined, headers = {}) {
  const match = /^bytes=(\d+)-(\d+)$/.exec(range ?? "");
  if (!match) return { status: 200, headers, body: file };
  const [from, to] = [Number(match[1]), Math.min(Number(match[2]) + 1, file.length)];
  if (from >= file.length) return { status: 416, headers, body: Buffer.alloc(0) };
  const sent = { "Content-Range": `bytes ${from}-${to - 1}/${file.length}` };
  return { status: 206, headers: { ...headers, ...sent }, body: file.subarray(from, to) };
}

/**
 * `add` serves a new URL. Its handler is given the `Range` header and the number of earlier requests, and returns the
 * answer. An answer whose `ends` is "cut" or "never" stops halfway through its body. One that is `chunked` has no
 * length, and one that is `unframed` has no chunks either, so that it ends when its connection does.
 */
export async function fileServer() {
  const routes = new Map();
  const server = createServer((request, response) => {
    const route = routes.get(request.url.split("?")[0]);
    if (!route) return void response.writeHead(404).end();
    const { range } = request.headers;
    const { status, headers, body, ends, chunked, unframed } = route.handler(range, route.requests.length);
    const record = { range, bytes: body.length, isOpen: true };
    route.requests.push(record);
    response.on("close", () => Object.assign(record, { isOpen: false }));
    if (unframed) response.removeHeader("Transfer-Encoding");
    response.writeHead(status, {
      "Access-Control-Allow-Origin": "*",
      "Access-Control-Expose-Headers": "Content-Range, ETag",
      ...(chunked || unframed ? {} : { "Content-Length": body.length }),
      ...(unframed && { Connection: "close" }),
      ...headers,
    });
    if (!ends) return void response.end(body);
    response.write(body.subarray(0, body.length >> 1), () => ends === "cut" && response.destroy());
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    add(name, handler) {
      const path = `/${routes.size}/${name}`;
      const route = { handler, requests: [], url: `http://127.0.0.1:${server.address().port}${path}` };
      routes.set(path, route);
      return route;
    },
    close: () => server.close().closeAllConnections(),
  };
}

const [OLD, NEW, LONGER] = [parquetOf(), parquetOf(1), parquetOf(0, ROWS + 1)];
const CSV = Buffer.from(`a\n${Array.from({ length: ROWS }, (_, i) => i).join("\n")}.0\n`);
const dated = (day) => ({ "Last-Modified": new Date(2024, 0, day).toUTCString() });
const whole = (file) => answerOf(file, undefined);
const shortened = (range) => range.replace(/(\d+)-(\d+)/, (_, from, to) => `${from}-${Math.min(to, +from + 30_000)}`);

const HIDDEN = { "Access-Control-Expose-Headers": "Date" };

/** The two kinds of answer in which Node 20's `fetch` takes a cut for the end. */
export const OPEN_ENDED = {
  "unframed text": (answer) => ({ ...answer, unframed: true }),
  "chunks before a close": (answer) => ({
    ...answer,
    chunked: true,
    headers: { ...answer.headers, Connection: "close" },
  }),
};

/** The download has no length, and only the answer to a range gives one. */
const openEndedServers = Object.entries(OPEN_ENDED).flatMap(([kind, frame]) =>
  Object.entries({
    "honours ranges": (range) => answerOf(CSV, range),
    "hides Content-Range": (range) => answerOf(CSV, range, HIDDEN),
    "gives a length the second time": () => whole(CSV),
  }).flatMap(([habit, ranged]) => {
    const handler = (ends) => (range) => (range ? ranged(range) : { ...frame(whole(CSV)), ends });
    return [
      [`sends ${kind} and ${habit}`, ["f.csv", handler(false), sumOf()]],
      [`cuts ${kind} and ${habit}`, ["f.csv", handler("cut"), "FAILED_READ_FILE"]],
    ];
  }),
);

/** For each server: the file's name, the handler, and the sum of column `a` or else the error's code. */
export const SERVERS = {
  "honours ranges": ["f.parquet", (range) => answerOf(OLD, range, { ETag: '"1"' }), sumOf()],
  "sends no ETag, for a name with no extension": ["f", (range) => answerOf(OLD, range), sumOf()],
  "ignores ranges": ["f.parquet", () => whole(OLD), sumOf()],
  "starts to ignore ranges": ["f.parquet", (range, n) => (n < 2 ? answerOf(OLD, range) : whole(OLD)), sumOf()],
  "refuses ranges": ["f.parquet", (range) => ({ ...whole(OLD), status: range ? 501 : 200 }), sumOf()],
  "shortens ranges": ["f.parquet", (range) => answerOf(OLD, shortened(range)), sumOf()],
  "hides Content-Range": ["f.parquet", (range) => answerOf(OLD, range, HIDDEN), sumOf()],
  "sends the wrong range": ["f.parquet", (range, n) => answerOf(OLD, n < 2 ? range : "bytes=0-1"), "FAILED_READ_FILE"],
  "changes the ETag": ["f.parquet", (range, n) => answerOf(OLD, range, { ETag: `"${n < 3}"` }), "FILE_CHANGED"],
  "changes the date": ["f.parquet", (range, n) => answerOf(OLD, range, dated(n < 3 ? 1 : 2)), "FILE_CHANGED"],
  "changes the size": ["f.parquet", (range, n) => answerOf(n < 3 ? OLD : LONGER, range), "FILE_CHANGED"],
  "changes only the contents": ["f.parquet", (range, n) => answerOf(n < 3 ? OLD : NEW, range), "FILE_CHANGED"],
  "changes the file and ignores a range": [
    "f.parquet",
    (range, n) => (n < 3 ? answerOf(OLD, range) : whole(NEW)),
    "FILE_CHANGED",
  ],
  "empties the file": ["f.parquet", (range, n) => answerOf(n < 3 ? OLD : Buffer.alloc(0), range), "FILE_CHANGED"],
  "cuts a range": [
    "f.parquet",
    (range, n) => ({ ...answerOf(OLD, range), ends: n === 3 && "cut" }),
    "FAILED_READ_FILE",
  ],
  "fails later": [
    "f.parquet",
    (range, n) => ({ ...answerOf(OLD, range), status: n < 3 ? 206 : 503 }),
    "FAILED_READ_FILE",
  ],
  "has no such file": ["f.parquet", () => ({ ...whole(CSV), status: 404 }), "PATH_NOT_FOUND"],
  "sends gzipped Parquet": ["f.parquet", (range) => answerOf(gzipSync(OLD), range), sumOf()],
  "sends text with no extension": ["f", (range) => answerOf(CSV, range), sumOf()],
  "sends gzipped text": ["f.csv.gz", () => whole(gzipSync(CSV)), sumOf()],
  "encodes text": ["f.csv", () => answerOf(gzipSync(CSV), undefined, { "Content-Encoding": "gzip" }), sumOf()],
  "cuts text": ["f.csv", () => ({ ...whole(CSV), ends: "cut" }), "FAILED_READ_FILE"],
  "cuts gzipped text": ["f.csv.gz", () => ({ ...whole(gzipSync(CSV)), ends: "cut" }), "FAILED_READ_FILE"],
  "cuts text of no stated length": ["f.csv", () => ({ ...whole(CSV), ends: "cut", chunked: true }), "FAILED_READ_FILE"],
  "cuts text on a connection that it would close": [
    "f.csv",
    () => ({ ...answerOf(CSV, undefined, { Connection: "close" }), ends: "cut" }),
    "FAILED_READ_FILE",
  ],
  ...Object.fromEntries(openEndedServers),
  "cuts encoded text that is unframed": [
    "f.csv",
    (range) =>
      range
        ? answerOf(CSV, range)
        : { ...answerOf(gzipSync(CSV), undefined, { "Content-Encoding": "gzip" }), unframed: true, ends: "cut" },
    "FAILED_READ_FILE",
  ],
  "changes unframed text": [
    "f.csv",
    (range, n) => ({ ...answerOf(n ? Buffer.concat([CSV, CSV]) : CSV, range, { ETag: `"${n}"` }), unframed: !range }),
    "FILE_CHANGED",
  ],
  "ignores a range and cuts the unframed file": [
    "f.parquet",
    (range, n) => (n < 2 ? answerOf(OLD, range) : { ...whole(OLD), unframed: true, ends: "cut" }),
    "FAILED_READ_FILE",
  ],
};

/** Servers that stop sending, so that only an abort ends the query. */
export const STALLED_SERVERS = {
  "the first bytes": ["f.parquet", (range) => ({ ...answerOf(OLD, range), ends: "never" })],
  "the footer": ["f.parquet", (range, n) => ({ ...answerOf(OLD, range), ends: n === 1 && "never" })],
  "a row group": ["f.parquet", (range, n) => ({ ...answerOf(OLD, range), ends: n === 3 && "never" })],
  text: ["f.csv", () => ({ ...whole(CSV), ends: "never" })],
  "the check of a length": [
    "f.csv",
    (range) =>
      range ? { status: 206, headers: {}, body: CSV.subarray(-2), ends: "never" } : { ...whole(CSV), unframed: true },
  ],
  gzip: ["f.csv.gz", () => ({ ...whole(gzipSync(CSV)), ends: "never" })],
};
