/** Detects a file's format from its first bytes and its name. */

import { SinterError } from "../../core/errors.ts";
import { decodeLatin1 } from "../../core/values/utf8.ts";
import type { TextInput } from "../text/encoding.ts";
import type { InputFormat } from "./options.ts";

const SIGNATURES: readonly [InputFormat, string][] = [
  ["parquet", "PAR1\x15"],
  ["arrow", "ARROW1\0"],
  ["arrow", "\xff\xff\xff\xff"],
];

const UNSUPPORTED_SIGNATURES: readonly [description: string, start: string][] = [
  ["a workbook or a zip archive", "PK\x03\x04"],
  ["an Excel workbook", "\xd0\xcf\x11\xe0"],
  ["compressed with zstd", "\x28\xb5\x2f\xfd"],
  ["compressed with xz", "\xfd7zXZ"],
  ["compressed with bzip2", "BZh91AY&SY"],
];

export function binaryFormat(head: Uint8Array, name: string): InputFormat | undefined {
  const start = decodeLatin1(head, 0, 16);
  const unsupported = UNSUPPORTED_SIGNATURES.find(([, signature]) => start.startsWith(signature));
  if (unsupported) {
    const hint = "Save or unpack it as CSV, JSON, Parquet or Arrow. Only gzip is unpacked on the way in.";
    throw new SinterError("UNSUPPORTED_FILE_FORMAT", `${name} is ${unsupported[0]}.`, { hint });
  }
  const detected = SIGNATURES.find(([, signature]) => start.startsWith(signature))?.[0];
  if (detected) return detected;
  if (/\.parquet(\.gz)?$/i.test(name)) return "parquet";
  return /\.(arrows?|feather|ipc)(\.gz)?$/i.test(name) ? "arrow" : undefined;
}

export async function textFormat(text: TextInput): Promise<InputFormat> {
  if (/\.(json|jsonl|ndjson)(\.gz)?$/i.test(text.input.name)) return "json";
  const start = decodeLatin1((await text.head()).bytes, 0, 1024);
  return /^\s*(\[\s*)?\{\s*["}]|^\s*\[\s*\]\s*$/.test(start) ? "json" : "csv";
}

/** Whether the name leaves it open that the file is plain Parquet. */
export const mayBeParquet = (name: string): boolean => !/\.([ct]sv|jsonl?|ndjson|arrows?|feather|ipc|gz)$/i.test(name);
