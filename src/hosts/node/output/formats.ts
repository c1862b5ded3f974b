/** The output formats and their file extensions. */

import { extname } from "node:path";
import { SinterError } from "../../../core/errors.ts";

const EXTENSIONS = {
  table: [".txt"],
  csv: [".csv"],
  tsv: [".tsv"],
  json: [".json"],
  jsonl: [".jsonl", ".ndjson"],
  arrow: [".arrow", ".feather", ".ipc"],
  parquet: [".parquet"],
};

export type Format = keyof typeof EXTENSIONS;
export type TextFormatName = Exclude<Format, "arrow" | "parquet">;

export const FORMATS = Object.keys(EXTENSIONS) as Format[];

export const isText = (format: Format): format is TextFormatName => format !== "arrow" && format !== "parquet";

export interface FileFormat {
  readonly format: Format;
  readonly gzip: boolean;
}

/** An explicitly `chosen` format overrides the extension. */
export function formatOfPath(path: string, chosen?: Format): FileFormat {
  const name = path.toLowerCase();
  const gzip = name.endsWith(".gz");
  const extension = extname(name.replace(/\.gz$/, ""));
  const format = chosen ?? FORMATS.find((format) => EXTENSIONS[format].includes(extension));
  if (format === undefined) {
    throw new SinterError("INVALID_OPTION", `The name ${path} does not say which format to write.`, {
      hint: `Pass --format, or end the name in one of ${Object.values(EXTENSIONS).flat().join(" ")}.`,
    });
  }
  if (gzip && !isText(format)) {
    throw new SinterError("INVALID_OPTION", `Only text is written with gzip, and ${path} would be ${format}.`, {
      hint: "Take .gz off the name.",
    });
  }
  return { format, gzip };
}
