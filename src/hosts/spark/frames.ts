/**
 * The messages between Python and Node. Each has three little-endian 32-bit numbers (kind, bucket, size) and then its
 * bytes. Python sends one and reads up to `READY` before it sends another, so neither side can block the other.
 */

import { readSync, writeSync } from "node:fs";

/** `templates/spark/sinter_steps.py` has the same numbers. */
export const KIND = { json: 0, arrow: 1, block: 2, endRun: 3, ready: 4, done: 5, failure: 6 } as const;

export interface Frame {
  readonly kind: number;
  readonly bytes: Uint8Array;
}

const HEADER_BYTES = 12;

/** Undefined once the other side has closed the pipe. */
export function readFrame(pipe: number): Frame | undefined {
  const header = readFully(pipe, HEADER_BYTES);
  const bytes = header && readFully(pipe, header.readUInt32LE(8));
  return bytes && { kind: header.readUInt32LE(0), bytes };
}

function readFully(pipe: number, size: number): Buffer | undefined {
  const bytes = Buffer.allocUnsafeSlow(size);
  for (let at = 0; at < size; ) {
    const count = readSync(pipe, bytes, at, size - at, null);
    if (count === 0) return undefined;
    at += count;
  }
  return bytes;
}

export function writeFrame(pipe: number, kind: number, bytes: Uint8Array = new Uint8Array(), bucket = 0): void {
  const header = Buffer.alloc(HEADER_BYTES);
  for (const [i, number] of [kind, bucket, bytes.length].entries()) header.writeUInt32LE(number, 4 * i);
  for (const part of [header, bytes]) for (let at = 0; at < part.length; ) at += writeSync(pipe, part, at);
}
