/** Lets esbuild import a `.sql` file as a standalone module. */

import { readFile } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import type { PartialMessage, Plugin } from "esbuild";
import { checkOptions } from "../../src/api/kernel/options.ts";
import { SinterError } from "../../src/core/errors.ts";
import { type EmitOptions, emitBundle } from "./emit.ts";
import { writeFiles } from "./files.ts";

export interface PluginOptions extends Omit<EmitOptions, "schema"> {
  /** Writes the types of `name.sql` beside it, as `name.sql.d.ts`. */
  readonly declarations?: boolean | undefined;
}

export function sinterPlugin(options: PluginOptions = {}): Plugin {
  checkOptions(options, ["ansi", "nanIsNull", "functions", "arrow", "maxMemoryBytes", "declarations"]);
  const { declarations, ...rest } = options;
  return {
    name: "sinter",
    setup({ onLoad, initialOptions }) {
      const functions = rest.functions && resolve(initialOptions.absWorkingDir ?? "", rest.functions);
      onLoad({ filter: /\.sql$/, namespace: "file" }, async ({ path }) => {
        const text = (await readFile(path, "utf8")).replace(/^\uFEFF/, "");
        try {
          const module = await emitBundle(text, { ...rest, functions, schema: schemaIn(text) });
          if (declarations) writeFiles({ [`${path}.d.ts`]: module.declarations });
          return { contents: module.code, loader: "js", resolveDir: dirname(path) };
        } catch (error) {
          if (!(error instanceof SinterError)) throw error;
          return { errors: [messageOf(error, path, text)] };
        }
      });
    },
  };
}

const LEADING_COMMENTS = /\s*(?:--(?<line>.*(?:(?<=,[ \t]*)\r?\n[ \t]*--.*)*)|\/\*(?<block>[\s\S]*?)\*\/)/dgy;
const LABEL = /^\s*schema:/i;

/**
 * The schema in a comment before the query that starts with `schema:`. A line comment that ends in a comma goes on in the
 * next. All else is blanked, so that a position in the schema is the same in the file.
 */
function schemaIn(text: string): string | undefined {
  for (const { groups, indices } of text.matchAll(LEADING_COMMENTS)) {
    const kind = groups?.line === undefined ? "block" : "line";
    const label = LABEL.exec(groups?.[kind] ?? "");
    const [start, end] = indices?.groups?.[kind] ?? [0, 0];
    if (!label) continue;
    const from = start + label[0].length;
    const body = text.slice(from, end);
    const columns = kind === "line" ? body.replace(/(?<=\n[ \t]*)--/g, "  ") : body;
    return blank(text.slice(0, from)) + columns;
  }
  return undefined;
}

const blank = (text: string): string => text.replace(/[^\n]/g, " ");

function messageOf({ code, reason, hint, span }: SinterError, file: string, text: string): PartialMessage {
  const schema = schemaIn(text);
  // An error in a caller's aggregate has its place in that aggregate's text.
  const { start, end } = span && (span.text === text || span.text === schema) ? span : { start: 0, end: 0 };
  const lines = text.slice(0, start).split("\n");
  const before = lines[lines.length - 1];
  const after = text.slice(start).split(/\r?\n/, 1)[0];
  const notes = [
    hint,
    schema === undefined && "The file declares no schema. Start it as in: -- schema: k string, x double",
  ];
  return {
    text: `[${code}] ${reason}`,
    notes: notes.flatMap((note) => (note ? [{ text: note }] : [])),
    // esbuild counts columns in bytes.
    location: {
      file,
      line: lines.length,
      column: Buffer.byteLength(before),
      length: Buffer.byteLength(after.slice(0, end - start)),
      lineText: before + after,
    },
  };
}
