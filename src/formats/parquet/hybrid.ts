import { malformed } from "../binary/errors.ts";

/**
 * Fills `output` from Parquet's RLE/bit-packing hybrid encoding, which holds all levels and dictionary codes. This is
 * most of the work of reading a file, and hyparquet's own decoder goes bit by bit into plain arrays.
 */
export function readHybrid(bytes: Uint8Array, width: number, output: Int32Array): Int32Array {
  if (!(width <= 32)) throw malformed("a page has codes of more than 32 bits");
  let at = 0;
  for (let done = 0; done < output.length && width > 0; ) {
    let header = 0;
    for (let shift = 0, more = true; more; shift += 7) {
      more = bytes[at] > 127;
      header |= (bytes[at++] & 127) << shift;
    }
    const isPacked = (header & 1) === 1;
    const count = Math.min((header >>> 1) * (isPacked ? 8 : 1), output.length - done);
    if (at + Math.ceil(((isPacked ? count : 1) * width) / 8) > bytes.length) throw malformed("a page ends too early");
    if (isPacked) {
      unpack(bytes, at, width, output, done, done + count);
      at += (header >>> 1) * width;
    } else {
      let value = 0;
      for (let shift = 0; shift < width; shift += 8) value |= bytes[at++] << shift;
      output.fill(value, done, done + count);
    }
    done += count;
  }
  return output;
}

/** Fills `output` from a plain bitmap, which is how PLAIN booleans are stored. */
export function readBits(bytes: Uint8Array, output: Int32Array): Int32Array {
  if (output.length > 8 * bytes.length) throw malformed("a page ends too early");
  unpack(bytes, 0, 1, output, 0, output.length);
  return output;
}

function unpack(bytes: Uint8Array, start: number, width: number, output: Int32Array, from: number, to: number): void {
  const mask = -1 >>> (32 - width);
  let at = start;
  let spare = 0;
  let spareBits = 0;
  for (let i = from; i < to; i++) {
    let value = spare;
    let last = spare;
    let bits = spareBits;
    for (; bits < width; bits += 8) {
      last = bytes[at++];
      value |= last << bits;
    }
    output[i] = value & mask;
    spare = spareBits >= width ? spare >>> width : last >>> (8 - (bits - width));
    spareBits = bits - width;
  }
}
