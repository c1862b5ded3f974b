/** Feeds chunks of text to a tokenizer, so that it sees each row whole. */

import { isUtf8 } from "node:buffer";
import { SinterError } from "../../errors.ts";

export interface Splitter {
  /** Takes the whole rows at the start of `bytes`, and returns their length. The next call starts with the rest. */
  split(bytes: Buffer, final: boolean): number;
  /** The line on which the rest starts. */
  readonly line: number;
}

/** Yields the splitter after each call to `split`. */
export async function* splitRows<T extends Splitter>(
  chunks: AsyncIterable<Buffer>,
  splitter: T,
  name: string,
  maxRowBytes: number,
): AsyncGenerator<T> {
  let pending: Buffer[] = [];
  let length = 0;
  let unfinished = 0;

  function advance(final: boolean): T {
    const bytes = Buffer.concat(pending);
    const { line } = splitter;
    const consumed = splitter.split(bytes, final);
    if (!isUtf8(bytes.subarray(0, consumed))) throw notUtf8(name, bytes, line);
    pending = [bytes.subarray(consumed)];
    length = unfinished = bytes.length - consumed;
    return splitter;
  }

  for await (const chunk of chunks) {
    pending.push(chunk);
    length += chunk.length;
    // A long row is scanned again only when it has doubled, which keeps the work linear.
    if (length < 2 * unfinished && length <= maxRowBytes) continue;
    yield advance(false);
    if (unfinished <= maxRowBytes) continue;
    throw new SinterError(
      "LIMIT_EXCEEDED",
      `${name}, line ${splitter.line}: this row runs past ${maxRowBytes} bytes.`,
      {
        hint: "Look for a quote that is never closed, or raise maxRowBytes.",
      },
    );
  }
  yield advance(true);
}

function notUtf8(name: string, bytes: Buffer, firstLine: number): SinterError {
  const lines = bytes.toString("latin1").split(/\r\n|\r|\n/);
  const line = firstLine + lines.findIndex((text) => !isUtf8(Buffer.from(text, "latin1")));
  return new SinterError("INVALID_ENCODING", `${name}, line ${line}: the text is not valid UTF-8.`, {
    hint: "The file is damaged or mixes encodings. Mend the line, or pass --encoding.",
  });
}
