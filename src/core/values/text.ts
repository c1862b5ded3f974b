/** Strings as Spark sees them: sequences of code points. */

/** Negative, zero or positive as `a` sorts before, with or after `b` by code point. */
export function compareStrings(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) {
    const left = a.charCodeAt(i);
    const right = b.charCodeAt(i);
    if (left !== right) return rank(left) - rank(right);
  }
  return a.length - b.length;
}

/** Whether `a` sorts before `b` by code point. This is faster than `compareStrings` on a long common prefix. */
export function precedes(a: string, b: string): boolean {
  if (a.length === 0 || b.length === 0) return a.length < b.length;
  const left = a.charCodeAt(0);
  const right = b.charCodeAt(0);
  if (left !== right) return rank(left) < rank(right);
  return ordersNatively(b) ? a < b : compareStrings(a, b) < 0;
}

/** Whether comparing this string with any other by JavaScript's `<` gives code point order. */
export const ordersNatively = (text: string): boolean => !HIGH_UNIT.test(text);

const HIGH_UNIT = /[\ud800-\uffff]/;

/** Ranks surrogates above all other UTF-16 units, which matches the order of the code points that they encode. */
const rank = (unit: number): number => ((unit & 0xf800) === 0xd800 ? unit + 0x10000 : unit);

/** Drops spaces and the control characters below them from both ends, as Java's `trim` does. */
export const trimBlanks = (text: string): string => trimWhile(text, (unit) => unit <= 0x20);

/** Drops DEL as well, as Spark does before it reads an integer or a boolean. */
export const trimControls = (text: string): string => trimWhile(text, (unit) => unit <= 0x20 || unit === 0x7f);

function trimWhile(text: string, drops: (unit: number) => boolean): string {
  let start = 0;
  let end = text.length;
  while (start < end && drops(text.charCodeAt(start))) start++;
  while (start < end && drops(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}

export function parseBoolean(text: string): boolean | null {
  const word = trimControls(text).toLowerCase();
  if (/^(?:t|true|y|yes|1)$/.test(word)) return true;
  return /^(?:f|false|n|no|0)$/.test(word) ? false : null;
}
