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

/**
 * Returns a decoder for ranges of `bytes`. The strings that it returns keep neither the bytes nor a long string alive.
 */
export function stringsOf(bytes: Buffer): (start: number, end: number) => string {
  /**
   * The whole buffer as a string if it is ASCII, and otherwise empty. Slicing is several times faster than decoding.
   */
  let whole: string | undefined;
  return (start, end) => {
    whole ??= isAscii(bytes) ? bytes.toString("latin1") : "";
    return whole && end - start < COPIED_BELOW ? whole.slice(start, end) : bytes.toString("utf8", start, end);
  };
}
