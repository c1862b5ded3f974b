/** Replaces a file atomically. */

import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { getSystemErrorMap } from "node:util";
import { SinterError } from "../../../core/errors.ts";

/** A pending replacement of a file. Each method is synchronous, so that a signal handler cannot interrupt it. */
export interface AtomicFile {
  /** Where to write. */
  readonly path: string;
  /** Whether `path` is a device, and so may be a terminal. */
  readonly isDevice: boolean;
  /** Replaces the target with what was written. */
  commit(): void;
  /** Removes whatever was not committed. A writer that is still running can leave nothing behind afterwards. */
  discard(): void;
}

/** A target that exists keeps its permissions, and a link to it stays a link. A device or a pipe is written directly. */
export function createAtomicFile(target: string): AtomicFile {
  const existing = fs.statSync(target, { throwIfNoEntry: false });
  if (existing?.isDirectory()) {
    throw new SinterError("FAILED_WRITE_FILE", `Cannot write ${target}: it is a directory.`, { hint: "Name a file." });
  }
  if (existing && !existing.isFile()) {
    return { path: target, isDevice: existing.isCharacterDevice(), commit() {}, discard() {} };
  }
  if (existing) fs.accessSync(target, fs.constants.W_OK);
  const final = existing ? fs.realpathSync(target) : target;
  // The temporary folder is beside the target, because a rename is atomic only within one file system.
  const folder = fs.mkdtempSync(join(dirname(final), ".sinter-"));
  const path = join(folder, basename(final));
  return {
    path,
    isDevice: false,
    commit() {
      const file = fs.openSync(path, "r+");
      try {
        if (existing) fs.fchmodSync(file, existing.mode);
        fs.fsyncSync(file);
      } finally {
        fs.closeSync(file);
      }
      fs.renameSync(path, final);
    },
    discard: () => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 3 }),
  };
}

/** Wraps an operating system error in one that names the target. Other errors are returned unchanged. */
export function writeFailure(cause: unknown, target: string): unknown {
  const [name, description] = getSystemErrorMap().get((cause as NodeJS.ErrnoException | undefined)?.errno ?? 0) ?? [];
  if (name === undefined) return cause;
  const hint = name === "ENOENT" ? "Create its directory first." : undefined;
  return new SinterError("FAILED_WRITE_FILE", `Cannot write ${target}: ${description}.`, { hint, cause });
}
