/** What decoders throw. They see only buffers, so their caller adds the column's name. */

import { SinterError } from "../../core/errors.ts";
import { quoteName } from "../../core/suggest.ts";

/** Its message continues a sentence that starts with the column. */
class Flaw extends Error {
  readonly code: string;
  readonly hint: string;

  constructor(code: string, message: string, hint: string) {
    super(message);
    this.code = code;
    this.hint = hint;
  }
}

export const malformed = (what: string): Flaw =>
  new Flaw("INVALID_INPUT", `is malformed: ${what}`, "Write the data again from its source.");

export const unfit = (value: string, hint: string): Flaw => new Flaw("INVALID_INPUT_VALUE", `holds ${value}`, hint);

export const unsupported = (type: string): Flaw =>
  new Flaw(
    "UNSUPPORTED_DATATYPE",
    `has the ${type}, which no SQL type here can hold`,
    "Leave it out of the query or schema, or convert it first.",
  );

export function inColumn<T>(name: string, decode: () => T): T {
  try {
    return decode();
  } catch (error) {
    if (!(error instanceof Flaw)) throw error;
    throw new SinterError(error.code, `Column ${quoteName(name)} ${error.message}.`, { hint: error.hint });
  }
}
