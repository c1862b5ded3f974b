/** Matches LIKE patterns without backtracking: each segment between two `%` takes its leftmost match. */

import { SinterError } from "../errors.ts";
import { nextOffset, previousOffset } from "./code-points.ts";
import { checkPattern } from "./string-limit.ts";

/** A part of a pattern that has no `%`. Its literal texts are separated by one `_` each. */
export type Segment = readonly string[];

/** A parsed pattern. Its segments are separated by one `%` each. */
export type LikePattern = readonly Segment[];

export function parseLike(pattern: string, escapeCharacter: string): LikePattern {
  checkPattern(pattern);
  let segment = [""];
  const segments = [segment];
  let escaped = false;
  for (const character of pattern) {
    const isSpecial = character === "%" || character === "_" || character === escapeCharacter;
    if (escaped && !isSpecial) throw misplacedEscape(pattern, `comes before ${JSON.stringify(character)}`);
    if (escaped || !isSpecial) segment[segment.length - 1] += character;
    else if (character === escapeCharacter) {
      escaped = true;
      continue;
    } else if (character === "_") segment.push("");
    else {
      segment = [""];
      segments.push(segment);
    }
    escaped = false;
  }
  if (escaped) throw misplacedEscape(pattern, "comes last");
  return segments;
}

function misplacedEscape(pattern: string, where: string): SinterError {
  const reason = `The escape character ${where} in the pattern ${JSON.stringify(pattern.slice(0, 80))}.`;
  return new SinterError("INVALID_FORMAT", reason, { hint: "It escapes only %, _ and itself. Double it to match it." });
}

export function matchesLike(text: string, pattern: LikePattern): boolean {
  const last = pattern.length - 1;
  let offset = matchAt(text, pattern[0], 0);
  if (last === 0) return offset === text.length;
  for (let i = 1; i < last && offset >= 0; i++) offset = matchFrom(text, pattern[i], offset);
  if (offset < 0) return false;
  const start = startOfEnding(text, pattern[last]);
  return start >= offset && matchAt(text, pattern[last], start) === text.length;
}

/** Where the segment ends if it matches at `start`, or -1. */
function matchAt(text: string, segment: Segment, start: number): number {
  let offset = start;
  for (let i = 0; i < segment.length; i++) {
    if (i > 0) offset = nextOffset(text, offset);
    if (offset > text.length || !text.startsWith(segment[i], offset)) return -1;
    offset += segment[i].length;
  }
  return offset;
}

/** Where the segment's first match at or after `from` ends, or -1. */
function matchFrom(text: string, segment: Segment, from: number): number {
  for (let start = from; start <= text.length; start = nextOffset(text, start)) {
    start = text.indexOf(segment[0], start);
    if (start < 0) break;
    const end = matchAt(text, segment, start);
    if (end >= 0) return end;
  }
  return -1;
}

/** Where the segment must start if it is to end the text. */
function startOfEnding(text: string, segment: Segment): number {
  let offset = text.length - segment[segment.length - 1].length;
  for (let i = segment.length - 2; i >= 0; i--) offset = previousOffset(text, offset) - segment[i].length;
  return offset;
}
