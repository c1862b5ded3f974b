/** Launches Chromium for a test file. The binary is the one that CHROMIUM names, or else the one on the PATH. */

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const OFFLINE = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

export function launch() {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!executablePath) throw new Error("Install chromium, or set CHROMIUM to the path of a browser like it.");
  return chromium.launch({ executablePath, args: OFFLINE });
}

/** Opens a page, and records its uncaught errors and the URLs that it requests. */
export async function visit(browser, url, options = {}) {
  const page = await browser.newPage(options);
  const [errors, requests] = [[], []];
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("request", (request) => requests.push(request.url()));
  await page.addInitScript(() => {
    globalThis.violations = [];
    addEventListener("securitypolicyviolation", ({ blockedURI }) => violations.push(blockedURI));
  });
  await page.goto(url);
  return { page, errors, requests };
}

/**
 * Returns the page's Content Security Policy violations. The events arrive late but in order, so a deliberate violation
 * marks the end.
 */
export async function violationsOf(page) {
  await page.evaluate(() =>
    document.head.append(Object.assign(document.createElement("style"), { textContent: "*{}" })),
  );
  for (;;) {
    const blocked = await page.evaluate(() => violations);
    if (blocked.at(-1) === "inline") return blocked.slice(0, -1);
  }
}
