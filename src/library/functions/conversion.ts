/** Casts written as functions. */

import {
  BIGINT,
  BOOLEAN,
  DATE,
  type DataType,
  DOUBLE,
  decimal,
  FLOAT,
  INT,
  SMALLINT,
  STRING,
  TIMESTAMP,
  TINYINT,
  typeName,
} from "../../core/types/types.ts";
import { literal } from "../expr/nodes.ts";
import type { ScalarFunction } from "./record.ts";
import { computed } from "./shared/operands.ts";

const castTo = (type: DataType, argument: string, result: string): ScalarFunction => ({
  name: type.kind,
  summary: `\`x\` cast to ${typeName(type)}.`,
  params: ["x"],
  examples: [[`${type.kind}(${argument})`, result]],
  columnName: ([x]) => x,
  overloads: [{ args: ["any"], expand: (site) => computed(site.cast(site.args[0], type)) }],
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
  castTo(DATE, "'2024-2-9'", "2024-02-09"),
  castTo(TIMESTAMP, "'2024-02-09T13:30:00+01:00'", "2024-02-09 12:30:00"),
  castTo(STRING, "1e7", "1.0E7"),
  {
    name: "typeof",
    summary: "The name of the type of `x`, which is not evaluated.",
    params: ["x"],
    examples: [["typeof(1.50)", "decimal(3,2)"]],
    overloads: [{ args: ["any"], expand: ({ types }) => literal(typeName(types[0]), STRING) }],
  },
];
