/** Decodes Huffman-coded literals with the current table. Each function says whether its input was valid. */

import { openStream, positionOf, windowAt } from "./bits";
import { CODES, MAX_CODE_BITS } from "./huffman-table";

/** Five of the longest codes fit in a window. */
const CODES_PER_WINDOW: usize = 5;
/** The sizes of the first three of four streams, in two bytes each. */
const JUMP_TABLE_SIZE: usize = 6;

export function decodeOneStream(from: usize, end: usize, to: usize, count: usize): bool {
  return finishStream(from, openStream(from, end), to, to + count);
}

/** Each stream holds a quarter of the literals. They are decoded in step, so that their table lookups overlap. */
export function decodeFourStreams(from: usize, end: usize, target: usize, count: usize): bool {
  const start1 = from + JUMP_TABLE_SIZE;
  const start2 = start1 + load<u16>(from);
  const start3 = start2 + load<u16>(from, 2);
  const start4 = start3 + load<u16>(from, 4);
  const quarter = (count + 3) / 4;
  if (start4 >= end || quarter * 3 > count) return false;
  let position1 = openStream(start1, start2);
  let position2 = openStream(start2, start3);
  let position3 = openStream(start3, start4);
  let position4 = openStream(start4, end);

  // A stream that runs into an earlier one stays within the input, and is refused when it is finished.
  const floor = positionOf(start1);
  const shortestEnd = target + count - quarter * 3;
  let to = target;
  for (; to + CODES_PER_WINDOW <= shortestEnd; to += CODES_PER_WINDOW) {
    if (((position1 - floor) | (position2 - floor) | (position3 - floor) | (position4 - floor)) < 0) return false;
    position1 = inline.always(decodeWindow(position1, to));
    position2 = inline.always(decodeWindow(position2, to + quarter));
    position3 = inline.always(decodeWindow(position3, to + quarter * 2));
    position4 = inline.always(decodeWindow(position4, to + quarter * 3));
  }
  return (
    finishStream(start1, position1, to, target + quarter) &&
    finishStream(start2, position2, to + quarter, target + quarter * 2) &&
    finishStream(start3, position3, to + quarter * 2, target + quarter * 3) &&
    finishStream(start4, position4, to + quarter * 3, target + count)
  );
}

/** Writes `CODES_PER_WINDOW` literals, and returns the new position. */
function decodeWindow(position: i32, to: usize): i32 {
  // The lowest bit is set as a marker. It moves up by as many places as the codes have bits.
  let window = windowAt(position) | 1;
  window = inline.always(decodeLiteral(window, to, 0));
  window = inline.always(decodeLiteral(window, to, 1));
  window = inline.always(decodeLiteral(window, to, 2));
  window = inline.always(decodeLiteral(window, to, 3));
  window = inline.always(decodeLiteral(window, to, 4));
  return position - i32(ctz(window));
}

/** Returns the window without the literal's code. A shift uses only the low bits of its count, which are the length. */
function decodeLiteral(window: u64, to: usize, index: usize): u64 {
  const code = u32(load<u16>(usize(window >> (64 - MAX_CODE_BITS)) * 2, CODES));
  store<u8>(to + index, code >> 8);
  return window << u64(code);
}

/** Decodes the rest of a stream, which must then be used up exactly. */
function finishStream(start: usize, position: i32, to: usize, end: usize): bool {
  for (; to < end && position >= positionOf(start); to++)
    position -= i32(ctz(decodeLiteral(windowAt(position) | 1, to, 0)));
  return position === positionOf(start);
}
