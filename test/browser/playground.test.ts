import { gzipSync } from "node:zlib";
import { afterAll, afterEach, expect, test } from "vitest";
import { EXAMPLES } from "../../playground/page/examples.ts";
import { serve } from "../../playground/server.ts";
import { buildPlayground } from "../../playground/site.ts";
import { launch, violationsOf, visit } from "./browser.ts";

const [browser, server] = await Promise.all([launch(), buildPlayground().then(serve)]);
const { page, errors, requests } = await visit(browser, server.url);
page.setDefaultTimeout(100_000);

afterEach(() => expect(errors).toEqual([]));
afterAll(async () => {
  server.close();
  await browser.close();
});

const idle = () => page.locator("#answer[aria-busy=false]").waitFor();
const text = (selector) => page.textContent(selector);
const cells = () =>
  page.$$eval("#result tbody tr", (rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));

async function start(sql) {
  await page.fill("#sql", sql);
  await page.press("#sql", "Control+Enter");
}

const run = (sql) => start(sql).then(idle);

async function choose(name, buffer) {
  await page.setInputFiles("#file", { name, mimeType: "text/csv", buffer });
  await idle();
}

async function drop(name, contents) {
  const dataTransfer = await page.evaluateHandle(
    ([name, contents]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([contents], name));
      return transfer;
    },
    [name, contents],
  );
  await page.dispatchEvent("body", "drop", { dataTransfer });
  await idle();
}

test("it opens on the sample, with a result, a plan, code and bars", async () => {
  await idle();
  expect(await text("#table-rows")).toBe("1,000,000 rows");
  expect((await cells()).map(([region]) => region)).toContain("Europe");
  expect(await text("#plan")).toContain("group by region");
  expect(await text("#source")).toContain("function loop(");
  expect(await page.locator("#source .keyword").count()).toBeGreaterThan(0);
  for (const engine of ["compiled", "interpreted"]) {
    expect(await text(`#${engine}-time`)).toMatch(/^[\d.,]+ ms$/);
    expect(await page.$eval(`#${engine}-bar`, ({ style }) => Number.parseFloat(style.width))).toBeGreaterThan(0);
  }
});

test.each(Object.keys(EXAMPLES))("the engines agree on the example %s", async (name) => {
  await page.getByRole("button", { name }).click();
  await idle();
  expect(await page.inputValue("#sql")).toBe(EXAMPLES[name]);
  expect([await text("#error"), await text("#agreement")]).toEqual(["", "the answers agree"]);
  expect((await cells()).length).toBeGreaterThan(1);
});

test("an error shows its caret, and no stale result", async () => {
  await run("SELECT prise FROM sales");
  expect(await text("#error")).toContain("  SELECT prise FROM sales\n         ^^^^^\nDid you mean `price`?");
  expect([await text("#painted mark"), await cells(), await text("#source")]).toEqual(["prise", [], ""]);
});

test("a dropped file's name, header and cells are never HTML", async () => {
  const markup = "<img src=x onerror=alert(1)>";
  await drop(`${markup}.csv`, `<b>name</b>,n\n${markup},1\n"é, ""q""",\n`);
  expect(await cells()).toEqual([
    [markup, "1"],
    ['é, "q"', "null"],
  ]);
  expect([await text("#table-name"), await text("#result th")]).toEqual([`${markup}.csv`, "<b>name</b>string"]);
  await run(`SELECT \`${markup}\` FROM t`);
  expect(await text("#error")).toContain(markup);
  expect(await page.locator("main img, main b").count()).toBe(0);
});

test("a file is read as the command reads it", async () => {
  await choose("legacy.csv", Buffer.from("Größe;Preis\nS;1,5\nS;2,25\n", "latin1"));
  await run("SELECT `Größe`, sum(Preis) FROM t GROUP BY 1");
  expect([await cells(), await text("#warnings")]).toEqual([[["S", "3.75"]], expect.stringContaining("Windows-1252")]);

  await choose("packed.jsonl.gz", gzipSync('{"x":1}\n{"x":2}\n'));
  await run("SELECT sum(x) FROM t");
  expect(await cells()).toEqual([["3"]]);

  await choose("late.csv", Buffer.from(`x,y\n${"1,abcdefgh\n".repeat(300_000)}0.5,z\n`));
  await run("SELECT sum(x), count(DISTINCT y) FROM t");
  expect(await cells()).toEqual([["300000.5", "2"]]);
});

test("a bad file is refused, and the table before it stays", async () => {
  await drop("good.csv", "x\n7\n");
  await drop("bad.csv", 'a,b\n1,"never closed\n');
  expect(await text("#error")).toContain("bad.csv, line 2");
  await run("SELECT x FROM t");
  expect(await cells()).toEqual([["7"]]);
});

test("an endless query can be cancelled or replaced, and the table outlives it", async () => {
  const endless = "SELECT sum(sqrt(id)) FROM range(1000000000000000)";
  await drop("kept.csv", "x\n8\n");
  await start(endless);
  await page.click("#cancel");
  expect(await text("#status")).toBe("Cancelled");
  await run("SELECT x FROM t");
  expect(await cells()).toEqual([["8"]]);

  await start(endless);
  await run("SELECT x + 1 FROM t");
  expect(await cells()).toEqual([["9"]]);
});

test("nothing leaves the page, and its policy would let nothing", async () => {
  const files = ["", "style.css", "icon.svg", "page.js", "worker.js"].map((name) => server.url + name);
  expect(requests.filter((url) => !files.includes(url))).toEqual([]);
  expect(await violationsOf(page)).toEqual([]);
  const attempt = (url) =>
    fetch(url).then(
      ({ status }) => status,
      ({ name }) => name,
    );
  for (const scope of [page, page.workers().at(-1)])
    expect(await scope.evaluate(attempt, server.url)).toBe("TypeError");
});
