import { invalidArgument } from "../../core/errors.ts";
import { suggest } from "../../core/suggest.ts";

/** Refuses an option that would otherwise be ignored. */
export function checkOptions(options: object | undefined, known: readonly string[]): void {
  if (options === undefined) return;
  if (typeof options !== "object" || options === null) throw invalidArgument("The options must be an object.");
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown === undefined) return;
  throw invalidArgument(`There is no option named ${unknown} here.`, suggest(unknown, known));
}
