/** Unicode's full case mappings, in no particular language. */

import { checkLength, stringTooLong } from "./string-limit.ts";
import { TextBuilder } from "./text-builder.ts";

export const toUpper = (text: string): string => recased(text, true);
export const toLower = (text: string): string => recased(text, false);

/** A letter may map to as many as three, so even these can outgrow the host's strings. */
function recased(text: string, upper: boolean): string {
  let result: string;
  try {
    result = upper ? text.toUpperCase() : text.toLowerCase();
  } catch {
    stringTooLong();
  }
  checkLength(result.length);
  return result;
}

/** Title case for the first letter and each after a space, and lower case for the rest. */
export function capitalise(text: string): string {
  const result = new TextBuilder();
  for (let start = 0; start < text.length; ) {
    const end = text.indexOf(" ", start) + 1 || text.length;
    const first = String.fromCodePoint(text.codePointAt(start) as number);
    // The word is lowered whole, since a sigma's form depends on what is before it.
    const rest = toLower(text.slice(start, end)).slice(first.toLowerCase().length);
    result.add(toTitle(first)).add(rest);
    start = end;
  }
  return result.toString();
}

/** JavaScript has no title case. It is upper case, but for digraphs, ligatures, iota subscripts and Georgian. */
function toTitle(letter: string): string {
  const upper = letter.toUpperCase();
  if (letter < "\x80") return upper;
  if (!/\p{Changes_When_Titlecased}/u.test(letter)) return letter;
  const digraph = "ǄǆǇǉǊǌǱǳ".indexOf(letter);
  if (digraph >= 0) return "ǅǈǋǲ"[digraph >> 1];
  const parts = letter.normalize("NFD");
  if (parts.length > 1 && parts.endsWith("\u0345")) {
    const title = `${parts.slice(0, -1).toUpperCase()}\u0345`;
    return title.normalize("NFC").length === 1 ? title.normalize("NFC") : `${upper.slice(0, -1)}\u0345`;
  }
  return upper.replace(/(?<=\p{Lu}).+/u, (rest) => rest.toLowerCase());
}
