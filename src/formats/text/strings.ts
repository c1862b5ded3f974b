import { isAscii } from "node:buffer";

/** V8 copies a substring shorter than this. A longer one would point into its parent, and keep all of that alive. */
const COPIED_BELOW = 13;

/** Makes strings from runs of UTF-8. None of them keeps the bytes, or a long string, alive. */
export function stringsOf(bytes: Buffer): (start: number, end: number) => string {
  /** Cutting a string is several times quicker than decoding. It is empty unless each byte is a character. */
  let whole: string | undefined;
  return (start, end) => {
    whole ??= isAscii(bytes) ? bytes.toString("latin1") : "";
    return whole && end - start < COPIED_BELOW ? whole.slice(start, end) : bytes.toString("utf8", start, end);
  };
}
