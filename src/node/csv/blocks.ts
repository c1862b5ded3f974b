/** Cuts a CSV file into blocks of well-formed rows. */

import { isUtf8 } from "node:buffer";
import { SinterError } from "../../errors.ts";
import { readUtf8 } from "../bytes.ts";
import { endOfLines, type Layout } from "./layout.ts";
import { Tokenizer } from "./tokenizer.ts";

/** Valid until the next block is read. */
export interface Block {
  readonly tokens: Tokenizer;
  /** The cells of the file's first row. */
  readonly header: readonly string[];
  /** The rows of `tokens` that hold data. Each is as wide as the header. */
  readonly rows: Int32Array;
  /** How many rows of only delimiters were passed over. */
  readonly blankRows: number;
}

/** Keeps an unclosed quote from pulling the rest of a large file into memory. */
const MAX_ROW_BYTES = 64 << 20;

export async function* readBlocks(layout: Layout): AsyncGenerator<Block> {
  let header: string[] | undefined;
  for await (const tokens of tokenize(layout)) {
    const rows = new Int32Array(tokens.rows);
    let count = 0;
    let blankRows = 0;
    for (let row = 0; row < tokens.rows; row++) {
      const width = tokens.width(row);
      if (tokens.isBlank(row)) {
        if (width !== header?.length) continue;
        // In a file of one column, an empty line is the only way to write a null.
        if (width > 1 && !layout.keepBlankRows) {
          blankRows++;
          continue;
        }
      }
      if (!header) {
        header = tokens.texts(row);
        if (layout.header) continue;
      }
      if (width !== header.length) {
        const reason = `this row has ${width} ${width === 1 ? "cell" : "cells"}, but the first has ${header.length}`;
        const hint = "Mend the row, and quote any cell that holds the delimiter. See also --delimiter and --skip.";
        throw malformed(layout, tokens.lines[row], reason, hint);
      }
      rows[count++] = row;
    }
    if (header) yield { tokens, header, rows: rows.subarray(0, count), blankRows };
  }
}

async function* tokenize(layout: Layout): AsyncGenerator<Tokenizer> {
  const tokens = new Tokenizer(layout.delimiter);
  let rest: Buffer = Buffer.alloc(0);

  function* advance(bytes: Buffer, final: boolean): Generator<Tokenizer> {
    const consumed = tokens.split(bytes, final);
    if (!isUtf8(bytes.subarray(0, consumed))) throw notUtf8(layout, tokens);
    rest = bytes.subarray(consumed);
    yield tokens;
    const hint = 'Close each quoted cell, and write a quote inside one as "".';
    if (tokens.fault) throw malformed(layout, tokens.fault.line, tokens.fault.reason, hint);
    if (rest.length > MAX_ROW_BYTES) {
      throw malformed(layout, tokens.lines[tokens.rows], "this row runs past 64 MB, so a quote may be unclosed", hint);
    }
  }

  let skip = layout.skip;
  tokens.lines[0] += skip;
  for await (const chunk of readUtf8(layout.path, layout.encoding)) {
    const { offset, lines } = endOfLines(chunk, skip);
    skip -= lines;
    yield* advance(Buffer.concat([rest, chunk.subarray(offset)]), false);
  }
  yield* advance(rest, true);
}

function malformed({ path }: Layout, line: number, reason: string, hint: string): SinterError {
  return new SinterError("MALFORMED_CSV", `${path}, line ${line}: ${reason}.`, { hint });
}

function notUtf8({ path }: Layout, { rows, bytes, starts, ends, firstCells, lines }: Tokenizer): SinterError {
  let row = 0;
  while (row < rows - 1 && isUtf8(bytes.subarray(starts[firstCells[row]], ends[firstCells[row + 1] - 1]))) row++;
  return new SinterError("INVALID_ENCODING", `${path}, line ${lines[row]}: the text is not valid UTF-8.`, {
    hint: "Name the file's encoding, as in --encoding windows-1252.",
  });
}
