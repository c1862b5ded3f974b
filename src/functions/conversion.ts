/** Casts written as functions. */

import {
  BIGINT,
  BOOLEAN,
  type DataType,
  DOUBLE,
  decimal,
  FLOAT,
  INT,
  SMALLINT,
  STRING,
  TINYINT,
  typeName,
} from "../types/types.ts";
import type { ScalarFunction } from "./record.ts";

const castTo = (type: DataType, argument: string, result: string): ScalarFunction => ({
  name: type.kind,
  summary: `\`x\` cast to ${typeName(type)}.`,
  params: ["x"],
  examples: [[`${type.kind}(${argument})`, result]],
  columnName: ([x]) => x,
  overloads: [{ args: ["any"], expand: (site) => site.cast(site.args[0], type) }],
});

export const CONVERSION: readonly ScalarFunction[] = [
  castTo(BOOLEAN, "'yes'", "true"),
  castTo(TINYINT, "'12'", "12"),
  castTo(SMALLINT, "true", "1"),
  castTo(INT, "-1.9", "-1"),
  castTo(BIGINT, "1e10", "10000000000"),
  castTo(FLOAT, "16777217", "1.6777216E7"),
  castTo(DOUBLE, "'1e3'", "1000.0"),
  castTo(decimal(10, 0), "2.5", "3"),
  castTo(STRING, "1e7", "1.0E7"),
];
