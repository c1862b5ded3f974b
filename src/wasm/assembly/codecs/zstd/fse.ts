/** The decoding tables of finite state entropy (RFC 8878, section 4.1). */

import { LEAST_VALUE, MAX_ACCURACY, SYMBOL_BITS, SYMBOL_COUNT } from "./alphabets";
import { NOWHERE, positionOf, topBits } from "./bits";

/** There are four tables, each named by a number. */
export const LITERAL_LENGTHS: usize = 0;
export const MATCH_LENGTHS: usize = 1;
export const OFFSETS: usize = 2;
export const WEIGHTS: usize = 3;

/** A state is the offset of its entry in `ENTRIES`. A table has up to 512 entries, and that of the weights up to 64. */
const ENTRY_SIZE: usize = 8;
const TABLE_SIZE: usize = 512 * ENTRY_SIZE;
const ENTRIES = memory.data(i32(WEIGHTS * TABLE_SIZE + 64 * ENTRY_SIZE), 16);
const BASELINE = ENTRIES;
const NEXT_STATE = ENTRIES + 4;
const STATE_BITS = ENTRIES + 6;
const EXTRA_BITS = ENTRIES + 7;

/** For each table, the binary logarithm of how many entries it has, or -1 if it has not been built. */
const ACCURACIES = memory.data(4);
const MIN_ACCURACY = 5;

const MAX_SYMBOLS: usize = 64;
/** For each symbol, as an `i16`, how many entries it gets. `RARE` gets one, at the end of the table. */
const COUNTS = memory.data(i32(MAX_SYMBOLS * 2), 2);
const RARE = -1;
/** For each symbol, as a `u32`, its least value, and the number of its next entry while a table is being built. */
const BASELINES = memory.data(i32(MAX_SYMBOLS * 4), 4);
const RANKS = memory.data(i32(MAX_SYMBOLS * 4), 4);

export function baselineOf(state: usize): u32 {
  return load<u32>(state, BASELINE);
}

export function extraBitsOf(state: usize): i32 {
  return load<u8>(state, EXTRA_BITS);
}

export function stateBitsOf(state: usize): i32 {
  return load<u8>(state, STATE_BITS);
}

/** Whatever the bits are, the result is a state of the same table. */
export function nextState(state: usize, bits: u32): usize {
  return usize(load<u16>(state, NEXT_STATE)) + usize(bits) * ENTRY_SIZE;
}

export function accuracyOf(table: usize): i32 {
  return load<i8>(table, ACCURACIES);
}

export function firstState(table: usize, window: u64): usize {
  return table * TABLE_SIZE + usize(topBits(window, accuracyOf(table))) * ENTRY_SIZE;
}

export function forgetTables(): void {
  store<i32>(ACCURACIES, -1);
}

/** Builds a table from its description. Returns the address after that, or `NOWHERE`. */
export function readTable(table: usize, alphabet: usize, from: usize, end: usize): usize {
  const accuracy = i32(load<u8>(from) & 15) + MIN_ACCURACY;
  if (accuracy > i32(load<u8>(alphabet, MAX_ACCURACY))) return NOWHERE;
  memory.fill(COUNTS, 0, MAX_SYMBOLS * 2);

  // Unlike the other bitstreams, this one is read forwards.
  let position = positionOf(from) + 4;
  for (let symbol: usize = 0, left = 1 << accuracy; left > 0; symbol++) {
    if (symbol >= usize(load<u8>(alphabet, SYMBOL_COUNT)) || position >= positionOf(end)) return NOWHERE;
    // The value is from 0 to `left + 1`. The codes that this leaves spare let the least values drop their top bit.
    const width = 32 - clz(left + 1);
    const half = 1 << (width - 1);
    const spare = 2 * half - (left + 2);
    let value = bitsAbove(position, width);
    if ((value & (half - 1)) < spare) {
      value &= half - 1;
      position += width - 1;
    } else {
      if (value >= half) value -= spare;
      position += width;
    }
    const count = value - 1;
    store<i16>(symbol * 2, count, COUNTS);
    left -= abs(count);
    // A count of zero is followed by how many more there are, two bits at a time.
    for (let zeros = count === 0 ? 3 : 0; zeros === 3 && position < positionOf(end); position += 2) {
      zeros = bitsAbove(position, 2);
      symbol += zeros;
    }
  }
  if (position > positionOf(end)) return NOWHERE;
  buildTable(table, alphabet, COUNTS, accuracy);
  return usize((position + 7) >> 3);
}

function bitsAbove(position: i32, count: i32): i32 {
  return (load<i32>(usize(position >> 3)) >> (position & 7)) & ((1 << count) - 1);
}

/** Builds a table that always gives the symbol at `from`. Returns the address after that, or `NOWHERE`. */
export function readConstantTable(table: usize, alphabet: usize, from: usize): usize {
  const symbol = load<u8>(from);
  if (symbol >= load<u8>(alphabet, SYMBOL_COUNT)) return NOWHERE;
  memory.fill(COUNTS, 0, MAX_SYMBOLS * 2);
  store<i16>(usize(symbol) * 2, 1, COUNTS);
  buildTable(table, alphabet, COUNTS, 0);
  return from + 1;
}

/** The counts must fill the table exactly. */
export function buildTable(table: usize, alphabet: usize, counts: usize, accuracy: i32): void {
  const start = table * TABLE_SIZE;
  const size = usize(1 << accuracy);
  store<i8>(table, accuracy, ACCURACIES);
  spreadSymbols(start, size, counts, load<u8>(alphabet, SYMBOL_COUNT));

  let baseline = u32(load<u8>(alphabet, LEAST_VALUE));
  for (let symbol: usize = 0; symbol < usize(load<u8>(alphabet, SYMBOL_COUNT)); symbol++) {
    store<u32>(symbol * 4, abs<i32>(load<i16>(counts + symbol * 2)), RANKS);
    store<u32>(symbol * 4, baseline, BASELINES);
    baseline += 1 << i32(load<u8>(alphabet + symbol, SYMBOL_BITS));
  }

  for (let state = start; state < start + size * ENTRY_SIZE; state += ENTRY_SIZE) {
    const symbol = usize(load<u32>(state, BASELINE));
    const rank = load<i32>(symbol * 4, RANKS);
    store<i32>(symbol * 4, rank + 1, RANKS);
    const bits = accuracy - (31 - clz(rank));
    store<u32>(state, load<u32>(symbol * 4, BASELINES), BASELINE);
    store<u16>(state, start + (usize(rank << bits) - size) * ENTRY_SIZE, NEXT_STATE);
    store<u8>(state, bits, STATE_BITS);
    store<u8>(state, load<u8>(alphabet + symbol, SYMBOL_BITS), EXTRA_BITS);
  }
}

/** Gives each entry its symbol, which is kept in the place of its baseline for now. */
function spreadSymbols(start: usize, size: usize, counts: usize, symbolCount: usize): void {
  let firstRare = size;
  for (let symbol: usize = 0; symbol < symbolCount; symbol++)
    if (load<i16>(counts + symbol * 2) === RARE) store<u32>(start + --firstRare * ENTRY_SIZE, symbol, BASELINE);

  const step = (size >> 1) + (size >> 3) + 3;
  for (let symbol: usize = 0, index: usize = 0; symbol < symbolCount; symbol++) {
    for (let left = i32(load<i16>(counts + symbol * 2)); left > 0; left--) {
      store<u32>(start + index * ENTRY_SIZE, symbol, BASELINE);
      do index = (index + step) & (size - 1);
      while (index >= firstRare);
    }
  }
}
