/** Renders the worker's replies. */

import type { Failure, Loaded, Result, Timing } from "../protocol.ts";
import { paint } from "./editor.ts";
import { byId, element } from "./elements.ts";
import { highlight, JAVASCRIPT, PLAN } from "./highlight.ts";

const countOf = (rows: number): string => `${rows.toLocaleString("en-US")} ${rows === 1 ? "row" : "rows"}`;
const formatNumber = (value: number): string => value.toLocaleString("en-US", { maximumSignificantDigits: 3 });

export function showTable({ name, rows, schema, warnings }: Loaded): void {
  byId("table-name").textContent = name;
  byId("table-rows").textContent = countOf(rows);
  byId("schema").replaceChildren(
    ...schema.map(({ name, type }) => element("li", "", name, element("small", "", type))),
  );
  byId("warnings").textContent = warnings.join("\n");
}

export function showResult({ columns, rows, cells, plan, source }: Result): void {
  const alignment = (column: number): string => (columns[column].isNumeric ? "numeric" : "");
  const header = columns.map(({ name, type }, i) => element("th", alignment(i), name, element("small", "", type)));
  const cell = (text: string | null, i: number) => element("td", alignment(i), text ?? element("i", "", "null"));
  byId("result").replaceChildren(
    element("thead", "", element("tr", "", ...header)),
    element("tbody", "", ...cells.map((row) => element("tr", "", ...row.map(cell)))),
  );
  byId("result-rows").textContent = (cells.length < rows ? `the first ${cells.length} of ` : "") + countOf(rows);
  byId("plan").replaceChildren(highlight(plan, PLAN));
  showSource(source);
}

/** Shows the generated source, scrolled to its first loop. */
function showSource(source: string): void {
  const pane = byId("source");
  pane.replaceChildren(highlight(source, JAVASCRIPT));
  const loop = [...pane.querySelectorAll<HTMLElement>(".call")].find(({ textContent }) => textContent === "loop");
  pane.scrollTop = loop?.offsetTop ?? 0;
}

export function showTiming({ compiledMs, interpretedMs, difference }: Timing): void {
  const longest = Math.max(compiledMs, interpretedMs);
  showBar("compiled", compiledMs / longest, `${formatNumber(compiledMs)} ms`);
  showBar("interpreted", interpretedMs / longest, `${formatNumber(interpretedMs)} ms`);
  // A browser's clock is coarse, and may measure a short run as zero.
  byId("ratio").textContent = compiledMs > 0 ? `${formatNumber(interpretedMs / compiledMs)}×` : "";
  byId("agreement").textContent = difference ? `the answers differ: ${difference}` : "the answers agree";
}

function showBar(engine: string, share: number, label: string): void {
  byId(`${engine}-bar`).style.width = `${100 * (share || 0)}%`;
  byId(`${engine}-time`).textContent = label;
}

export function showFailure({ message, span }: Failure): void {
  byId("error").textContent = message;
  paint(span);
}

/** Clears the output of the previous query. */
export function clearAnswer(): void {
  for (const id of ["result", "result-rows", "plan", "source", "ratio", "agreement", "error"])
    byId(id).textContent = "";
  for (const engine of ["compiled", "interpreted"]) showBar(engine, 0, "");
  paint();
}
