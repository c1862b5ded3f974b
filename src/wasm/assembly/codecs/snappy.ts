/** Snappy's block format: a length, then elements. Each is a literal or a match, as the low bits of its tag say. */

import { copyLiterals, copyMatch, REFUSED, repeated, VECTOR } from "./copy";

const LITERAL: usize = 0;
const NEAR_MATCH: usize = 1;
const FAR_MATCH: usize = 3;
/** A literal whose tag gives a greater length than this has its true length in the next 1 to 4 bytes. */
const MAX_TAG_LENGTH: usize = 60;

/** What each of the 256 tags says, in 8 bytes. */
const TAGS = memory.data(256 * 8, 16);
/** The bits of the next four bytes that belong to a match's distance. */
const DISTANCE_MASK = 0;
/** The bits of the distance that the tag itself holds. */
const DISTANCE_BITS = 4;
const LENGTH = 6;

for (let tag: usize = 0; tag < 256; tag++) {
  const kind = tag & 3;
  const entry = TAGS + tag * 8;
  store<u32>(entry, kind === FAR_MATCH ? -1 : (1 << (8 * i32(kind))) - 1, DISTANCE_MASK);
  // A literal counts as a match from a whole vector away, which is copied with no repetition.
  store<u16>(entry, kind === LITERAL ? VECTOR : kind === NEAR_MATCH ? (tag >> 5) << 8 : 0, DISTANCE_BITS);
  store<u8>(entry, kind === NEAR_MATCH ? ((tag >> 2) & 7) + 4 : (tag >> 2) + 1, LENGTH);
}

export function decompressSnappy(source: usize, sourceLength: usize, target: usize, targetLength: usize): i32 {
  const sourceEnd = source + sourceLength;
  const targetEnd = target + targetLength;
  let from = source;
  let to = target;
  // Skips the uncompressed length, which is a varint.
  while (from < sourceEnd && load<i8>(from) < 0) from++;
  from++;

  // A short element may run past either end. That stays within the slack, and is caught after the loop.
  while (from < sourceEnd && to <= targetEnd) {
    const tag = usize(load<u8>(from));
    const kind = tag & 3;
    const next = load<u32>(from, 1);
    const entry = tag * 8;
    const distance = usize((next & load<u32>(entry, TAGS + DISTANCE_MASK)) | load<u16>(entry, TAGS + DISTANCE_BITS));
    let length = usize(load<u8>(entry, TAGS + LENGTH));

    if (length <= VECTOR && kind !== FAR_MATCH && distance - 1 < to - target) {
      // Short literals and matches alternate unpredictably, so they share a path with no branch.
      v128.store(to, inline.always(repeated(select(to - distance, from + 1, kind), distance)));
      from += select(kind + 1, (tag >> 2) + 2, kind);
    } else if (kind === LITERAL) {
      from++;
      if (length > MAX_TAG_LENGTH) {
        const width = length - MAX_TAG_LENGTH;
        from += width;
        length = usize(next & (u32.MAX_VALUE >> (32 - 8 * u32(width)))) + 1;
      }
      if (from > sourceEnd || length - 1 >= min(sourceEnd - from, targetEnd - to)) return REFUSED;
      inline.always(copyLiterals(to, from, length));
      from += length;
    } else {
      if (distance - 1 >= to - target || length > targetEnd - to) return REFUSED;
      inline.always(copyMatch(to, distance, length));
      from += kind === FAR_MATCH ? 5 : kind + 1;
    }
    to += length;
  }
  return from === sourceEnd && to <= targetEnd ? i32(to - target) : REFUSED;
}
