/** Text as chunks of UTF-8, whatever its encoding. */

import { SinterError } from "../../core/errors.ts";
import { decodeLatin1, encodeUtf8, isAscii, isUtf8 } from "../../core/values/utf8.ts";
import type { Split } from "../../exec/scan.ts";
import { concatBytes, NO_BYTES, piecesOf } from "../file/chunks.ts";
import { type ByteSource, HEAD_BYTES, SAMPLE_BYTES } from "../file/source.ts";

export class TextInput {
  readonly input: ByteSource;
  readonly #encoding: string | undefined;
  #isLegacy = false;
  #isTranscoded = false;

  /** A byte-order mark overrides `encoding`. */
  constructor(input: ByteSource, encoding: string | undefined) {
    this.input = input;
    this.#encoding = encoding;
  }

  /** Whether the text so far has needed no decompression or transcoding, so that reading can start at any offset. */
  get isSeekable(): boolean {
    return !this.#isLegacy && !this.#isTranscoded && !this.input.isCompressed;
  }

  /** Reads the whole input, or one split. UTF-8 passes through unchecked. */
  async *chunks(split?: Split): AsyncGenerator<Uint8Array> {
    if (split?.from) return yield* this.input.range(split);
    let decode: Decode | undefined;
    for await (const chunk of this.input.chunks(split?.to)) {
      if (decode) {
        yield* piecesOf(decode(chunk));
        continue;
      }
      const marked = MARKS.find(({ mark }) => mark.every((byte, i) => chunk[i] === byte));
      const encoding = marked?.encoding ?? this.#encoding ?? unmarkedUtf16(chunk);
      decode = encoding === undefined ? this.#utf8OrLegacy() : decoderOf(encoding, this.input.name);
      this.#isTranscoded = encoding !== undefined && decode !== unchanged;
      yield* piecesOf(decode(chunk.subarray(marked?.mark.length)));
    }
    if (decode) yield* piecesOf(decode());
  }

  /** The first bytes of the text, for detecting its format and layout. */
  async head(): Promise<{ bytes: Uint8Array; isWhole: boolean }> {
    let bytes = NO_BYTES;
    for await (const chunk of this.chunks()) {
      bytes = concatBytes([bytes, chunk]);
      if (bytes.length >= HEAD_BYTES / 2) return { bytes: bytes.subarray(0, HEAD_BYTES), isWhole: false };
    }
    return { bytes, isWhole: true };
  }

  warnings(): string[] {
    if (!this.#isLegacy) return [];
    return [`${this.input.name} is not UTF-8, and was read as Windows-1252. --encoding names another encoding.`];
  }

  /** Chooses between UTF-8 and Windows-1252. They agree on ASCII, so its sample starts at the first chunk with other bytes. */
  #utf8OrLegacy(): Decode {
    const sampleBytes = this.input.totalBytes === undefined ? 0 : SAMPLE_BYTES;
    let chosen: Decode | undefined;
    let held: Uint8Array[] = [];
    let heldBytes = 0;
    return (chunk) => {
      if (chosen) return chosen(chunk);
      if (chunk && heldBytes === 0) {
        if (isAscii(chunk)) return chunk;
        if (isClearlyUtf8(chunk)) {
          chosen = unchanged;
          return chunk;
        }
      }
      if (chunk && heldBytes + chunk.length < sampleBytes) {
        held.push(new Uint8Array(chunk));
        heldBytes += chunk.length;
        return NO_BYTES;
      }
      const bytes = concatBytes([...held, chunk ?? NO_BYTES]);
      [held, heldBytes] = [[], 0];
      if (isAscii(bytes)) return bytes;
      // The only non-ASCII bytes may be the start of a character that the next chunk completes.
      if (chunk && isAscii(bytes.subarray(0, -3))) {
        const cut = bytes.findIndex((byte) => byte > 0x7f);
        [held, heldBytes] = [[bytes.subarray(cut)], bytes.length - cut];
        return bytes.subarray(0, cut);
      }
      this.#isLegacy = !isMostlyUtf8(bytes);
      if (this.#isLegacy && !isWestern(bytes)) {
        throw new SinterError("INVALID_ENCODING", `${this.input.name} is neither UTF-8 nor Windows-1252.`, {
          hint: "Name its encoding, as in --encoding windows-1251, shift_jis, gbk or euc-kr.",
        });
      }
      chosen = this.#isLegacy ? fromWindows1252 : unchanged;
      return chosen(bytes);
    };
  }
}

