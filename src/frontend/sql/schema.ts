/** Parses and formats the types and schemas that users write. */

import { inContext, SinterError } from "../../core/errors.ts";
import { quoteName } from "../../core/suggest.ts";
import { type DataType, type Field, typeName } from "../../core/types/types.ts";
import { type Cursor, parseAll } from "./cursor.ts";
import { dataType } from "./types.ts";

/** A column as `table.schema` describes it. */
export interface ColumnDescription {
  readonly name: string;
  readonly type: string;
  readonly nullable?: boolean;
}

/** `{ id: "int not null", price: "double" }`, the text `"id int not null, price double"`, or a table's `schema`. */
export type SchemaInput = Readonly<Record<string, string>> | string | readonly ColumnDescription[];

const FORMS = 'Write a schema as { region: "string", qty: "int not null" } or as "region string, qty int not null".';

export const parseType = (text: string): DataType => parseAll(text, dataType, "the end of the type");

export function parseSchema(schema: SchemaInput): Field[] {
  const fields = typeof schema === "string" ? fieldsOfText(schema) : descriptionsOf(schema).map(fieldOfDescription);
  const names = new Set<string>();
  for (const { name } of fields) {
    if (names.has(name)) {
      throw new SinterError("COLUMN_ALREADY_EXISTS", `The schema has two columns called ${quoteName(name)}.`, {
        hint: "Rename one of them.",
      });
    }
    names.add(name);
  }
  return fields;
}

/** Formats fields as text that `parseSchema` accepts. */
export function formatSchema(fields: readonly Field[]): string {
  return fields
    .map(({ name, type, nullable }) => {
      const written = /^[a-z_]\w*$/i.test(name) ? name : quoteName(name);
      return `${written} ${typeName(type)}${nullable ? "" : " not null"}`;
    })
    .join(", ");
}

const fieldsOfText = (text: string): Field[] => parseAll(text, columns, 'NOT NULL, "," or the end of the schema');

function columns(cursor: Cursor): Field[] {
  if (cursor.peek().kind === "end") return [];
  return cursor.list(() => {
    const name = cursor.name("a column's name");
    cursor.accept(":");
    return { name, ...columnType(cursor) };
  });
}

function descriptionsOf(schema: Exclude<SchemaInput, string>): readonly ColumnDescription[] {
  if (Array.isArray(schema)) return Array.from(schema);
  if (Object.prototype.toString.call(schema) !== "[object Object]") {
    throw new SinterError("INVALID_SCHEMA", "A schema is an object, text, or an array of columns.", { hint: FORMS });
  }
  return Object.entries(schema).map(([name, type]) => ({ name, type }));
}

function fieldOfDescription(description: ColumnDescription, position: number): Field {
  const { name, type: text, nullable = true } = description ?? {};
  if (typeof name !== "string" || typeof text !== "string" || typeof nullable !== "boolean") {
    const column = typeof name === "string" ? quoteName(name) : position + 1;
    throw new SinterError("INVALID_SCHEMA", `Column ${column} of the schema needs a name and a type, both as text.`, {
      hint: FORMS,
    });
  }
  return inContext(`In the type of column ${quoteName(name)}`, () => {
    const declared = parseAll(text, columnType, "NOT NULL or the end of the type");
    return { name, type: declared.type, nullable: nullable && declared.nullable };
  });
}

function columnType(cursor: Cursor): Omit<Field, "name"> {
  const type = dataType(cursor);
  const notNull = cursor.accept("NOT");
  if (notNull) cursor.expect("NULL");
  return { type, nullable: !notNull };
}
