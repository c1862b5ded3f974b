/** A text file as chunks of UTF-8, whatever its encoding. */

import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { getSystemErrorMap, TextDecoder } from "node:util";
import { SinterError } from "../errors.ts";

const CHUNK_BYTES = 1 << 20;

/** A byte-order mark wins over `encoding`, and is left out. UTF-8 passes through unchecked. */
export async function* readUtf8(path: string, encoding = "utf-8"): AsyncGenerator<Buffer> {
  let decoder: TextDecoder | undefined;
  for await (let chunk of readBytes(path)) {
    if (!decoder) {
      const marked = MARKS.find(({ mark }) => mark.every((byte, i) => chunk[i] === byte));
      decoder = decoderOf(marked?.encoding ?? encoding);
      chunk = chunk.subarray(marked?.mark.length);
    }
    yield decoder.encoding === "utf-8" ? chunk : transcode(decoder, chunk, path);
  }
  if (decoder) transcode(decoder, undefined, path);
}

const MARKS = [
  { encoding: "utf-8", mark: [0xef, 0xbb, 0xbf] },
  { encoding: "utf-32", mark: [0xff, 0xfe, 0, 0] },
  { encoding: "utf-16le", mark: [0xff, 0xfe] },
  { encoding: "utf-16be", mark: [0xfe, 0xff] },
];

function decoderOf(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
  } catch (cause) {
    const hint = "Use an encoding such as utf-8, utf-16le or windows-1252.";
    throw new SinterError("INVALID_ENCODING", `The encoding ${encoding} is not supported.`, { hint, cause });
  }
}

/** With no chunk, checks that the file did not end in the middle of a character. */
function transcode(decoder: TextDecoder, chunk: Buffer | undefined, path: string): Buffer {
  try {
    return Buffer.from(decoder.decode(chunk, { stream: chunk !== undefined }));
  } catch (cause) {
    const hint = "It may be cut short, or need another --encoding.";
    throw new SinterError("INVALID_ENCODING", `${path} is not valid ${decoder.encoding}.`, { hint, cause });
  }
}

async function* readBytes(path: string): AsyncGenerator<Buffer> {
  try {
    // A pipe would give each pass over the file a different part of it.
    if (!(await stat(path)).isFile()) {
      throw new SinterError("FAILED_READ_FILE", `${path} is not a regular file.`, { hint: "Name one CSV file." });
    }
    yield* createReadStream(path, { highWaterMark: CHUNK_BYTES });
  } catch (cause) {
    const [name, description] = getSystemErrorMap().get((cause as NodeJS.ErrnoException).errno ?? 0) ?? [];
    if (name === undefined) throw cause;
    if (name !== "ENOENT") throw new SinterError("FAILED_READ_FILE", `Cannot read ${path}: ${description}.`, { cause });
    const hint = "A path goes in single quotes and starts from the current directory: FROM 'data/sales.csv'.";
    throw new SinterError("PATH_NOT_FOUND", `There is no file ${path}.`, { hint, cause });
  }
}
