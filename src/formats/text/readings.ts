/** A reading is one way to take a column's cells: a type, and a convention for spelling its values. */

import { SinterError } from "../../core/errors.ts";
import { readDecimal } from "../../core/external/text.ts";
import {
  BIGINT,
  type DataType,
  DOUBLE,
  decimal,
  INTEGRAL_BITS,
  type IntegralKind,
  isIntegral,
  isNumeric,
  MAX_PRECISION,
  STRING,
  typeName,
  type Value,
} from "../../core/types/types.ts";
import type { ReadFileOptions } from "../file/options.ts";
import { type DateOrder, readDate, readTimestamp, scanDate, scanTimestamp } from "./dates.ts";
import { fitsDouble, NO_MARK, type Notation, nonFinite, plainNumber, scanNumber } from "./numbers.ts";

/** Stores a cell's value in `values[row]`, or NaN to leave the cell to `parse`. A returned double would be boxed. */
export type Scan = (bytes: Buffer, start: number, end: number, values: Float64Array, row: number) => void;

export interface Reading {
  readonly type: DataType;
  /** The flag that would choose this reading over another of the same cells. */
  readonly flag?: string | undefined;
  /** A quick way with the commonest spelling. It agrees with `parse` on every cell that it accepts. */
  readonly scan?: Scan | undefined;
  /** Whether it drops digits that the cells have. */
  readonly rounds?: boolean;
  /** Undefined when the text does not fit. */
  parse(text: string): Value | undefined;
  /** The reading that takes this one's place so that the text fits, if one is needed. */
  widened?(text: string): Reading | undefined;
}

export const TEXT: Reading = { type: STRING, parse: (text) => text };

/** Whether a CSV cell stands for null. In a column of text, only an empty one does. */
export const isMissing = (text: string): boolean => /^(|na|n\/a|#n\/a|null|\\n)$/i.test(text.trim());

type Spelling = Pick<ReadFileOptions, "decimal" | "dateOrder">;

/** The readings of a known type. */
export function readingsOf(type: DataType, { decimal, dateOrder }: Spelling): Reading[] {
  if (type.kind === "string") return [TEXT];
  if (type.kind === "boolean") return [{ type, parse: (text) => BOOLEANS.get(text.toLowerCase()) }];
  if (isNumeric(type)) return notationsOf(decimal).map((notation) => numberReading(type, notation));
  if (type.kind === "date" || type.kind === "timestamp") {
    const [read, scan] = type.kind === "date" ? [readDate, SCANS.date] : [readTimestamp, SCANS.timestamp];
    const orders: DateOrder[] = dateOrder ? [dateOrder] : ["dmy", "mdy"];
    return orders.map((order) => ({ type, flag: `--date-order ${order}`, scan, parse: (text) => read(text, order) }));
  }
  throw new SinterError("UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE", `A column cannot be read as ${typeName(type)}.`, {
    hint: "Declare the column as string.",
  });
}

export const notationsOf = (decimal: Notation | undefined): Notation[] => (decimal ? [decimal] : ["point", "comma"]);

/** The readings that inference tries on numbers, in order. Only the last can lose a digit, and never a whole number's. */
export function inferableNumbers(notation: Notation): Reading[] {
  const double = numberReading(DOUBLE, notation);
  const holds = (text: string): boolean => fitsDouble(plainNumber(text, notation) ?? "");
  const isWhole = (text: string): boolean => /^-?\d+$/.test(plainNumber(text, notation) ?? "");
  return [
    only(numberReading(BIGINT, notation), isNoCode),
    only(double, (text) => isNoCode(text) && holds(text)),
    growingDecimal(0, notation),
    { ...only(double, (text) => isNoCode(text) && (!isWhole(text) || holds(text))), rounds: true },
  ];
}

/** Leading zeros and a telephone number's plus sign mark a code. */
const isNoCode = (text: string): boolean => !/^[-+]?0\d|^\+[\d ]{8,}$/.test(text);

const only = (reading: Reading, accepts: (text: string) => boolean): Reading => ({
  ...reading,
  parse: (text) => (accepts(text) ? reading.parse(text) : undefined),
});

/** Its scale is that of the longest fraction so far. */
function growingDecimal(scale: number, notation: Notation): Reading {
  const widened = (text: string): Reading | undefined => {
    const needed = /\.(\d+)$/.exec(plainNumber(text, notation) ?? "")?.[1].length ?? 0;
    return needed > scale && needed <= MAX_PRECISION ? growingDecimal(needed, notation) : undefined;
  };
  return { ...only(numberReading(decimal(MAX_PRECISION, scale), notation), isNoCode), widened };
}

const BOOLEANS = new Map([
  ["true", true],
  ["false", false],
]);

const numberScan =
  (mark: number): Scan =>
  (bytes, start, end, values, row) => {
    values[row] = scanNumber(bytes, start, end, mark);
  };

const SCANS = {
  whole: numberScan(NO_MARK),
  point: numberScan(".".charCodeAt(0)),
  comma: numberScan(",".charCodeAt(0)),
  date: (bytes, start, end, values, row) => {
    values[row] = scanDate(bytes, start, end);
  },
  timestamp: (bytes, start, end, values, row) => {
    values[row] = scanTimestamp(bytes, start, end);
  },
} satisfies Record<string, Scan>;

function numberReading(type: DataType, notation: Notation): Reading {
  const flag = `--decimal ${notation}`;
  const plain = (text: string): string => plainNumber(text, notation) ?? "";
  if (type.kind === "decimal") return { type, flag, parse: (text) => readDecimal(plain(text), type) };
  if (isIntegral(type)) return { type, flag, scan: SCANS.whole, parse: (text) => readInteger(plain(text), type.kind) };
  const round = type.kind === "float" ? Math.fround : Number;
  const parse = (text: string): Value | undefined => {
    const value = round(Number(plainNumber(text, notation)));
    return Number.isFinite(value) ? value : nonFinite(text);
  };
  return { type, flag, parse, scan: type.kind === "double" ? SCANS[notation] : undefined };
}

function readInteger(plain: string, kind: IntegralKind): Value | undefined {
  if (!/^-?\d{1,40}$/.test(plain)) return undefined;
  const value = BigInt(plain);
  if (BigInt.asIntN(INTEGRAL_BITS[kind], value) !== value) return undefined;
  return kind === "bigint" ? value : Number(value);
}
