/** A Parquet file at a URL, read by range requests. */

import { SinterError } from "../../../core/errors.ts";
import type { ByteRange, RandomAccessFile } from "../../binary/bytes.ts";
import { concatBytes } from "../chunks.ts";
import { DEFAULT_LIMITS, type ReadFileOptions } from "../options.ts";
import {
  bodyOf,
  changed,
  checkWhole,
  contentRange,
  differ,
  discard,
  fewerBytes,
  mayHideCut,
  request,
  startAlike,
} from "./http.ts";
import { rangedFile } from "./ranges.ts";
import { tooLargeToBuffer } from "./storage.ts";

export class RemoteFile implements RandomAccessFile {
  readonly name: string;
  readonly open: RandomAccessFile["open"];
  readonly #url: URL;
  readonly #size: number;
  /** Those of the first response, with which every later one must agree. */
  readonly #headers: Headers;
  readonly #signal: AbortSignal | undefined;
  readonly #maxBufferedBytes: number;
  /** The first range that was read, which is the end of the file. */
  #footer: { readonly range: ByteRange; readonly bytes: Uint8Array } | undefined;
  #hasReadRows = false;
  /** Set once the server has ignored a range, and sent the whole file. */
  #whole: Promise<Uint8Array> | undefined;

  constructor(url: URL, name: string, size: number, headers: Headers, options: ReadFileOptions) {
    this.name = name;
    this.#url = url;
    this.#size = size;
    this.#headers = headers;
    this.#signal = options.signal;
    this.#maxBufferedBytes = options.maxBufferedBytes ?? DEFAULT_LIMITS.maxBufferedBytes;
    this.open = rangedFile(size, (range, signal) => this.#load(range, signal), this.#maxBufferedBytes).open;
  }

  /** Without an ETag, a file can change and keep its headers. So its footer is read again after its rows. */
  async checkUnchanged(): Promise<void> {
    if (this.#headers.has("ETag") || !this.#footer || !this.#hasReadRows) return;
    this.#hasReadRows = false;
    if (!startAlike(this.#footer.bytes, await this.#read(this.#footer.range, this.#signal))) throw changed();
  }

  async #load(range: ByteRange, unwanted: AbortSignal): Promise<Uint8Array> {
    this.#hasReadRows = this.#footer !== undefined;
    const bytes = await this.#read(range, this.#signal ? AbortSignal.any([this.#signal, unwanted]) : unwanted);
    // It is copied, so that nothing that the reader does to its bytes can look like a change.
    this.#footer ??= { range, bytes: bytes.slice() };
    return bytes;
  }

  /** A server may send less than it was asked for, and is then asked for the rest. */
  async #read({ from, to }: ByteRange, signal: AbortSignal | undefined): Promise<Uint8Array> {
    const parts: Uint8Array[] = [];
    for (let at = from; at < to; at += parts[parts.length - 1].length)
      parts.push(await this.#readSome({ from: at, to }, signal));
    return parts.length === 1 ? parts[0] : concatBytes(parts);
  }

  /** At least the first byte of the range. */
  async #readSome({ from, to }: ByteRange, signal: AbortSignal | undefined): Promise<Uint8Array> {
    if (this.#whole) return (await this.#whole).subarray(from, to);
    const response = await request(this.#url, signal, { from, to });
    try {
      if (response.status === 416 || (response.ok && differ(this.#headers, response.headers))) throw changed();
      if (response.status !== 206) {
        if (this.#whole) discard(response);
        this.#whole ??= this.#download(checkWhole(response));
        return (await this.#whole).subarray(from, to);
      }
      const sent = contentRange(response);
      if (sent && sent.size !== this.#size) throw changed();
      if (!sent || sent.from > from || sent.to <= from) throw wrongRange();
      const length = sent.to - sent.from;
      const bytes = await bodyOf(response, Math.min(length, this.#maxBufferedBytes));
      if (!bytes) throw wrongRange();
      if (bytes.length < length) throw fewerBytes(bytes.length, length);
      return bytes.subarray(from - sent.from, to - sent.from);
    } finally {
      if (!response.bodyUsed) discard(response);
    }
  }

  async #download(response: Response): Promise<Uint8Array> {
    if (this.#size > this.#maxBufferedBytes)
      throw tooLargeToBuffer("The file", this.#maxBufferedBytes, "Use a server that honours Range");
    const bytes = await bodyOf(response, this.#size);
    if (bytes && bytes.length < this.#size && mayHideCut(response)) throw fewerBytes(bytes.length, this.#size);
    if (bytes?.length !== this.#size) throw changed();
    return bytes;
  }
}

const wrongRange = (): SinterError =>
  new SinterError("FAILED_READ_FILE", "The server sent another range than the one that was requested.", {
    hint: "Download the file, and read the copy.",
  });
