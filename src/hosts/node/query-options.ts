/** The options of a query over files. */

import type { CompileOptions } from "../../api/kernel/api.ts";
import type { FileKernelOptions } from "../../api/kernel/files.ts";
import type { Params } from "../../api/kernel/parameters.ts";
import type { ReadFileOptions } from "../../formats/file/options.ts";

/** How far the current pass over the input has come. It starts from nothing if the input is read again. */
export interface Progress {
  readonly rows: number;
  /** Known for text formats, as the bytes are stored. A pipe has no total. */
  readonly bytes: number | undefined;
  readonly totalBytes: number | undefined;
}

export interface QueryFilesOptions extends CompileOptions, ReadFileOptions {
  readonly params?: Params | undefined;
  /** The most threads to read with. By default one per core, or fewer for a small input. */
  readonly threads?: number | undefined;
  readonly onProgress?: ((progress: Progress) => void) | undefined;
  /** Told what the caller should know about how the files were read. */
  readonly onWarning?: ((message: string) => void) | undefined;
}

export type StreamFilesOptions = Omit<QueryFilesOptions, "params"> & Pick<FileKernelOptions, "params">;
