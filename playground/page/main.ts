/** Connects the page's controls to the worker. */

import type { Reply } from "../protocol.ts";
import { editor, setQuery } from "./editor.ts";
import { byId, element } from "./elements.ts";
import { EXAMPLES, PREVIEW_QUERY } from "./examples.ts";
import { Runner } from "./runner.ts";
import { clearAnswer, showFailure, showResult, showTable, showTiming } from "./views.ts";

const runner = new Runner(receive);

/** Runs when the requested table has loaded. */
let onLoaded: (() => void) | undefined;

function receive(reply: Reply): void {
  switch (reply.kind) {
    case "loaded":
      showTable(reply);
      onLoaded?.();
      break;
    case "result":
      showResult(reply);
      break;
    case "timing":
      showTiming(reply);
      break;
    case "failure":
      showFailure(reply);
  }
  onLoaded = undefined;
  showStatus(reply.kind === "result" ? "Timing both engines…" : runner.isBusy ? "Running…" : "");
}

function showStatus(text: string): void {
  byId("status").textContent = text;
  byId("cancel").hidden = !runner.isBusy;
  byId("answer").ariaBusy = String(runner.isBusy);
}

function run(): void {
  clearAnswer();
  runner.run(editor.value);
  showStatus("Running…");
}

/** Loads a file, or without one the sample, and starts with a query that suits it. */
function open(file?: File): void {
  clearAnswer();
  onLoaded = () => {
    byId("examples").hidden = file !== undefined;
    if (runner.isBusy) return;
    setQuery(file ? PREVIEW_QUERY : EXAMPLES.Revenue);
    run();
  };
  runner.load(file);
  showStatus("Reading…");
}

for (const [title, sql] of Object.entries(EXAMPLES)) {
  const button = byId("examples").appendChild(element("button", "quiet", title));
  button.addEventListener("click", () => {
    setQuery(sql);
    run();
  });
}

byId("run").addEventListener("click", run);
byId("sample").addEventListener("click", () => open());
byId("cancel").addEventListener("click", () => {
  runner.cancel();
  onLoaded = undefined;
  showStatus("Cancelled");
});
editor.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) run();
});

const picker = byId<HTMLInputElement>("file");
byId("choose").addEventListener("click", () => picker.click());
picker.addEventListener("change", () => {
  if (picker.files?.length) open(picker.files[0]);
  // The same file may be chosen again after it has been corrected.
  picker.value = "";
});

for (const type of ["dragover", "dragleave", "drop"] as const) {
  document.addEventListener(type, (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", type === "dragover");
    if (type === "drop") open(event.dataTransfer.files[0]);
  });
}

open();
