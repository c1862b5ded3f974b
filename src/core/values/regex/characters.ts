/** The parts of a Java regular expression that match one character: literals, escapes and bracketed classes. */

import { namedSet } from "./properties.ts";
import type { Scanner } from "./scanner.ts";
import { type CharacterSet, complement, intersection, span, union } from "./sets.ts";

export const MAX_NESTING = 200;

const pointOf = (character: string): number => character.codePointAt(0) as number;

export function characterSet(scanner: Scanner): CharacterSet {
  if (scanner.take("[")) return bracketed(scanner, 1);
  const member = readMember(scanner);
  return typeof member === "number" ? span(member, member, scanner.flags) : member;
}

function bracketed(scanner: Scanner, depth: number): CharacterSet {
  if (depth > MAX_NESTING) scanner.refuse(`more than ${MAX_NESTING} nested classes`);
  const isNegated = scanner.match(/\^/y);
  const operands: CharacterSet[][] = [[]];
  // A `]` in the first position is a literal character.
  do {
    if (scanner.atEnd()) scanner.invalid("a [ is not closed");
    if (scanner.take("&&")) operands.push([]);
    else operands[operands.length - 1].push(scanner.take("[") ? bracketed(scanner, depth + 1) : readRange(scanner));
  } while (!scanner.take("]"));
  const sets = operands.filter((members) => members.length > 0).map(union);
  if (sets.length === 0) scanner.invalid("a class is empty");
  const set = sets.reduce(intersection);
  return isNegated ? complement(set) : set;
}

function readRange(scanner: Scanner): CharacterSet {
  const low = readMember(scanner);
  if (typeof low !== "number") return low;
  const high = scanner.sees("-") && scanner.match(/-(?![[\]])/y) ? readMember(scanner) : low;
  if (typeof high !== "number" || high < low) scanner.invalid("a range of characters is out of order");
  return span(low, high, scanner.flags);
}

/** One code point, or a named set. */
function readMember(scanner: Scanner): number | CharacterSet {
  return scanner.take("\\") ? (namedSet(scanner) ?? escaped(scanner)) : pointOf(scanner.next());
}

function escaped(scanner: Scanner): number {
  const octal = scanner.match(/0([0-3][0-7]{2}|[0-7]{1,2})/y);
  if (octal) return Number.parseInt(octal[1], 8);
  const pair = scanner.match(/u([dD][89abAB]\p{AHex}{2})\\u([dD][c-fC-F]\p{AHex}{2})/uy);
  if (pair) return pointOf(String.fromCharCode(Number.parseInt(pair[1], 16), Number.parseInt(pair[2], 16)));
  const hex = scanner.match(/x(\p{AHex}{2})|x\{(\p{AHex}+)\}|u(\p{AHex}{4})/uy);
  if (hex) {
    const point = Number.parseInt(hex[1] ?? hex[2] ?? hex[3], 16);
    return point <= 0x10ffff ? point : scanner.invalid("a code point is too large");
  }
  if (scanner.match(/N\{/y)) scanner.refuse("a character's name, \\N{..}");
  const character = scanner.next();
  if (character === "c") return pointOf(scanner.next()) ^ 64;
  const control = "tnrfae".indexOf(character);
  if (control >= 0) return "\t\n\r\f\x07\x1b".charCodeAt(control);
  return /[a-zA-Z0-9]/.test(character) ? scanner.invalid(`\\${character} is not an escape here`) : pointOf(character);
}
