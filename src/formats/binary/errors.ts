/** The errors that decoders throw. Decoders see only buffers, so `inColumn` adds the column's name. */

import { SinterError } from "../../core/errors.ts";
import { quoteName } from "../../core/suggest.ts";

/** Its message continues a sentence that starts with the column. */
class ColumnError extends Error {
  readonly code: string;
  readonly hint: string;

  constructor(code: string, message: string, hint: string) {
    super(message);
    this.code = code;
    this.hint = hint;
  }
}

export const malformed = (what: string): ColumnError =>
  new ColumnError("INVALID_INPUT", `is malformed: ${what}`, "Write the data again from its source.");

export const invalidValue = (value: string, hint: string): ColumnError =>
  new ColumnError("INVALID_INPUT_VALUE", `holds ${value}`, hint);

export const unsupported = (type: string): ColumnError =>
  new ColumnError(
    "UNSUPPORTED_DATATYPE",
    `has the ${type}, which no SQL type here can hold`,
    "Leave it out of the query or schema, or convert it first.",
  );

export function inColumn<T>(name: string, decode: () => T): T {
  try {
    return decode();
  } catch (error) {
    if (!(error instanceof ColumnError)) throw error;
    throw new SinterError(error.code, `Column ${quoteName(name)} ${error.message}.`, { hint: error.hint });
  }
}

/** `inColumn` for a column of a file. An error also gives the place, and a codec's error gets the column's name too. */
export function inStoredColumn<T>(name: string, place: string, decode: () => T): T {
  try {
    return decode();
  } catch (cause) {
    if (cause instanceof SinterError || !(cause instanceof Error)) throw cause;
    const column = `Column ${quoteName(name)}`;
    if (cause instanceof ColumnError)
      throw new SinterError(cause.code, `${column} ${cause.message} (${place}).`, { hint: cause.hint });
    throw new SinterError("INVALID_INPUT", `${column} cannot be decoded: ${cause.message} (${place}).`, { cause });
  }
}

/** Wraps any decoding failure in an error that names the file. */
export function unreadable(cause: unknown, name: string, format: string): SinterError {
  if (cause instanceof SinterError && cause.code === "PATH_NOT_FOUND") return cause;
  if (cause instanceof SinterError && cause.code !== "INVALID_INPUT") {
    return new SinterError(cause.code, `${name}: ${cause.reason}`, { hint: cause.hint, cause });
  }
  const detail = cause instanceof SinterError ? cause.reason : cause instanceof Error ? cause.message : String(cause);
  return new SinterError("FAILED_READ_FILE", `Cannot read ${name} as ${format}: ${detail.replace(/\.$/, "")}.`, {
    hint: "It may be truncated, damaged, or in another format. Write or copy it again.",
    cause,
  });
}
