/** Finds the cells of well-formed CSV rows. `CsvTokenizer` defines the result, and takes over at any other row. */

const TAB: u8 = 9;
const LF: u8 = 10;
const CR: u8 = 13;
const SPACE: u8 = 32;
const QUOTE: u8 = 34;

/** The address after the last row that was tokenized. */
let consumed: usize = 0;

export function tokenizedUpTo(): usize {
  return consumed;
}

export function setTokenizedUpTo(address: usize): void {
  consumed = address;
}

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
  // A bit for each delimiter and line ending from `at` to the end of the 64 bytes at `block`.
  let block = at;
  let marks = marksIn(block, delimiters);
  consumed = bytes;

  while (at < end) {
    let start = at;
    let stop: usize;
    let first = u32(load<u8>(start));
    while (isPadding(first, delimiter) && start < end) first = load<u8>(++start);
    if (first === QUOTE) {
      stop = closingQuote(++start, end);
      line += f64(lineEndingsInQuotes);
      for (at = stop + 1; at < end && isPadding(load<u8>(at), delimiter); ) at++;
      if (at >= end) break;
      block = at + 1;
      marks = marksIn(block, delimiters);
    } else {
      while (marks === 0 && block + 64 < end) {
        block += 64;
        marks = marksIn(block, delimiters);
      }
      at = block + usize(ctz(marks));
      marks &= marks - 1;
      if (at >= end) break;
      for (stop = at; stop > start && isPadding(load<u8>(stop - 1), delimiter); ) stop--;
    }
    store<u32>(starts + 4 * cell, start - bytes);
    store<u32>(ends + 4 * cell, stop - bytes);
    cell++;

    const separator = u32(load<u8>(at++));
    if (separator === delimiter) continue;
    if (separator === CR) {
      if (at === end) break;
      if (load<u8>(at) === LF) {
        block = ++at;
        marks = marksIn(block, delimiters);
      }
    } else if (separator !== LF) break;
    rows++;
    line += 1;
    store<u32>(firstCells + 4 * rows, cell);
    store<f64>(lines + 8 * rows, line);
    consumed = at;
  }
  return rows;
}

function isPadding(byte: u32, delimiter: u32): bool {
  return byte <= SPACE && (byte === SPACE || byte === TAB) && byte !== delimiter;
}

function marksIn(block: usize, delimiters: v128): u64 {
  let marks: u64 = 0;
  for (let i: u32 = 0; i < 64; i += 16) marks |= u64(marksAmong(v128.load(block + i), delimiters)) << i;
  return marks;
}

/** A bit for each of the 16 bytes that is a line ending, or is the wanted byte. */
function marksAmong(bytes: v128, wanted: v128): u32 {
  const endings = v128.or(i8x16.eq(bytes, i8x16.splat(LF)), i8x16.eq(bytes, i8x16.splat(CR)));
  return i8x16.bitmask(v128.or(endings, i8x16.eq(bytes, wanted)));
}

let lineEndingsInQuotes: u32 = 0;

/** The address of the quote that ends the cell, which is `end` or more if none does. It counts `lineEndingsInQuotes`. */
function closingQuote(start: usize, end: usize): usize {
  let at = start;
  lineEndingsInQuotes = 0;
  while (at < end) {
    const marks = marksAmong(v128.load(at), i8x16.splat(QUOTE));
    at += marks === 0 ? 16 : ctz(marks);
    if (marks === 0) continue;
    const byte = load<u8>(at);
    if (byte !== QUOTE) lineEndingsInQuotes += u32(byte === CR || load<u8>(at - 1) !== CR);
    else if (load<u8>(at + 1) === QUOTE) at++;
    else break;
    at++;
  }
  return at;
}