/** Transcodes a chunk to UTF-8. A last call without a chunk flushes the decoder. */
type Decode = (chunk?: Uint8Array) => Uint8Array;

const MARKS = [
  { encoding: "utf-8", mark: [0xef, 0xbb, 0xbf] },
  { encoding: "utf-32", mark: [0xff, 0xfe, 0, 0] },
  { encoding: "utf-32", mark: [0, 0, 0xfe, 0xff] },
  { encoding: "utf-16le", mark: [0xff, 0xfe] },
  { encoding: "utf-16be", mark: [0xfe, 0xff] },
];

/** Detects UTF-16 without a byte-order mark. Its ASCII characters have a zero byte, always on the same side. */
function unmarkedUtf16(head: Uint8Array): string | undefined {
  const sample = head.subarray(0, 4096);
  const zeros = [0, 0];
  for (let i = 0; i < sample.length; i++) if (sample[i] === 0) zeros[i % 2]++;
  const [even, odd] = zeros;
  if (Math.max(even, odd) < Math.max(sample.length / 20, 4 * Math.min(even, odd))) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

/** Text in another encoding does not have this many bytes beyond ASCII that are all valid UTF-8 by chance. */
const CONVINCING_BYTES = 64;

function isClearlyUtf8(bytes: Uint8Array): boolean {
  // The last character may be cut.
  let end = bytes.length;
  while (end > 0 && bytes[end - 1] > 0x7f) end--;
  let count = 0;
  for (let at = 0; at < end && count < CONVINCING_BYTES; at++) count += bytes[at] >> 7;
  return count === CONVINCING_BYTES && isUtf8(bytes.subarray(0, end));
}

/** Legacy encodings are rarely valid UTF-8, so a few invalid bytes among valid characters indicate damaged UTF-8. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  const text = new TextDecoder().decode(bytes, { stream: true });
  const others = text.replace(/\p{ASCII}+/gu, "");
  const valid = others.replaceAll("\ufffd", "").length;
  // A replacement character that is itself encoded as UTF-8 settles it.
  const replacements = decodeLatin1(bytes).includes("\xef\xbf\xbd");
  return replacements || (valid > 0 && 2 * valid >= others.length);
}

/** Western text has accented letters singly or in pairs among ASCII. Other scripts give long runs of high bytes. */
function isWestern(bytes: Uint8Array): boolean {
  const runs = decodeLatin1(bytes).match(/[\x80-\xff]+/g) ?? [];
  // A word has varied bytes, unlike a run of dashes or spaces.
  const isWord = (run: string): boolean => run.length > 3 && new Set(run).size > 2;
  return runs.reduce((balance, run) => balance + (isWord(run) ? -run.length : run.length), 0) >= 0;
}

const unchanged: Decode = (chunk = NO_BYTES) => chunk;

/** Bytes 0x80 to 0x9f. Some releases of Node decode Windows-1252 as Latin-1, which lacks these. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

const fromWindows1252: Decode = (chunk = NO_BYTES) =>
  encodeUtf8(decodeLatin1(chunk).replace(/[\x80-\x9f]/g, (c) => WINDOWS_1252[c.charCodeAt(0) - 0x80]));

function decoderOf(encoding: string, name: string): Decode {
  let decoder: InstanceType<typeof TextDecoder>;
  try {
    decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
  } catch (cause) {
    const hint = "Use an encoding such as utf-8, utf-16le or windows-1252.";
    throw new SinterError("INVALID_ENCODING", `${name}: the encoding ${encoding} is not supported.`, { hint, cause });
  }
  if (decoder.encoding === "utf-8") return unchanged;
  if (decoder.encoding === "windows-1252") return fromWindows1252;
  return (chunk) => {
    try {
      return encodeUtf8(decoder.decode(chunk, { stream: chunk !== undefined }));
    } catch (cause) {
      const hint = "It may be truncated, or need another --encoding.";
      throw new SinterError("INVALID_ENCODING", `${name} is not valid ${decoder.encoding}.`, { hint, cause });
    }
  };
}
