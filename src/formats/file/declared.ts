/** The types that the caller declares for some of a file's columns. */

import { SinterError } from "../../core/errors.ts";
import { findNamed } from "../../core/names.ts";
import { quoteName, suggest } from "../../core/suggest.ts";
import type { Field } from "../../core/types/types.ts";
import { formatSchema } from "../../frontend/sql/schema.ts";

export function checkDeclared(declared: readonly Field[], fields: readonly Field[], path: string): void {
  const unknown = declared.find(({ name }) => !findNamed(fields, name));
  if (!unknown) return;
  const reason = `The schema names ${quoteName(unknown.name)}, but ${path} has no such column.`;
  const names = fields.map(({ name }) => name);
  throw new SinterError("UNRESOLVED_COLUMN", reason, { hint: suggest(unknown.name, names) });
}

/** The flag that declares a field, quoted for a shell. */
export function schemaFlag(field: Field): string {
  const text = formatSchema([field]);
  return `--schema ${/[`"$\\!]/.test(text) ? `'${text.replaceAll("'", "'\\''")}'` : `"${text}"`}`;
}
