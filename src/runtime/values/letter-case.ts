/** Unicode's full case mappings, in no particular language. */

import { append, checkLength, stringTooLong } from "./string-limit.ts";

/** A letter may map to as many as three, so even these can outgrow the host's strings. */
export function toUpper(text: string): string {
  try {
    return text.toUpperCase();
  } catch {
    return stringTooLong();
  }
}

export function toLower(text: string): string {
  try {
    return text.toLowerCase();
  } catch {
    return stringTooLong();
  }
}

/** Title case for the first letter and each after a space, and lower case for the rest. */
export function capitalise(text: string): string {
  checkLength(text.length);
  let result = "";
  for (let start = 0; start < text.length; ) {
    const end = text.indexOf(" ", start) + 1 || text.length;
    const first = String.fromCodePoint(text.codePointAt(start) as number);
    // The word is lowered whole, since a sigma's form depends on what is before it.
    const rest = toLower(text.slice(start, end)).slice(first.toLowerCase().length);
    result = append(result, toTitle(first) + rest);
    start = end;
  }
  return result;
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
