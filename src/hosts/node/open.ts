/** Opens a path or a glob as a `FileSource`. The code for a format is loaded when a file needs it. */

import { SinterError } from "../../core/errors.ts";
import type { Field } from "../../core/types/types.ts";
import { checkDeclared } from "../../formats/file/declared.ts";
import {
  checkReadOptions,
  DEFAULT_LIMITS,
  type InputFormat,
  type ReadFileOptions,
} from "../../formats/file/options.ts";
import type { FileSource } from "../../formats/file/source.ts";
import type { Member } from "../../formats/file/union.ts";
import { TextInput } from "../../formats/text/encoding.ts";
import { Conventions } from "../../formats/text/source.ts";
import { decodeLatin1 } from "../../formats/text/utf8.ts";
import { parseSchema } from "../../frontend/sql/schema.ts";
import { ByteInput } from "./input.ts";
import { pathsOf } from "./paths.ts";

/** `pattern` is a file, a folder, a glob, or `-` for standard input. */
export async function openFiles(pattern: string, options: ReadFileOptions = {}): Promise<FileSource> {
  checkReadOptions(options);
  const declared = options.schema === undefined ? [] : parseSchema(options.schema);
  const conventions = new Conventions();
  const members: Member[] = [];
  for (const path of await pathsOf(pattern)) {
    const input = await ByteInput.open(path, options);
    try {
      members.push({ name: input.name, source: await openFile(input, options, declared, conventions) });
    } catch (error) {
      input.close();
      throw error;
    }
  }
  const [{ name, source: first }] = members;
  // A single file needs no conversion if no types are declared, or if it is text, whose parsers apply them.
  const isComplete = members.length === 1 && (first.inference !== undefined || declared.length === 0);
  const source: FileSource = isComplete
    ? first
    : new (await import("../../formats/file/union.ts")).UnionSource(members, declared);
  try {
    checkDeclared(declared, source.fields, members.length === 1 ? name : pattern);
  } catch (error) {
    source.close?.();
    throw error;
  }
  return source;
}

async function openFile(
  input: ByteInput,
  options: ReadFileOptions,
  declared: readonly Field[],
  conventions: Conventions,
): Promise<FileSource> {
  const text = new TextInput(input, options.encoding);
  const head = await input.head();
  const format = options.inputFormat ?? binaryFormat(head, input.name) ?? (await textFormat(text));
  switch (format) {
    case "parquet":
    case "arrow": {
      const open =
        format === "parquet"
          ? (await import("../../formats/parquet/source.ts")).openParquet
          : (await import("../../formats/arrow/ipc/source.ts")).openArrow;
      const file = await input.randomAccess(options.maxBufferedBytes ?? DEFAULT_LIMITS.maxBufferedBytes);
      return open(file, input.name, options.maxUnpackedBytes);
    }
    case "json":
    case "jsonl":
      return (await import("../../formats/json/source.ts")).openJson(text, options, declared);
    default:
      return (await import("../../formats/csv/source.ts")).openCsv(text, options, declared, conventions);
  }
}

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

function binaryFormat(head: Buffer, name: string): InputFormat | undefined {
  const start = head.toString("latin1", 0, 16);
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

async function textFormat(text: TextInput): Promise<InputFormat> {
  if (/\.(json|jsonl|ndjson)(\.gz)?$/i.test(text.input.name)) return "json";
  const start = decodeLatin1((await text.head()).bytes, 0, 1024);
  return /^\s*(\[\s*)?\{\s*["}]|^\s*\[\s*\]\s*$/.test(start) ? "json" : "csv";
}
