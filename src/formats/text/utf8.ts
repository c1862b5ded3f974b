/** Checks and decodes UTF-8, with Node's native checks where the host has them. */

const native = globalThis.process?.getBuiltinModule?.("node:buffer");

export const isAscii: (bytes: Uint8Array) => boolean = native?.isAscii ?? portableIsAscii;
export const isUtf8: (bytes: Uint8Array) => boolean = native?.isUtf8 ?? portableIsUtf8;

function portableIsAscii(bytes: Uint8Array): boolean {
  for (let i = 0; i < bytes.length; i++) if (bytes[i] > 0x7f) return false;
  return true;
}

function portableIsUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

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
