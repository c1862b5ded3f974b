/** An object of typed or plain arrays as input. */

import { SinterError } from "../../core/errors.ts";
import { describeValue } from "../../core/external/errors.ts";
import { sameName } from "../../core/names.ts";
import { quoteName } from "../../core/suggest.ts";
import { type DataType, type Field, STRING } from "../../core/types/types.ts";
import { thresholds } from "../../exec/thresholds.ts";
import { elementType, isTypedArray, type TypedArray, typedArrayReader } from "./adopt.ts";
import { convert, type ReadOptions } from "./convert.ts";
import { adoptStrings } from "./plain-strings.ts";
import { positionsIn, type Reader, type Source, TypeGuess } from "./source.ts";

type Columns = Readonly<Record<string, unknown>>;
type Values = TypedArray | readonly unknown[];

export function columnSource(columns: Columns): Source {
  const names = Object.keys(columns);
  return {
    infer: (options) => names.map((name) => ({ name, type: inferType(columns[name], options), nullable: true })),
    open(fields, used, options) {
      const read = used.map((position) => fields[position]);
      const matched = matchNames(columns, names, read, fields);
      const arrays = matched.map((name) => valuesOf(columns, name));
      const length = commonLength(columns, names, matched, arrays, fields);
      const readers = arrays.map((values, i) => reader(values, read[i], options));
      const adopted =
        options.whole && length >= thresholds.inPlaceStringRows ? adoptAll(readers, arrays, read) : undefined;
      return { length, readers: adopted ?? readers };
    },
  };
}

function inferType(values: unknown, options: ReadOptions): DataType {
  if (isTypedArray(values)) return elementType(values);
  if (!Array.isArray(values)) return STRING;
  const guess = new TypeGuess();
  for (let row = 0; row < values.length && !guess.settled; row++) guess.see(values[row], options);
  return guess.type;
}

function reader(values: Values, field: Field, options: ReadOptions): Reader {
  if (isTypedArray(values)) return typedArrayReader(values, field, options);
  return (start, end) => convert({ items: values.slice(start, end), firstRow: start }, field, options);
}

/** Whole columns, if the only ones to convert are plain arrays of strings. One batch then needs no copies. */
function adoptAll(readers: Reader[], arrays: readonly Values[], fields: readonly Field[]): Reader[] | undefined {
  const isStrings = (i: number): boolean => fields[i].type.kind === "string" && Array.isArray(arrays[i]);
  if (readers.some((read, i) => typeof read === "function" && !isStrings(i))) return undefined;
  const adopted = readers.map((read, i) => (isStrings(i) ? adoptStrings(arrays[i] as unknown[], fields[i]) : read));
  return adopted.every((column) => column !== undefined) ? adopted : undefined;
}

/** The input's name for each field that is read. A stream pays for this with each batch, so exact names come first. */
function matchNames(columns: Columns, names: string[], read: readonly Field[], fields: readonly Field[]): string[] {
  let positionOf: ((name: string) => number) | undefined;
  return read.map(({ name }) => {
    if (Object.hasOwn(columns, name)) return name;
    positionOf ??= positionsIn(names, fields);
    return names[positionOf(name)];
  });
}

/** The length of the schema's columns. One that is unused counts too, unless a getter would have to compute it. */
function commonLength(
  columns: Columns,
  names: string[],
  used: string[],
  arrays: Values[],
  fields: readonly Field[],
): number {
  const lengthOf = (name: string): number | undefined => {
    const values = Object.getOwnPropertyDescriptor(columns, name)?.value;
    return isValues(values) ? values.length : undefined;
  };
  const isDeclared = (name: string): boolean => fields.some((field) => sameName(field.name, name));
  const first = used.at(0) ?? names.find((name) => lengthOf(name) !== undefined && isDeclared(name)) ?? names.at(0);
  if (first === undefined) return 0;
  const { length } = arrays.at(0) ?? valuesOf(columns, first);
  const others = names.length > used.length ? names : [];
  const odd =
    used.find((_, i) => arrays[i].length !== length) ??
    others.find((name) => (lengthOf(name) ?? length) !== length && isDeclared(name));
  if (odd === undefined) return length;
  const reason = `Column ${quoteName(odd)} has length ${valuesOf(columns, odd).length}, but ${quoteName(first)} has length ${length}.`;
  throw new SinterError("COLUMN_LENGTH_MISMATCH", reason, {
    hint: "Give every column one value for each row, with null where there is none.",
  });
}

const isValues = (values: unknown): values is Values => Array.isArray(values) || isTypedArray(values);

function valuesOf(columns: Columns, name: string): Values {
  const values = columns[name];
  if (isValues(values)) return values;
  throw new SinterError("INVALID_INPUT", `Column ${quoteName(name)} is ${describeValue(values)}, not an array.`, {
    hint: "Pass a plain or typed array for each column. To pass a single row, put it in an array.",
  });
}
