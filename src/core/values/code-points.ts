/** Counts and steps by code point. An *offset* is in UTF-16 units, and an unpaired surrogate is one code point. */

/** V8 tests this pattern in constant time on a string of one-byte characters. */
const SURROGATE = /[\ud800-\udfff]/;

const isPairAt = (text: string, offset: number): boolean =>
  (text.charCodeAt(offset) & 0xfc00) === 0xd800 && (text.charCodeAt(offset + 1) & 0xfc00) === 0xdc00;

export function countCodePoints(text: string): number {
  if (!SURROGATE.test(text)) return text.length;
  let count = 0;
  for (let offset = 0; offset < text.length; offset = nextOffset(text, offset)) count++;
  return count;
}

export const nextOffset = (text: string, offset: number): number => offset + (isPairAt(text, offset) ? 2 : 1);

export const previousOffset = (text: string, offset: number): number =>
  offset - (offset > 1 && isPairAt(text, offset - 2) ? 2 : 1);

/** The offset after the first `count` code points, kept within the text. */
export function offsetOf(text: string, count: number): number {
  if (count >= text.length) return text.length;
  if (!SURROGATE.test(text)) return Math.max(count, 0);
  let offset = 0;
  for (let seen = 0; seen < count && offset < text.length; seen++) offset = nextOffset(text, offset);
  return offset;
}

/** The text's length in UTF-8. */
export function countBytes(text: string): number {
  let bytes = 0;
  for (let offset = 0; offset < text.length; offset++) {
    const unit = text.charCodeAt(offset);
    if (unit < 0x80) bytes += 1;
    else if (unit < 0x800) bytes += 2;
    // The second half of a pair adds three more.
    else bytes += isPairAt(text, offset) ? 1 : 3;
  }
  return bytes;
}
