/** A reading is one way to take a column's cells: a type, and a convention for spelling its values. */

import { readDecimal } from "../../data/text.ts";
import { SinterError } from "../../errors.ts";
import {
  BIGINT,
  BOOLEAN,
  DATE,
  type DataType,
  DOUBLE,
  INTEGRAL_BITS,
  type IntegralKind,
  isIntegral,
  isNumeric,
  STRING,
  TIMESTAMP,
  typeName,
  type Value,
} from "../../types/types.ts";
import { type DateOrder, readDate, readTimestamp } from "./dates.ts";
import { NO_MARK, type Notation, nonFinite, plainNumber } from "./numbers.ts";
import type { CsvOptions } from "./options.ts";

export interface Reading {
  readonly type: DataType;
  /** The flag that would choose this reading over another of the same cells. */
  readonly flag?: string;
  /** Set where `scanNumber` with this mark agrees with `parse` on every cell that it accepts. */
  readonly mark?: number | undefined;
  /** Undefined when the text does not fit. */
  parse(text: string): Value | undefined;
}

export const TEXT: Reading = { type: STRING, parse: (text) => text };

const MISSING = /^(|na|n\/a|#n\/a|null|\\n)$/i;

/** Whether a cell stands for null. In a column of text, only an empty one does. */
export const isMissing = (text: string): boolean => MISSING.test(text);

/** The readings that inference chooses among, most specific first. None loses anything that a cell says. */
export function inferableReadings(options: CsvOptions, delimiter: string): Reading[] {
  // Between commas, a quoted "1,5" is as likely to be a list as a number.
  const decimal = options.decimal ?? (delimiter === "," ? "point" : undefined);
  const readings = [BOOLEAN, BIGINT, DOUBLE, DATE, TIMESTAMP].flatMap((type) =>
    readingsOf(type, { ...options, decimal }),
  );
  return [...readings.map((reading) => (isNumeric(reading.type) ? withoutCodes(reading) : reading)), TEXT];
}

/** Leading zeros, a telephone number's plus sign, and digits that the type would round all mark a code. */
function withoutCodes(reading: Reading): Reading {
  const parse = (text: string): Value | undefined => {
    if (/^[-+]?0\d|^\+\d{8,}$/.test(text)) return undefined;
    const value = reading.parse(text);
    if (typeof value !== "number" || !/^[-+]?\d{16,}$/.test(text)) return value;
    return Math.abs(value) < 2 ** 63 && BigInt(value) === BigInt(text) ? value : undefined;
  };
  return { ...reading, parse };
}

export function readingsOf(type: DataType, { decimal, dateOrder }: CsvOptions): Reading[] {
  if (type.kind === "string") return [TEXT];
  if (type.kind === "boolean") return [{ type, parse: (text) => BOOLEANS.get(text.toLowerCase()) }];
  if (isNumeric(type)) {
    const notations: Notation[] = decimal ? [decimal] : ["point", "comma"];
    return notations.map((notation) => numberReading(type, notation));
  }
  if (type.kind === "date" || type.kind === "timestamp") {
    const read = type.kind === "date" ? readDate : readTimestamp;
    const orders: DateOrder[] = dateOrder ? [dateOrder] : ["dmy", "mdy"];
    return orders.map((order) => ({ type, flag: `--date-order ${order}`, parse: (text) => read(text, order) }));
  }
  throw new SinterError("UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE", `A CSV cell cannot hold ${typeName(type)}.`, {
    hint: "Declare the column as string.",
  });
}

const BOOLEANS = new Map([
  ["true", true],
  ["false", false],
]);

function numberReading(type: DataType, notation: Notation): Reading {
  const flag = `--decimal ${notation}`;
  const plain = (text: string): string => plainNumber(text, notation) ?? "";
  if (type.kind === "decimal") return { type, flag, parse: (text) => readDecimal(plain(text), type) };
  if (isIntegral(type)) return { type, flag, mark: NO_MARK, parse: (text) => readInteger(plain(text), type.kind) };
  const round = type.kind === "float" ? Math.fround : Number;
  const parse = (text: string): Value | undefined => {
    const value = round(Number(plainNumber(text, notation)));
    return Number.isFinite(value) ? value : nonFinite(text);
  };
  const mark = (notation === "point" ? "." : ",").charCodeAt(0);
  return { type, flag, parse, mark: type.kind === "double" ? mark : undefined };
}

function readInteger(plain: string, kind: IntegralKind): Value | undefined {
  if (!/^-?\d+$/.test(plain)) return undefined;
  const value = BigInt(plain);
  if (BigInt.asIntN(INTEGRAL_BITS[kind], value) !== value) return undefined;
  return kind === "bigint" ? value : Number(value);
}
