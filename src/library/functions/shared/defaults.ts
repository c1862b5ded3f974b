/** Functions whose last arguments may be left out. */

import { BOOLEAN, type DataType, INT, STRING } from "../../../core/types/types.ts";
import { literal } from "../../expr/nodes.ts";
import type { Overload, ScalarFunction } from "../record.ts";

type Default = boolean | number | string;

const TYPES: Readonly<Record<string, DataType>> = { boolean: BOOLEAN, number: INT, string: STRING };

/** The overloads of the function `name`: `full`, and one for each of `defaults` that fills in the arguments from there. */
export function withDefaults(name: string, full: Overload, ...defaults: Default[]): Overload[] {
  const required = full.args.length - defaults.length;
  const values = defaults.map((value) => literal(value, TYPES[typeof value]));
  const shorter = defaults.map(
    (_, given): Overload => ({
      args: full.args.slice(0, required + given),
      expand: (site) => site.call(name, ...site.args, ...values.slice(given)),
    }),
  );
  return [...shorter, full];
}

/** The same for a last argument that Spark also shows in the column's name. */
export function withShownDefault(
  name: string,
  full: Overload,
  value: Default,
): Pick<ScalarFunction, "name" | "overloads" | "columnName"> {
  return {
    name,
    overloads: withDefaults(name, full, value),
    columnName: (args, called) => `${called}(${[...args, value].slice(0, full.args.length).join(", ")})`,
  };
}
