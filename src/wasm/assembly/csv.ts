/** Finds the cells of well-formed CSV rows. `CsvTokenizer` defines the result, and takes over at any other row. */

import { CR, LF, QUOTE, SPACE, TAB } from "./ascii";
import { setStop } from "./stop";

export function tokenizeCsv(
  bytes: usize,
  length: u32,
  delimiter: u32,
  starts: usize,
  ends: usize,
  firstCells: usize,
  lines: usize,
): u32 {
  const end = bytes + length;
  const delimiters = i8x16.splat(i8(delimiter));
  let rows: u32 = 0;
  let cell: u32 = 0;
  let line = load<f64>(lines);
  let at = bytes;
  setStop(bytes);

  while (at < end) {
    // Most cells need no more than their separators found, which is done for 64 bytes at once.
    const block = at;
    for (let marks = plainSeparators(block, end, delimiters); marks !== 0; marks &= marks - 1) {
      const bit = ctz(marks);
      store<u32>(starts + 4 * cell, at - bytes);
      at = block + usize(bit);
      store<u32>(ends + 4 * cell++, at++ - bytes);
      if (((lineFeeds >> bit) & 1) === 0) continue;
      line += 1;
      store<u32>(firstCells + 4 * ++rows, cell);
      store<f64>(lines + 8 * rows, line);
      setStop(at);
    }
    if (at > block && !endsEarly) continue;

    let start = at;
    let stop: usize;
    while (start < end && isPadding(load<u8>(start), delimiter)) start++;
    if (load<u8>(start) === QUOTE) {
      stop = closingQuote(++start, end);
      line += f64(lineEndingsInQuotes);
      for (at = stop + 1; at < end && isPadding(load<u8>(at), delimiter); ) at++;
    } else {
      at = nextMark(start, end, delimiters);
      for (stop = at; stop > start && isPadding(load<u8>(stop - 1), delimiter); ) stop--;
    }
    if (at >= end) break;
    store<u32>(starts + 4 * cell, start - bytes);
    store<u32>(ends + 4 * cell, stop - bytes);
    cell++;

    const separator = u32(load<u8>(at++));
    if (separator === delimiter) continue;
    if (separator === CR) {
      if (at === end) break;
      if (load<u8>(at) === LF) at++;
    } else if (separator !== LF) break;
    rows++;
    line += 1;
    store<u32>(firstCells + 4 * rows, cell);
    store<f64>(lines + 8 * rows, line);
    setStop(at);
  }
  return rows;
}

function isPadding(byte: u32, delimiter: u32): bool {
  return byte <= SPACE && (byte === SPACE || byte === TAB) && byte !== delimiter;
}

/** Two more results of `plainSeparators`: a bit for each LF, and whether a cell that is not plain follows the separators. */
let lineFeeds: u64 = 0;
let endsEarly = false;

/** A bit for each delimiter and LF in 64 bytes that start a cell, up to the first quote, CR, or space at a cell's edge. */
function plainSeparators(block: usize, end: usize, delimiters: v128): u64 {
  let separators: u64 = 0;
  let feeds: u64 = 0;
  let quotes: u64 = 0;
  let blanks: u64 = 0;
  for (let i: u32 = 0; i < 64; i += 16) {
    const text = v128.load(block + i);
    separators |= u64(i8x16.bitmask(i8x16.eq(text, delimiters))) << i;
    feeds |= u64(i8x16.bitmask(i8x16.eq(text, i8x16.splat(LF)))) << i;
    quotes |= u64(i8x16.bitmask(v128.or(i8x16.eq(text, i8x16.splat(QUOTE)), i8x16.eq(text, i8x16.splat(CR))))) << i;
    blanks |= u64(i8x16.bitmask(i8x16.le_u(text, i8x16.splat(SPACE)))) << i;
  }
  separators |= feeds;
  const outside = end - block < 64 ? u64.MAX_VALUE << (end - block) : 0;
  const others = quotes | outside | (blanks & ~separators & ((separators << 1) | (separators >> 1) | 1));
  lineFeeds = feeds;
  endsEarly = others !== 0;
  return separators & (others - 1) & ~others;
}

/** The address of the next line ending or wanted byte, which is `end` or more if there is none. */
function nextMark(start: usize, end: usize, wanted: v128): usize {
  for (let at = start; at < end; at += 16) {
    const text = v128.load(at);
    const endings = v128.or(i8x16.eq(text, i8x16.splat(LF)), i8x16.eq(text, i8x16.splat(CR)));
    const marks = i8x16.bitmask(v128.or(endings, i8x16.eq(text, wanted)));
    if (marks !== 0) return at + ctz(marks);
  }
  return end;
}

let lineEndingsInQuotes: u32 = 0;

/** The address of the quote that ends the cell, which is `end` or more if none does. It counts `lineEndingsInQuotes`. */
function closingQuote(start: usize, end: usize): usize {
  lineEndingsInQuotes = 0;
  const quotes = i8x16.splat(QUOTE);
  for (let at = nextMark(start, end, quotes); at < end; at = nextMark(at + 1, end, quotes)) {
    const byte = load<u8>(at);
    if (byte !== QUOTE) lineEndingsInQuotes += u32(byte === CR || load<u8>(at - 1) !== CR);
    else if (load<u8>(++at) !== QUOTE) return at - 1;
  }
  return end;
}
