/** Builds the Huffman decoding table from the weights of the symbols (RFC 8878, section 4.2.1). */

import { VECTOR } from "../copy";
import { WEIGHT_ALPHABET } from "./alphabets";
import { NOWHERE, openStream, positionOf, topBits, windowAt } from "./bits";
import { accuracyOf, baselineOf, firstState, nextState, readTable, stateBitsOf, WEIGHTS } from "./fse";

export const MAX_CODE_BITS = 11;
/** For each value of the next `MAX_CODE_BITS` bits, two bytes: the length of the code that starts them, and its symbol. */
export const CODES = memory.data(2 << MAX_CODE_BITS, 16);

/** The weight of each symbol. The last symbol's is not stored in the input, but inferred. */
const SYMBOL_WEIGHTS = memory.data(256);
const MAX_STORED_WEIGHTS: usize = 255;
/** A first byte above this says how many weights follow as nibbles. Any other is the size of the compressed weights. */
const MAX_COMPRESSED_SIZE: usize = 127;
/** For each weight, as a `u32`, the offset in `CODES` for its next symbol. */
const CURSORS = memory.data(16 * 4, 4);

/** Returns the address after the table's description, or `NOWHERE`. */
export function readHuffmanTable(from: usize, end: usize): usize {
  const header = usize(load<u8>(from));
  const isCompressed = header <= MAX_COMPRESSED_SIZE;
  let count = header - MAX_COMPRESSED_SIZE;
  const after = from + 1 + (isCompressed ? header : (count + 1) / 2);
  if (after > end) return NOWHERE;
  if (isCompressed) count = decodeWeights(from + 1, after);
  else
    for (let i: usize = 0; i < count; i++)
      store<u8>(i, i % 2 === 0 ? load<u8>(from + 1 + i / 2) >> 4 : load<u8>(from + 1 + i / 2) & 15, SYMBOL_WEIGHTS);
  return buildCodes(count) ? after : NOWHERE;
}

/** Two states take turns until the stream runs out. Returns how many weights there are, or 0 if it refuses. */
function decodeWeights(from: usize, end: usize): usize {
  const start = readTable(WEIGHTS, WEIGHT_ALPHABET, from, end);
  if (start === NOWHERE) return 0;
  const accuracy = accuracyOf(WEIGHTS);
  let position = openStream(start, end) - 2 * accuracy;
  if (position < positionOf(start)) return 0;
  let state = firstState(WEIGHTS, windowAt(position + 2 * accuracy));
  let other = firstState(WEIGHTS, windowAt(position + accuracy));

  for (let count: usize = 0; count + 2 <= MAX_STORED_WEIGHTS; count++) {
    store<u8>(count, baselineOf(state), SYMBOL_WEIGHTS);
    const bits = stateBitsOf(state);
    if (position - bits < positionOf(start)) {
      store<u8>(count + 1, baselineOf(other), SYMBOL_WEIGHTS);
      return count + 2;
    }
    const next = nextState(state, topBits(windowAt(position), bits));
    position -= bits;
    state = other;
    other = next;
  }
  return 0;
}

/** A symbol's share of the table is in proportion to this. */
function shareOf(weight: i32): i32 {
  return (1 << weight) >> 1;
}

/** Fills all of `CODES`, or returns false if the weights make no complete code. */
function buildCodes(storedCount: usize): bool {
  let total = 0;
  for (let symbol: usize = 0; symbol < storedCount; symbol++) total += shareOf(load<u8>(symbol, SYMBOL_WEIGHTS));
  // The last symbol's share brings the total up to a power of two.
  const longest = 32 - clz(total);
  const lastShare = (1 << longest) - total;
  if (total === 0 || longest > MAX_CODE_BITS || popcnt(lastShare) !== 1) return false;
  store<u8>(storedCount, 32 - clz(lastShare), SYMBOL_WEIGHTS);

  // Codes are given out in order of weight, and then of symbol.
  const bytesPerShare = 2 << (MAX_CODE_BITS - longest);
  memory.fill(CURSORS, 0, 16 * 4);
  for (let symbol: usize = 0; symbol <= storedCount; symbol++) {
    const weight = i32(load<u8>(symbol, SYMBOL_WEIGHTS));
    store<i32>(weight * 4, load<i32>(weight * 4, CURSORS) + shareOf(weight) * bytesPerShare, CURSORS);
  }
  for (let weight = 1, offset = 0; weight <= longest; weight++) {
    const size = load<i32>(weight * 4, CURSORS);
    store<i32>(weight * 4, offset, CURSORS);
    offset += size;
  }
  for (let symbol: usize = 0; symbol <= storedCount; symbol++) {
    const weight = i32(load<u8>(symbol, SYMBOL_WEIGHTS));
    const offset = load<i32>(weight * 4, CURSORS);
    const size = shareOf(weight) * bytesPerShare;
    store<i32>(weight * 4, offset + size, CURSORS);
    fillCodes(CODES + offset, size, i16((i32(symbol) << 8) | (longest + 1 - weight)));
  }
  return true;
}

/** The size is 0 or a power of two. */
function fillCodes(to: usize, size: usize, code: i16): void {
  if (size >= VECTOR) for (let i: usize = 0; i < size; i += VECTOR) v128.store(to + i, i16x8.splat(code));
  else for (let i: usize = 0; i < size; i += 2) store<i16>(to + i, code);
}
