/** A module's types. */

import type { PreparedPlan } from "../../src/api/kernel/prepared.ts";
import { namesOf } from "../../src/columns/contents.ts";
import { type DataType, type Field, isNumeric } from "../../src/core/types/types.ts";
import { skeleton, stringLiteral } from "./skeleton.ts";

const HEADER = "// Written by `sinter emit`.\n\n";

export function declarationsOf({ plan, planned, inputFields: read, summary }: PreparedPlan, arrow: boolean): string {
  const file = skeleton("declarations.ts");
  const define = (name: string, properties: readonly string[], empty: string): void => {
    const body = properties.map((property) => `  ${property};\n`).join("");
    file.getTypeAliasOrThrow(name).setType(body ? `{\n${body}}` : empty);
  };

  const cell = ({ type, nullable }: Field): string => accepted(type) + (nullable ? " | null | undefined" : "");
  const rowProperty = (field: Field): string =>
    `readonly ${stringLiteral(field.name)}${field.nullable ? "?" : ""}: ${cell(field)}`;
  const columnProperty = (field: Field): string =>
    `readonly ${stringLiteral(field.name)}: ReadonlyArray<${cell(field)}>${isNumeric(field.type) ? " | NumberArray" : ""}`;
  // Declaring the other columns lets an object literal have them.
  const unread = summary.readsInput ? planned[0].input.filter((field) => field.name && !read.includes(field)) : [];
  const others = unread.map(({ name }) => `readonly ${stringLiteral(name)}?: unknown`);
  define("InputRow", [...read.map(rowProperty), ...others], "object");
  define("InputColumns", [...read.map(columnProperty), ...others], "object");

  const parameters = [...plan.parameters].map(
    ([name, type]) => `readonly ${stringLiteral(name)}: ${accepted(type)} | null`,
  );
  define("Params", parameters, "Record<string, never>");

  const names = namesOf(plan.output);
  const row = (long: string): string[] =>
    plan.output.map(
      ({ type, nullable }, i) => `${stringLiteral(names[i])}: ${given(type, long)}${nullable ? " | null" : ""}`,
    );
  define("Row", row("bigint"), "object");
  define("NumberRow", row("number"), "object");

  if (arrow) file.getTypeAliasOrThrow("Input").setType("readonly InputRow[] | InputColumns | InputTable | ArrowTable");
  else file.getInterfaceOrThrow("ArrowTable").remove();
  if (parameters.length === 0) {
    file.getInterfaceOrThrow("RunOptions").getPropertyOrThrow("params").setHasQuestionToken(true);
    for (const name of ["run", "start"])
      file.getFunctionOrThrow(name).getParameterOrThrow("options").setHasQuestionToken(true);
  }
  if (!summary.readsInput) {
    const input = file.getFunctionOrThrow("run").getParameterOrThrow("input");
    input.setType("undefined").setHasQuestionToken(parameters.length === 0);
  }
  file.formatText({ indentSize: 2 });
  return HEADER + file.getFullText();
}

/** The type of a value in a result, where a `bigint` comes as `long`. */
function given(type: DataType, long: string): string {
  switch (type.kind) {
    case "boolean":
      return "boolean";
    case "bigint":
      return long;
    case "string":
    case "decimal":
    case "date":
      return "string";
    case "timestamp":
      return "Date";
    case "array":
      return `Array<${given(type.element, long)} | null>`;
    case "map":
      return `Map<${given(type.key, long)}, ${given(type.value, long)} | null>`;
    case "void":
      return "null";
    default:
      return isNumeric(type) ? "number" : "unknown";
  }
}

/** The forms in which a caller may give a value. */
function accepted(type: DataType): string {
  switch (type.kind) {
    case "bigint":
      return "bigint | number";
    case "decimal":
      return "string | number | bigint";
    case "date":
    case "timestamp":
      return "Date | string";
    case "array":
      return `ReadonlyArray<${accepted(type.element)} | null>`;
    case "map":
      return `Map<${accepted(type.key)}, ${accepted(type.value)} | null>`;
    default:
      return given(type, "bigint");
  }
}
