let table: Int32Array | undefined;

/** The CRC-32 of zlib and PNG. */
export function crc32(bytes: Uint8Array): number {
  table ??= Int32Array.from({ length: 256 }, (_, byte) => {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
    return crc;
  });
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = (crc >>> 8) ^ table[(crc ^ bytes[i]) & 255];
  return ~crc >>> 0;
}

/** The CRC-32 and FNV-1a of the text's UTF-8, as sixteen hex digits. This is not a cryptographic hash. */
export function digest(text: string): string {
  const bytes = new TextEncoder().encode(text);
  const fnv = bytes.reduce((hash, byte) => Math.imul(hash ^ byte, 0x01000193), 0x811c9dc5) >>> 0;
  return [crc32(bytes), fnv].map((part) => part.toString(16).padStart(8, "0")).join("");
}
