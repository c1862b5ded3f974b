/** Random access to a file on disk, for the readers of Parquet and Arrow. */

import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { SinterError } from "../../core/errors.ts";
import { checkRange, type RandomAccessFile } from "../../formats/binary/bytes.ts";

export const diskFile = (path: string): RandomAccessFile => ({
  open() {
    const descriptor = openDescriptor(path);
    const { size } = fstatSync(descriptor);
    return {
      size,
      read(start, length, into) {
        checkRange(size, start, length);
        const bytes = into ?? new Uint8Array(length);
        for (let done = 0; done < length; ) {
          const count = readSync(descriptor, bytes, done, Math.min(length - done, 2 ** 30), start + done);
          if (count === 0) throw new Error("it shrank while it was being read");
          done += count;
        }
        return bytes;
      },
      close: () => closeSync(descriptor),
    };
  },
});

function openDescriptor(path: string): number {
  try {
    return openSync(path, "r");
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== "ENOENT") throw cause;
    const hint = "A path starts from the current directory.";
    throw new SinterError("PATH_NOT_FOUND", `There is no file ${path}.`, { hint, cause });
  }
}
