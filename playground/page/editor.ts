/** The SQL editor: a text area with transparent text, placed over a highlighted copy of that text. */

import type { Span } from "../../src/core/errors.ts";
import { byId, element } from "./elements.ts";
import { highlight, SQL } from "./highlight.ts";

export const editor = byId<HTMLTextAreaElement>("sql");

/** Redraws the highlighted copy, and underlines the error's span unless the text has changed since. */
export function paint(errorSpan?: Span): void {
  const text = editor.value;
  const marked = errorSpan?.text === text ? errorSpan : undefined;
  const parts = marked
    ? [
        highlight(text.slice(0, marked.start), SQL),
        element("mark", "", text.slice(marked.start, marked.end)),
        highlight(text.slice(marked.end), SQL),
      ]
    : [highlight(text, SQL)];
  // The line feed gives an empty last line its height.
  byId("painted").replaceChildren(...parts, "\n");
}

export function setQuery(sql: string): void {
  editor.value = sql;
  paint();
}

editor.addEventListener("input", () => paint());
