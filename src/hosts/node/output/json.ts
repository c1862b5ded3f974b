/** An object for each row, as JSON Lines or in one JSON array. */

import { uniqueNames } from "../../../columns/contents.ts";
import type { Field } from "../../../core/types/types.ts";
import { linesOf, type TextFormat } from "./layout.ts";
import { jsonOf, jsonString } from "./values.ts";

export const jsonLines: TextFormat = (fields) => {
  const objectOf = objectWriter(fields);
  return { cell: jsonOf, block: (rows) => linesOf(rows.map(objectOf)) };
};

export const jsonArray: TextFormat = (fields) => {
  const objectOf = objectWriter(fields);
  return {
    cell: jsonOf,
    block(rows, isFirst) {
      const items = rows.map((row) => `\n  ${objectOf(row)}`);
      return isFirst ? `[${items.join(",")}` : ["", ...items].join(",");
    },
    footer: "\n]\n",
  };
};

function objectWriter(fields: readonly Field[]): (cells: readonly string[]) => string {
  const keys = uniqueNames(fields.map(({ name }) => name)).map(jsonString);
  return (cells) => `{${cells.map((cell, column) => `${keys[column]}:${cell}`).join(",")}}`;
}
