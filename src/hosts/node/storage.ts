/** Files on disk, named pipes and standard input. */

import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import type { Readable } from "node:stream";
import { getSystemErrorMap } from "node:util";
import { SinterError } from "../../core/errors.ts";
import { CHUNK_BYTES } from "../../formats/file/chunks.ts";
import { HEAD_BYTES } from "../../formats/file/source.ts";
import { Pipe } from "../../formats/file/storage/pipe.ts";
import type { Storage } from "../../formats/file/storage/storage.ts";
import { diskFile } from "./disk-file.ts";

/** `-` is standard input. */
export async function pathStorage(path: string, signal: AbortSignal | undefined): Promise<Storage> {
  if (path === "-") return pipeOf(process.stdin, "standard input", signal);
  const stats = await stat(path).catch((cause) => Promise.reject(readFailure(cause, path)));
  return stats.isFile() ? diskStorage(path, stats.size) : pipeOf(createReadStream(path), path, signal);
}

const pipeOf = (stream: Readable, name: string, signal: AbortSignal | undefined): Pipe =>
  new Pipe(
    { chunks: stream, close: () => stream.destroy(), failure: (cause) => readFailure(cause, name) },
    name,
    signal,
  );

const diskStorage = (path: string, size: number): Storage => ({
  name: path,
  size,
  canRestart: true,
  file: diskFile(path),
  async *read(from, to) {
    // Large buffers trigger garbage collection, which would be most of the work on many small files.
    const highWaterMark = Math.min(CHUNK_BYTES, Math.max(HEAD_BYTES, size));
    try {
      yield* createReadStream(path, { start: from, end: to - 1, highWaterMark });
    } catch (cause) {
      throw readFailure(cause, path);
    }
  },
});

export function readFailure(cause: unknown, name: string): unknown {
  const { code, errno = 0 } = cause as NodeJS.ErrnoException;
  if (code === "ENOENT") {
    const hint = "A path goes in single quotes and starts from the current directory: FROM 'data/sales.csv'.";
    return new SinterError("PATH_NOT_FOUND", `There is no file ${name}.`, { hint, cause });
  }
  const description = code === "ERR_INVALID_ARG_VALUE" ? "that is no path" : getSystemErrorMap().get(errno)?.[1];
  return description ? new SinterError("FAILED_READ_FILE", `Cannot read ${name}: ${description}.`, { cause }) : cause;
}
