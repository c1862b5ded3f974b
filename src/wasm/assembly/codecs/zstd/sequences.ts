/**
 * The sequences section of a compressed block (RFC 8878, section 3.1.1.3.2). Each sequence copies some literals and then
 * a match, and is carried out as soon as it is decoded.
 */

import { copyLiterals, copyMatch } from "../copy";
import {
  LENGTH_ACCURACY,
  LITERAL_LENGTH_ALPHABET,
  LITERAL_LENGTH_COUNTS,
  MATCH_LENGTH_ALPHABET,
  MATCH_LENGTH_COUNTS,
  OFFSET_ACCURACY,
  OFFSET_ALPHABET,
  OFFSET_COUNTS,
} from "./alphabets";
import { NOWHERE, openStream, positionOf, topBits, WINDOW_BITS, windowAt } from "./bits";
import {
  accuracyOf,
  baselineOf,
  buildTable,
  extraBitsOf,
  firstState,
  forgetTables,
  LITERAL_LENGTHS,
  MATCH_LENGTHS,
  nextState,
  OFFSETS,
  readConstantTable,
  readTable,
  stateBitsOf,
} from "./fse";
import { literalsEnd, literalsStart } from "./literals";

/** How a block gives a table. In the fourth mode, it keeps that of an earlier block. */
const PREDEFINED = 0;
const CONSTANT = 1;
const DESCRIBED = 2;

/** The most bits that the three states take to advance. */
const MAX_STATE_BITS = 9 + 9 + 8;
/** An offset up to this stands for one of the three latest distances. A greater one is a distance plus this. */
const REPEAT_CODES: usize = 3;

/** The three latest distances, which carry over from block to block. */
let saved1: usize = 0;
let saved2: usize = 0;
let saved3: usize = 0;
/** A match may reach back neither before the frame's first byte nor by more than its window. */
let frameStart: usize = 0;
let maxDistance: usize = 0;

export function resetSequences(start: usize, windowSize: usize): void {
  forgetTables();
  saved1 = 1;
  saved2 = 4;
  saved3 = 8;
  frameStart = start;
  maxDistance = windowSize;
}

/** Writes the block's output from `to`, and returns where it ends, which is at most `limit`, or `NOWHERE`. */
export function readSequences(from: usize, end: usize, to: usize, limit: usize): usize {
  let count = i32(load<u8>(from++));
  if (count === 0) return from === end ? copyLastLiterals(to, literalsStart) : NOWHERE;
  if (count === 255) {
    count = 0x7f00 + load<u16>(from);
    from += 2;
  } else if (count >= 128) count = ((count - 128) << 8) + load<u8>(from++);

  const modes = i32(load<u8>(from++));
  if (count === 0 || (modes & 3) !== 0) return NOWHERE;
  from = chooseTable(modes >> 6, LITERAL_LENGTHS, LITERAL_LENGTH_ALPHABET, LITERAL_LENGTH_COUNTS, from, end);
  from = chooseTable((modes >> 4) & 3, OFFSETS, OFFSET_ALPHABET, OFFSET_COUNTS, from, end);
  from = chooseTable((modes >> 2) & 3, MATCH_LENGTHS, MATCH_LENGTH_ALPHABET, MATCH_LENGTH_COUNTS, from, end);
  return from === NOWHERE ? NOWHERE : runSequences(count, from, end, to, limit);
}

/** Returns the address after what it read. That is `NOWHERE` if it refuses, or if `from` is. */
function chooseTable(mode: i32, table: usize, alphabet: usize, predefined: usize, from: usize, end: usize): usize {
  if (from === NOWHERE || from >= end) return NOWHERE;
  if (mode === DESCRIBED) return readTable(table, alphabet, from, end);
  if (mode === CONSTANT) return readConstantTable(table, alphabet, from);
  if (mode === PREDEFINED)
    buildTable(table, alphabet, predefined, table === OFFSETS ? OFFSET_ACCURACY : LENGTH_ACCURACY);
  return accuracyOf(table) < 0 ? NOWHERE : from;
}

/** This is one long function so that the states, positions and distances can all be locals. */
function runSequences(count: i32, start: usize, end: usize, to: usize, limit: usize): usize {
  let position = openStream(start, end);
  let literalState = firstState(LITERAL_LENGTHS, windowAt(position));
  position -= accuracyOf(LITERAL_LENGTHS);
  let offsetState = firstState(OFFSETS, windowAt(position));
  position -= accuracyOf(OFFSETS);
  let matchState = firstState(MATCH_LENGTHS, windowAt(position));
  position -= accuracyOf(MATCH_LENGTHS);

  const floor = positionOf(start);
  const origin = frameStart;
  const reach = maxDistance;
  const lastLiteral = literalsEnd;
  let literals = literalsStart;
  let roomForMatches = i32(limit - to - (lastLiteral - literals));
  let distance = saved1;
  let second = saved2;
  let third = saved3;

  while (true) {
    if (position < floor) return NOWHERE;
    let window = windowAt(position);
    const offsetBits = extraBitsOf(offsetState);
    const offset = usize(baselineOf(offsetState) + topBits(window, offsetBits));
    window <<= offsetBits;
    let matchLength = usize(baselineOf(matchState));
    let literalLength = usize(baselineOf(literalState));
    const matchBits = extraBitsOf(matchState);
    const literalBits = extraBitsOf(literalState);
    position -= offsetBits;
    // Only long lengths have extra bits, and only with those or a huge offset can the window run out.
    if ((matchBits | literalBits) !== 0 || offsetBits > WINDOW_BITS - MAX_STATE_BITS) {
      window = windowAt(position);
      matchLength += topBits(window, matchBits);
      literalLength += topBits(window << matchBits, literalBits);
      position -= matchBits + literalBits;
      window = windowAt(position);
    }

    if (offset > REPEAT_CODES) {
      third = second;
      second = distance;
      distance = offset - REPEAT_CODES;
    } else {
      // With no literals, the latest distance would only extend the previous match, so the codes shift by one.
      const choice = offset - usize(literalLength !== 0);
      if (choice !== 0) {
        const chosen = choice === 1 ? second : choice === 2 ? third : distance - 1;
        if (choice !== 1) third = second;
        second = distance;
        distance = chosen;
      }
    }

    roomForMatches -= i32(matchLength);
    if (roomForMatches < 0 || literals + literalLength > lastLiteral) return NOWHERE;
    inline.always(copyLiterals(to, literals, literalLength));
    literals += literalLength;
    to += literalLength;
    if (distance - 1 >= to - origin || distance > reach) return NOWHERE;
    inline.always(copyMatch(to, distance, matchLength));
    to += matchLength;
    if (--count === 0) break;

    let bits = stateBitsOf(literalState);
    literalState = nextState(literalState, topBits(window, bits));
    window <<= bits;
    position -= bits;
    bits = stateBitsOf(matchState);
    matchState = nextState(matchState, topBits(window, bits));
    window <<= bits;
    position -= bits;
    bits = stateBitsOf(offsetState);
    offsetState = nextState(offsetState, topBits(window, bits));
    position -= bits;
  }

  saved1 = distance;
  saved2 = second;
  saved3 = third;
  return position === floor ? copyLastLiterals(to, literals) : NOWHERE;
}

function copyLastLiterals(to: usize, from: usize): usize {
  memory.copy(to, from, literalsEnd - from);
  return to + (literalsEnd - from);
}
