/** Valid compressed data, each `{ input, plain }`. Snappy and LZ4 are drawn at random, element by element. */

import { readdirSync, readFileSync } from "node:fs";
import { decompress } from "fzstd";

const FIXTURES = new URL("fixtures/", import.meta.url);

export const ZSTD_SAMPLES = readdirSync(FIXTURES)
  .filter((name) => name.endsWith(".zst"))
  .sort()
  .map((name) => {
    const input = readFileSync(new URL(name, FIXTURES));
    return { name, input, plain: Buffer.from(decompress(new Uint8Array(input))) };
  });

export const drawZstd = (choices) => choices.pick(ZSTD_SAMPLES);

const littleEndian = (value, width) => Array.from({ length: width }, (_, i) => (value >>> (8 * i)) & 255);
const varint = (value) => (value < 128 ? [value] : [(value & 127) | 128, ...varint(value >>> 7)]);

/** Mostly near the width of a vector, where the kernels change their method. */
const drawLength = (choices, most) => 1 + choices.below(Math.min(most, choices.pick([4, 18, 18, 40, 70, 700])));

function addLiterals(choices, plain, count) {
  const literals = Array.from({ length: count }, () => choices.below(256));
  plain.push(...literals);
  return literals;
}

/** Returns the distance. */
function addMatch(choices, plain, length) {
  const distance = choices.oneIn(16) ? Math.min(plain.length, 65535) : drawLength(choices, plain.length);
  for (let i = 0; i < length; i++) plain.push(plain.at(-distance));
  return distance;
}

export function drawSnappy(choices) {
  const plain = [];
  const elements = choices.list(0, 30, () => {
    if (plain.length === 0 || choices.oneIn(2)) {
      const count = drawLength(choices, Infinity);
      const width = count > 60 || choices.oneIn(8) ? choices.pick(count > 256 ? [2, 3, 4] : [1, 2, 3, 4]) : 0;
      const tag = (width === 0 ? count - 1 : 59 + width) << 2;
      return [tag, ...littleEndian(count - 1, width), ...addLiterals(choices, plain, count)];
    }
    const length = drawLength(choices, 64);
    const distance = addMatch(choices, plain, length);
    if (length >= 4 && length < 12 && distance < 2048 && choices.oneIn(2))
      return [((distance >> 8) << 5) | ((length - 4) << 2) | 1, distance & 255];
    const isFar = choices.oneIn(4);
    return [((length - 1) << 2) | (isFar ? 3 : 2), ...littleEndian(distance, isFar ? 4 : 2)];
  });
  return { input: Buffer.from(varint(plain.length).concat(...elements)), plain: Buffer.from(plain) };
}

/** The block may refer to `plain`, and is added to it. */
function lz4Block(choices, plain) {
  const extension = (length) =>
    length < 15 ? [] : [...Array(Math.floor((length - 15) / 255)).fill(255), (length - 15) % 255];
  const sequence = (hasMatch) => {
    const count = drawLength(choices, Infinity) - (plain.length === 0 ? 0 : 1);
    const length = hasMatch ? drawLength(choices, Infinity) - 1 : 0;
    const token = (Math.min(count, 15) << 4) | Math.min(length, 15);
    const bytes = [token, ...extension(count), ...addLiterals(choices, plain, count)];
    return hasMatch ? bytes.concat(littleEndian(addMatch(choices, plain, length + 4), 2), extension(length)) : bytes;
  };
  return [].concat(...choices.list(0, 12, () => sequence(true)), sequence(false));
}

export function drawLz4Block(choices) {
  const plain = [];
  return { input: Buffer.from(lz4Block(choices, plain)), plain: Buffer.from(plain) };
}

export function drawLz4Hadoop(choices) {
  const blocks = choices.list(1, 3, () => drawLz4Block(choices));
  const lengthOf = (bytes) => Buffer.from(littleEndian(bytes.length, 4).reverse());
  return {
    input: Buffer.concat(blocks.flatMap(({ input, plain }) => [lengthOf(plain), lengthOf(input), input])),
    plain: Buffer.concat(blocks.map(({ plain }) => plain)),
  };
}

export function drawLz4Frame(choices) {
  const plain = [];
  const blocks = choices.list(1, 3, () => {
    const isStored = choices.oneIn(3);
    const bytes = isStored ? addLiterals(choices, plain, drawLength(choices, Infinity)) : lz4Block(choices, plain);
    return littleEndian(bytes.length | (isStored ? 1 << 31 : 0), 4).concat(bytes);
  });
  const header = [0x04, 0x22, 0x4d, 0x18, 0x40, 0x40, 0xc0];
  return { input: Buffer.from(header.concat(...blocks, [0, 0, 0, 0])), plain: Buffer.from(plain) };
}
