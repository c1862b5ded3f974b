/** Times `sinter/files` against DuckDB-wasm in Chromium, from a `File` that a user has chosen to the answer. */

import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { basename, extname } from "node:path";
import { gzipSync } from "node:zlib";
import type { Browser, JSHandle, Page } from "playwright-core";
import { tsImport } from "tsx/esm/api";
import { duckdbPage, type Engine, type Files, sinterPage } from "./browser-pages.ts";
import { withDuckdb } from "./contenders/duckdb.ts";
import { statementsOn } from "./files.ts";
import { type FileCase, FORMATS, fewCasesOf } from "./formats.ts";
import { median } from "./measure.ts";
import { figure, printAgainstDuckdb, printTable } from "./report.ts";
import { type Times, timeRuns } from "./speed.ts";
import type { Answer, Run, Settings } from "./suite.ts";

/**
 * A format is measured on the first of these that has it built in. Releases after 1.28.0 download their reader of Parquet
 * from DuckDB's own host, as both do for JSON, and the benchmark makes no such request.
 */
const DUCKDB_VERSIONS = ["1.32.0", "1.28.0"];
const START_ROUNDS = 3;

const HTML = '<link rel=icon href="data:,"><input type=file>';
const TYPES: Record<string, string> = { ".js": "text/javascript", ".wasm": "application/wasm" };
/** It binds workers too, so that nothing can be requested from another host. */
const POLICY = "default-src 'self' 'unsafe-eval' data:";

/** A contender's files, served on the loopback interface. */
interface Site {
  readonly name: string;
  readonly url: string;
  readonly files: Files;
  close(): void;
}

async function serve(name: string, files: Files): Promise<Site> {
  const server = createServer(({ url = "/" }, response) => {
    const body = url === "/" ? HTML : files[url.slice(1)];
    const headers = { "Content-Type": TYPES[extname(url)] ?? "text/html", "Content-Security-Policy": POLICY };
    response.writeHead(body ? 200 : 404, headers).end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  return { name, url, files, close: () => server.close().closeAllConnections() };
}

interface Tab {
  readonly page: Page;
  readonly engine: JSHandle<Engine>;
  /** From the first request for code to the answer to a query on a CSV file of one row. */
  readonly startMs: number;
}

/** It is text, because the compiler would rewrite its `import`. */
const START = `(async () => {
  const from = performance.now();
  await import("/main.js");
  const engine = await start();
  await engine.query("SELECT sum(a) FROM 'first.csv'", new File(["a,b\\n1,2\\n"], "first.csv"));
  return { engine, ms: performance.now() - from };
})()`;

/** Each tab has a context of its own, so it starts with empty caches. */
async function open(chromium: Browser, { url }: Site): Promise<Tab> {
  const page = await chromium.newPage();
  await page.context().route(
    ({ href }) => !href.startsWith(url),
    (route) => route.abort(),
  );
  await page.goto(url);
  const started = await page.evaluateHandle<{ engine: Engine; ms: number }>(START);
  return { page, engine: await started.getProperty("engine"), startMs: await started.evaluate(({ ms }) => ms) };
}

/** The result stays in the page, so a timing includes only one small message each way. */
async function runIn({ page, engine }: Tab, path: string, sql: string): Promise<Run> {
  await page.setInputFiles("input", path);
  const file = await page.evaluateHandle<File>('document.querySelector("input").files[0]');
  return {
    run: () => engine.evaluateHandle((own, { sql, file }) => own.query(sql, file), { sql, file }),
    answer: (result: JSHandle) => engine.evaluate((own, result) => own.answer(result), result),
  };
}

/** With no `peer`, the answer is checked against that of DuckDB in Node. */
async function timeCase(ours: Tab, peer: Tab | undefined, { label, path, query }: FileCase): Promise<Times> {
  const [sql, peerSql] = statementsOn(basename(path), query);
  const inNode: Run<Answer> = {
    run: () => withDuckdb({}, async (duckdb) => (await duckdb.run(statementsOn(path, query)[1])).getColumns()),
    answer: (columns) => columns,
    once: true,
  };
  const compiled = await runIn(ours, path, sql);
  const other = peer ? { duckdb: await runIn(peer, path, peerSql) } : { check: inNode };
  const { check, ...times } = await timeRuns({ ...query, name: label }, { compiled, ...other });
  return times;
}

async function startUp(chromium: Browser, sites: readonly Site[]) {
  const samples: number[][] = sites.map(() => []);
  for (let round = 0; round < START_ROUNDS; round++) {
    for (const [i, site] of sites.entries()) {
      const { page, startMs } = await open(chromium, site);
      samples[i].push(startMs);
      await page.close();
    }
  }
  const figures = sites.map(({ name, files }, i) => ({
    name,
    kilobytes: Object.values(files).reduce((sum, bytes) => sum + gzipSync(bytes).length, 0) / 1000,
    ms: median(samples[i]),
  }));
  printTable(
    `browser: Chromium ${chromium.version()}; all of the code, and the time to a first answer with empty caches, over loopback`,
    ["contender", "gzipped (kB)", "start-up (ms)"],
    figures.map(({ name, kilobytes, ms }) => [name, figure(kilobytes), figure(ms)]),
  );
  return figures;
}

async function timeFormats(chromium: Browser, [own, ...others]: readonly Site[], queries: readonly string[]) {
  const ours = await open(chromium, own);
  const peers: { name: string; tab: Tab; formats: string[] }[] = [];
  for (const site of others) {
    const tab = await open(chromium, site);
    peers.push({ name: site.name, tab, formats: await tab.engine.evaluate((engine) => engine.formats()) });
  }
  const times: Record<string, Times> = {};
  for (const format of FORMATS) {
    const peer = peers.find(({ formats }) => formats.includes(format));
    const lines: [string, Times][] = [];
    for (const each of await fewCasesOf(format, queries))
      lines.push([each.label, await timeCase(ours, peer?.tab, each)]);
    const against = peer
      ? `against ${peer.name}, one thread; the answers are equal`
      : "DuckDB-wasm is NOT MEASURED, since it would download its reader from the internet; the answers are those of DuckDB in Node";
    Object.assign(times, printAgainstDuckdb(`browser, ${format}: ${against}`, lines));
  }
  return times;
}

export async function browser({ queries }: Settings) {
  const { launch } = await tsImport("../../test/browser/browser.ts", import.meta.url);
  const chromium: Browser = await launch();
  const sites: Site[] = [];
  try {
    sites.push(await serve("sinter/files", await sinterPage()));
    for (const version of DUCKDB_VERSIONS) sites.push(await serve(`DuckDB-wasm ${version}`, await duckdbPage(version)));
    return { startUp: await startUp(chromium, sites), times: await timeFormats(chromium, sites, queries) };
  } finally {
    for (const site of sites) site.close();
    await chromium.close();
  }
}
