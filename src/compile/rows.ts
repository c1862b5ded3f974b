/**
 * Generates the loop that turns row objects into columns. Shared code that reads `row[key]` meets every key and every
 * shape of row in the program, and V8 stops caching those reads. Here each read has one key.
 */

import { type Code, code, constant, join, lines, once } from "../core/code/code.ts";
import { type Field, INTEGRAL_BITS } from "../core/types/types.ts";
import { sideBySide } from "../exec/row-reader.ts";
import { READER_FIELDS } from "./sizes.ts";

/** The array for a column, and the test that `value` can go into it as it is. */
function storageFor({ type }: Field, nanIsNull: boolean): { array: Code; fits: Code; stored?: Code } | undefined {
  const isNumber = code`typeof value === "number"`;
  switch (type.kind) {
    case "string":
      return { array: code`Array`, fits: code`typeof value === "string"` };
    case "boolean":
      return { array: code`Uint8Array`, fits: code`typeof value === "boolean"`, stored: code`+value` };
    case "double":
      return { array: code`Float64Array`, fits: nanIsNull ? code`${isNumber} && value === value` : isNumber };
    case "bigint":
      return { array: code`Float64Array`, fits: code`Number.isSafeInteger(value)`, stored: code`value + 0` };
    case "tinyint":
    case "smallint":
    case "int": {
      const spare = 32 - INTEGRAL_BITS[type.kind];
      return { array: code`Int32Array`, fits: code`${isNumber} && (value << ${spare}) >> ${spare} === value` };
    }
    default:
      return undefined;
  }
}

/** Undefined if a field's type needs more than a test. */
export function rowReaderCode(fields: readonly Field[], keys: readonly string[], nanIsNull: boolean): Code | undefined {
  if (fields.length <= READER_FIELDS) return readerOf(fields, keys, nanIsNull);
  const readers: Code[] = [];
  for (let from = 0; from < fields.length; from += READER_FIELDS) {
    const to = from + READER_FIELDS;
    const reader = readerOf(fields.slice(from, to), keys.slice(from, to), nanIsNull);
    if (!reader) return undefined;
    readers.push(once(reader));
  }
  return code`${sideBySide}([${join(readers)}])`;
}

function readerOf(fields: readonly Field[], keys: readonly string[], nanIsNull: boolean): Code | undefined {
  const storages = fields.map((field) => storageFor(field, nanIsNull));
  if (!storages.every((storage) => storage !== undefined)) return undefined;
  const cells = storages.map(({ fits, stored = code`value` }, n) => {
    const absent = code`else if (value === null || value === undefined) (nulls${n} ??= new Uint8Array(length))[i] = 1;`;
    return code`{
      const value = row[${constant(keys[n])}];
      if (${fits}) values${n}[i] = ${stored};
      ${fields[n].nullable ? absent : code``}
      else return undefined;
    }`;
  });
  return code`function read(rows, start, length) {
      ${lines(storages.map(({ array }, n) => code`const values${n} = new ${array}(length);\nlet nulls${n};`))}
      for (let i = 0; i < length; i++) {
        const row = rows[start + i];
        if (typeof row !== "object" || row === null || Array.isArray(row)) return undefined;
        ${lines(cells)}
      }
      return [${join(storages.map((_, n) => code`{ values: values${n}, nulls: nulls${n} }`))}];
    }`;
}
