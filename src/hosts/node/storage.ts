/** Files on disk, named pipes and standard input. */

import { createReadStream } from "node:fs";
import { type FileHandle, open, stat } from "node:fs/promises";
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
    const buffer = Buffer.allocUnsafeSlow(Math.min(CHUNK_BYTES, Math.max(HEAD_BYTES, size)));
    let file: FileHandle | undefined;
    try {
      file = await open(path);
      for (let at = from; at < to; ) {
        const { bytesRead } = await file.read(buffer, 0, Math.min(buffer.length, to - at), at);
        if (bytesRead === 0) return;
        at += bytesRead;
        yield buffer.subarray(0, bytesRead);
      }
    } catch (cause) {
      throw readFailure(cause, path);
    } finally {
      await file?.close();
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
