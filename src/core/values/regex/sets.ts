/**
 * Character sets, each represented as JavaScript regex source that matches one code point. JavaScript's `i` flag
 * applies to a whole expression and folds case differently from Java's, so a set lists its case variants explicitly.
 */

export type CharacterSet = string;

export const ANY: CharacterSet = "[^]";

const isPlain = (set: CharacterSet): boolean => set.startsWith("[") && !set.startsWith("[^");

export function union(sets: readonly CharacterSet[]): CharacterSet {
  if (sets.length === 1) return sets[0];
  if (sets.every(isPlain)) return `[${sets.map((set) => set.slice(1, -1)).join("")}]`;
  // A bare alternation of sets that overlap would backtrack.
  return `(?:(?=${sets.join("|")})${ANY})`;
}

export const intersection = (a: CharacterSet, b: CharacterSet): CharacterSet => `(?:(?=${a})${b})`;

export const complement = (set: CharacterSet): CharacterSet =>
  isPlain(set) ? `[^${set.slice(1)}` : `(?:(?!${set})${ANY})`;

const escapePoint = (point: number): string => `\\u{${point.toString(16)}}`;

/** The code points from `low` to `high`, and under the flags `i` and `u` those that differ from them only in case. */
export function span(low: number, high: number, flags: string): CharacterSet {
  let members = low === high ? escapePoint(low) : `${escapePoint(low)}-${escapePoint(high)}`;
  if (flags.includes("i")) {
    const isUnicode = flags.includes("u");
    const folded = isUnicode && low === high ? lowerOf(upperOf(low)) : undefined;
    const holds = (point: number): boolean => point === folded || (low <= point && point <= high);
    for (const [point, upper, lower] of casedLetters(isUnicode ? LAST_CASED : 0x7f)) {
      if (holds(upper) || holds(lower)) members += escapePoint(point);
    }
  }
  return `[${members}]`;
}

const LAST_CASED = 0x1e943;

type Cased = readonly [point: number, upper: number, lower: number];

const casedUpTo: Record<number, Cased[]> = {};

function casedLetters(last: number): readonly Cased[] {
  if (casedUpTo[last]) return casedUpTo[last];
  const letters: Cased[] = [];
  for (let point = 0; point <= last; point++) {
    if (!/\p{Changes_When_Casemapped}/u.test(String.fromCodePoint(point))) continue;
    letters.push([point, upperOf(point), lowerOf(upperOf(point))]);
  }
  casedUpTo[last] = letters;
  return letters;
}

/** Java maps one code point to one, so a letter whose capital is several keeps its case. */
function upperOf(point: number): number {
  const [upper, more] = String.fromCodePoint(point).toUpperCase();
  return more ? point : (upper.codePointAt(0) as number);
}

const lowerOf = (point: number): number => String.fromCodePoint(point).toLowerCase().codePointAt(0) as number;
