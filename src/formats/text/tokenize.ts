/** Feeds chunks of text to a tokenizer, so that it sees each row whole. */

import { SinterError } from "../../core/errors.ts";
import { asText, decodeLatin1, isUtf8 } from "../../core/values/utf8.ts";
import type { Workspace } from "../../wasm/workspace.ts";

export interface Tokenizer {
  /** Where its arrays are, and where it is fastest to give it the bytes. */
  readonly workspace: Workspace;
  /**
   * Consumes the complete rows at the start of `bytes`, and returns their length. The next call starts with the rest.
   */
  tokenize(bytes: Uint8Array, final: boolean): number;
  /** The line on which the rest starts. */
  readonly line: number;
}

/** Yields the tokenizer after each call to `tokenize`. Its bytes are overwritten by the next iteration. */
export async function* tokenizeRows<T extends Tokenizer>(
  chunks: AsyncIterable<Uint8Array>,
  tokenizer: T,
  name: string,
  maxRowBytes: number,
): AsyncGenerator<T> {
  /** The buffer is reused, since allocating one for each chunk keeps the garbage collector busy. */
  let buffer = asText(new Uint8Array(0));
  let length = 0;
  let consumed = 0;
  let unfinished = 0;

  function append(chunk: Uint8Array): void {
    const rest = buffer.subarray(consumed, length);
    length = rest.length + chunk.length;
    if (length > buffer.length) buffer = asText(tokenizer.workspace.allocate(Uint8Array, Math.ceil(length * 1.5)));
    if (rest.buffer !== buffer.buffer || rest.byteOffset !== buffer.byteOffset) buffer.set(rest);
    buffer.set(chunk, rest.length);
    consumed = 0;
  }

  function advance(final: boolean): T {
    const bytes = buffer.subarray(consumed, length);
    const { line } = tokenizer;
    const taken = tokenizer.tokenize(bytes, final);
    if (!isUtf8(bytes.subarray(0, taken))) throw notUtf8(name, bytes, line);
    consumed += taken;
    unfinished = length - consumed;
    return tokenizer;
  }

  for await (const chunk of chunks) {
    for (let start = 0, end = 0; start < chunk.length; start = end) {
      // The buffer takes at most the longest allowed row and its line ending, so a longer row never completes.
      end = Math.min(chunk.length, start + maxRowBytes + 1 - (length - consumed));
      append(chunk.subarray(start, end));
      // A long row is scanned again only when it has doubled, which keeps the work linear.
      if (length < 2 * unfinished && length <= maxRowBytes) continue;
      yield advance(false);
      if (unfinished > maxRowBytes) throw tooLong(name, tokenizer.line, maxRowBytes);
    }
  }
  yield advance(true);
}

function tooLong(name: string, line: number, maxRowBytes: number): SinterError {
  return new SinterError("LIMIT_EXCEEDED", `${name}, line ${line}: this row runs past ${maxRowBytes} bytes.`, {
    hint: "Look for a quote that is never closed, or raise maxRowBytes.",
  });
}

function notUtf8(name: string, bytes: Uint8Array, firstLine: number): SinterError {
  let line = firstLine;
  let start = 0;
  for (const { index } of decodeLatin1(bytes).matchAll(/\r\n|\r|\n/g)) {
    if (!isUtf8(bytes.subarray(start, index))) break;
    line++;
    start = index;
  }
  return new SinterError("INVALID_ENCODING", `${name}, line ${line}: the text is not valid UTF-8.`, {
    hint: "The file is damaged or mixes encodings. Fix the line, or pass --encoding.",
  });
}
