/** Java's predefined character classes, such as `\d` and `\p{..}`. */

import type { Scanner } from "./scanner.ts";
import { ANY, type CharacterSet, complement } from "./sets.ts";

const CASED = "[\\p{Lowercase}\\p{Uppercase}\\p{Lt}]";
const GRAPHIC = "[^\\p{White_Space}\\p{Cc}\\p{Cs}\\p{Cn}]";

/** Each POSIX class as it is by default, and under the `U` flag. */
const POSIX: Readonly<Record<string, readonly [ascii: CharacterSet, unicode: CharacterSet]>> = {
  Lower: ["[a-z]", "[\\p{Lowercase}]"],
  Upper: ["[A-Z]", "[\\p{Uppercase}]"],
  Alpha: ["[a-zA-Z]", "[\\p{Alphabetic}]"],
  Digit: ["[0-9]", "[\\p{Nd}]"],
  Alnum: ["[a-zA-Z0-9]", "[\\p{Alphabetic}\\p{Nd}]"],
  Punct: ["[!-\\/:-@\\[-`\\{-~]", "[\\p{P}]"],
  Graph: ["[!-~]", GRAPHIC],
  Print: ["[ -~]", "[^\\p{Zl}\\p{Zp}\\p{Cc}\\p{Cs}\\p{Cn}]"],
  Blank: ["[ \\t]", "[\\p{Zs}\\t]"],
  Cntrl: ["[\\x00-\\x1f\\x7f]", "[\\p{Cc}]"],
  XDigit: ["[0-9a-fA-F]", "[\\p{Nd}\\p{Hex_Digit}]"],
  Space: ["[ \\t-\\r]", "[\\p{White_Space}]"],
};

const UNICODE_WORD = "[\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}]";

/** What may follow `Is`, in lower case and without underscores. */
const BINARY: Readonly<Record<string, CharacterSet>> = {
  alphabetic: "[\\p{Alphabetic}]",
  assigned: "[\\p{Assigned}]",
  control: "[\\p{Cc}]",
  emoji: "[\\p{Emoji}]",
  emojicomponent: "[\\p{Emoji_Component}]",
  emojimodifier: "[\\p{Emoji_Modifier}]",
  emojimodifierbase: "[\\p{Emoji_Modifier_Base}]",
  emojipresentation: "[\\p{Emoji_Presentation}]",
  extendedpictographic: "[\\p{Extended_Pictographic}]",
  hexdigit: "[\\p{Nd}\\p{Hex_Digit}]",
  ideographic: "[\\p{Ideographic}]",
  joincontrol: "[\\p{Join_Control}]",
  letter: "[\\p{L}]",
  lowercase: "[\\p{Lowercase}]",
  noncharactercodepoint: "[\\p{Noncharacter_Code_Point}]",
  punctuation: "[\\p{P}]",
  titlecase: "[\\p{Lt}]",
  uppercase: "[\\p{Uppercase}]",
  whitespace: "[\\p{White_Space}]",
  word: UNICODE_WORD,
};

const JAVA: Readonly<Record<string, CharacterSet>> = {
  all: ANY,
  ASCII: "[\\x00-\\x7f]",
  L1: "[\\x00-\\xff]",
  LD: "[\\p{L}\\p{Nd}]",
  javaAlphabetic: "[\\p{Alphabetic}]",
  javaDefined: "[\\p{Assigned}]",
  javaDigit: "[\\p{Nd}]",
  javaIdeographic: "[\\p{Ideographic}]",
  javaISOControl: "[\\p{Cc}]",
  javaLetter: "[\\p{L}]",
  javaLetterOrDigit: "[\\p{L}\\p{Nd}]",
  javaLowerCase: "[\\p{Lowercase}]",
  javaMirrored: "[\\p{Bidi_Mirrored}]",
  javaSpaceChar: "[\\p{Z}]",
  javaTitleCase: "[\\p{Lt}]",
  javaUpperCase: "[\\p{Uppercase}]",
  javaWhitespace: "(?:(?![\\xa0\\u2007\\u202f])[\\p{Z}\\t-\\r\\x1c-\\x1f])",
};

export const VERTICAL_SPACE: CharacterSet = "[\\n-\\r\\x85\\u2028\\u2029]";

/** The set of the escape that follows a backslash, or undefined if that escape is not a set. */
export function namedSet(scanner: Scanner): CharacterSet | undefined {
  const letter = scanner.match(/[dswhvpDSWHVP]/y)?.[0];
  if (!letter) return undefined;
  const lower = letter.toLowerCase();
  const set = lower === "p" ? property(scanner) : shorthand(lower, scanner.has("U"));
  return letter === lower ? set : complement(set);
}

export function shorthand(letter: string, isUnicode: boolean): CharacterSet {
  if (letter === "w") return isUnicode ? UNICODE_WORD : "[\\w]";
  if (letter === "h") return "[\\p{Zs}\\t\\u180e]";
  if (letter === "v") return VERTICAL_SPACE;
  return POSIX[letter === "d" ? "Digit" : "Space"][Number(isUnicode)];
}

function property(scanner: Scanner): CharacterSet {
  const name = scanner.match(/\{([^}]*)\}/y)?.[1] ?? scanner.next();
  if (/^(?:In|blk=|block=)/.test(name)) scanner.refuse(`the Unicode block \\p{${name}}`);
  if (/^java\w*Identifier/.test(name)) scanner.refuse(`the class \\p{${name}}`);
  const set = lookUp(name, scanner.has("U")) ?? scanner.invalid(`no class is named ${name}`);
  if (!scanner.has("i")) return set;
  if (/^(?:Is|\w+=)?L[ult]$/.test(name)) return "[\\p{LC}]";
  if (!/(?:lower|upper|title)(?:case)?$/i.test(name)) return set;
  return set.includes("\\p") ? CASED : POSIX.Alpha[0];
}

function lookUp(name: string, isUnicode: boolean): CharacterSet | undefined {
  const [, key, value] = /^(?:(\w+)=)?(.*)$/s.exec(name) as RegExpExecArray;
  if (key) {
    if (/^(?:sc|script)$/i.test(key)) return script(value);
    return /^(?:gc|general_category)$/i.test(key) ? category(value) : undefined;
  }
  if (!name.startsWith("Is")) return (isUnicode ? unicodePosix(name) : undefined) ?? category(name);
  const bare = name.slice(2);
  return own(BINARY, bare.toLowerCase().replaceAll("_", "")) ?? unicodePosix(bare) ?? category(bare) ?? script(bare);
}

const own = <T>(table: Readonly<Record<string, T>>, key: string): T | undefined =>
  Object.hasOwn(table, key) ? table[key] : undefined;

const unicodePosix = (name: string): CharacterSet | undefined =>
  Object.entries(POSIX).find(([key]) => key.toLowerCase() === name.toLowerCase())?.[1][1];

const category = (name: string): CharacterSet | undefined =>
  own(POSIX, name)?.[0] ?? own(JAVA, name) ?? (/^[A-Z][a-zC]?$/.test(name) ? nativeProperty(`gc=${name}`) : undefined);

function script(name: string): CharacterSet | undefined {
  const spelling = name.toLowerCase().replace(/(?<![a-z])[a-z]/g, (initial) => initial.toUpperCase());
  return /^\w+$/.test(name) ? nativeProperty(`sc=${spelling}`) : undefined;
}

/** The property's set, if JavaScript has it. */
function nativeProperty(unicodeProperty: string): CharacterSet | undefined {
  try {
    return new RegExp(`[\\p{${unicodeProperty}}]`, "u").source;
  } catch {
    return undefined;
  }
}
