/** The options of a query over files, with those that only Node has. */

import type { FileInput, FileQueryOptions, StreamOptions } from "../../api/files/options.ts";

export interface QueryFilesOptions extends FileQueryOptions<FileInput | string> {
  /** The most threads to read with. By default one per core, or fewer for a small input. */
  readonly threads?: number | undefined;
}

export type StreamFilesOptions = StreamOptions & Pick<QueryFilesOptions, "threads">;
