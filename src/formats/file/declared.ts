/** The types that the caller declares for some of a file's columns. */

import { SinterError } from "../../core/errors.ts";
import { quoteName, suggest } from "../../core/suggest.ts";
import type { Field } from "../../core/types/types.ts";
import { formatSchema } from "../../frontend/sql/schema.ts";

/** The item of that name, or else one whose name differs only in case. */
export function findNamed<T extends { readonly name: string }>(items: readonly T[], name: string): T | undefined {
  const lower = name.toLowerCase();
  return items.find((item) => item.name === name) ?? items.find((item) => item.name.toLowerCase() === lower);
}

/** The positions of many names, which it finds as `findNamed` does. */
export class Places {
  readonly #exact = new Map<string, number>();
  readonly #lower = new Map<string, number>();

  constructor(names: readonly string[]) {
    for (const [position, name] of names.entries()) this.add(name, position);
  }

  add(name: string, position: number): void {
    if (!this.#exact.has(name)) this.#exact.set(name, position);
    if (!this.#lower.has(name.toLowerCase())) this.#lower.set(name.toLowerCase(), position);
  }

  find(name: string): number | undefined {
    return this.#exact.get(name) ?? this.#lower.get(name.toLowerCase());
  }
}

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
