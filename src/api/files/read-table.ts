/** Reads a file into a table. */

import { compact } from "../../columns/compact.ts";
import { invalidArgument, SinterError } from "../../core/errors.ts";
import { findNamed } from "../../core/names.ts";
import { quoteName, suggest } from "../../core/suggest.ts";
import type { Field } from "../../core/types/types.ts";
import { thresholds } from "../../exec/thresholds.ts";
import { load, withFields } from "../../formats/file/inference.ts";
import type { NamedSource } from "../../formats/file/open.ts";
import { READ_OPTIONS } from "../../formats/file/options.ts";
import { checkOptions } from "../kernel/options.ts";
import { type Table, tableOf } from "../table.ts";
import type { ReadTableOptions } from "./options.ts";

/** `warn` is the host's default for `onWarning`. */
export async function readTableWith<Row>(
  open: () => Promise<NamedSource>,
  options: ReadTableOptions,
  warn: (message: string) => void,
): Promise<Table<Row>> {
  checkOptions(options, [...READ_OPTIONS, "columns", "onWarning"]);
  const { columns, onWarning = warn } = options;
  if (columns !== undefined && !(Array.isArray(columns) && columns.every((name) => typeof name === "string"))) {
    throw invalidArgument("The option columns must be an array of names.");
  }
  const { name: file, source } = await open();
  try {
    const { fields, batch } = await withFields(source, async (fields) => {
      const names = columns?.map((name) => resolve(name, fields, file)) ?? fields.map(({ name }) => name);
      const loaded = await load(source, names);
      const late = columns ? undefined : source.fields[fields.length];
      if (late && source.lateColumn) throw source.lateColumn(late.name);
      for (const warning of source.warnings(names)) onWarning(warning);
      return loaded;
    });
    options.signal?.throwIfAborted();
    return tableOf(fields, {
      ...batch,
      columns: batch.columns.map((column, i) => compact(column, fields[i].type, thresholds.smallDictionary)),
    });
  } catch (error) {
    options.signal?.throwIfAborted();
    throw error;
  } finally {
    source.close?.();
  }
}

function resolve(name: string, fields: readonly Field[], file: string): string {
  const field = findNamed(fields, name);
  if (field) return field.name;
  const names = fields.map(({ name }) => name);
  throw new SinterError("UNRESOLVED_COLUMN", `${file} has no column ${quoteName(name)}.`, {
    hint: suggest(name, names),
  });
}
