/** LZ4's block format. Each sequence is a token, literals and a match, except that the last has no match. */

import { copyLiterals, copyMatch, REFUSED } from "./copy";

/** Half a token holds a length. At this value, the next bytes are added to it, up to the first that is not 255. */
const EXTENDED: usize = 15;
const MIN_MATCH: usize = 4;

export function decompressLz4(
  source: usize,
  sourceLength: usize,
  target: usize,
  targetLength: usize,
  written: usize,
): i32 {
  const sourceEnd = source + sourceLength;
  const targetEnd = target + targetLength;
  let from = source;
  let to = target + written;
  while (from < sourceEnd) {
    const token = usize(load<u8>(from++));
    let count = token >> 4;
    if (count === EXTENDED) {
      do {
        if (from >= sourceEnd || count > targetLength) return REFUSED;
        count += load<u8>(from);
      } while (load<u8>(from++) === 255);
    }
    if (from + count > sourceEnd || to + count > targetEnd) return REFUSED;
    inline.always(copyLiterals(to, from, count));
    from += count;
    to += count;
    if (from === sourceEnd) return i32(to - target);

    const distance = usize(load<u16>(from));
    from += 2;
    let length = (token & 15) + MIN_MATCH;
    if (length === EXTENDED + MIN_MATCH) {
      do {
        if (from >= sourceEnd || length > targetLength) return REFUSED;
        length += load<u8>(from);
      } while (load<u8>(from++) === 255);
    }
    if (distance - 1 >= to - target || to + length > targetEnd) return REFUSED;
    inline.always(copyMatch(to, distance, length));
    to += length;
  }
  return REFUSED;
}
