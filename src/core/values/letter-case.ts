/** Unicode's full case mappings, independent of locale. */

import { checkLength, stringTooLong } from "./string-limit.ts";
import { TextBuilder } from "./text-builder.ts";

export const toUpper = (text: string): string => changeCase(text, true);
export const toLower = (text: string): string => changeCase(text, false);

/** One letter can map to three, so the result may exceed the maximum string length. */
function changeCase(text: string, upper: boolean): string {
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
    // The whole word is lowercased, because the form of a Greek sigma depends on the letters before it.
    const rest = toLower(text.slice(start, end)).slice(first.toLowerCase().length);
    result.add(toTitle(first)).add(rest);
    start = end;
  }
  return result.toString();
}

/** JavaScript has no title case. It equals upper case except for digraphs, ligatures, iota subscripts and Georgian. */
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
