import { crc32 } from "../../core/crc32.ts";

/** The CRC-32 and FNV-1a of the text's UTF-8, as sixteen hex digits. This is not a cryptographic hash. */
export function digest(text: string): string {
  const bytes = new TextEncoder().encode(text);
  const fnv = bytes.reduce((hash, byte) => Math.imul(hash ^ byte, 0x01000193), 0x811c9dc5) >>> 0;
  return [crc32(bytes), fnv].map((part) => part.toString(16).padStart(8, "0")).join("");
}
