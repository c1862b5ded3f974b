/** Requests and their errors. The errors do not name the file, since their callers do. */

import { SinterError } from "../../../core/errors.ts";
import type { ByteRange } from "../../binary/bytes.ts";
import { concatBytes } from "../chunks.ts";
import { webStream } from "./pipe.ts";
import { detailOf } from "./storage.ts";

/** A URL in messages. Its query is left out, because it may hold a signature or a token. */
export const nameOfUrl = ({ protocol, origin, pathname }: URL): string =>
  protocol.startsWith("http") ? origin + pathname : `the ${protocol} URL`;

/** It sends no header but `Range`, so a request to another origin needs no preflight. */
export async function request(url: URL, signal: AbortSignal | undefined, range?: ByteRange): Promise<Response> {
  // A browser's cache makes the ranges of one URL wait for each other, and may hold some from an older file.
  const ranged = range && { headers: { Range: `bytes=${range.from}-${range.to - 1}` }, cache: "no-store" as const };
  try {
    return await fetch(url, { signal, ...ranged });
  } catch (cause) {
    const hint = "Check the address and the network. In a browser, the server must allow this origin (CORS).";
    throw new SinterError("FAILED_READ_FILE", `The request failed: ${detailOf(cause)}.`, { hint, cause });
  }
}

export const discard = (response: Response): void => void response.body?.cancel().catch(() => {});

/** Returns the response if its body is a whole file, and otherwise throws. */
export function checkWhole(response: Response): Response {
  const { ok, status, statusText } = response;
  if (ok && status !== 206) return response;
  discard(response);
  const code = status === 404 || status === 410 ? "PATH_NOT_FOUND" : "FAILED_READ_FILE";
  throw new SinterError(code, `The server answered ${`${status} ${statusText}`.trim()}.`);
}

export function cutShort(cause: unknown): SinterError {
  const reason = `The download was cut short: ${detailOf(cause)}.`;
  return new SinterError("FAILED_READ_FILE", reason, { hint: "Try again.", cause });
}

export const fewerBytes = (received: number, size: number): SinterError =>
  cutShort(`${size === Infinity ? `only ${received}` : `${received} of ${size}`} bytes arrived`);

export const changed = (): SinterError =>
  new SinterError("FILE_CHANGED", "The file changed while it was being read.", { hint: "Try again." });

/** The whole body, or undefined if it is longer than `limit`. */
export async function bodyOf(response: Response, limit: number): Promise<Uint8Array | undefined> {
  const stream = webStream(response.body, cutShort);
  const chunks: Uint8Array[] = [];
  let length = 0;
  try {
    for await (const chunk of stream.chunks) {
      length += chunk.length;
      if (length > limit) return undefined;
      chunks.push(chunk);
    }
  } catch (cause) {
    throw stream.failure(cause);
  } finally {
    stream.close();
  }
  return concatBytes(chunks);
}

/** Whether `fetch` decompresses the body, so that the lengths in the headers are not those of the file. */
const isEncoded = ({ headers }: Response): boolean => (headers.get("Content-Encoding") ?? "identity") !== "identity";

/** The length of the body, if the headers give it. */
export function statedSize(response: Response): number | undefined {
  const length = response.headers.get("Content-Length");
  return length && !isEncoded(response) ? Number(length) : undefined;
}

/** The part of the file that a response holds, if it says so. Another origin may hide the header. */
export function contentRange(response: Response): (ByteRange & { readonly size: number }) | undefined {
  const match = /^bytes (\d+)-(\d+)\/(\d+)$/i.exec(response.headers.get("Content-Range") ?? "");
  if (response.status !== 206 || !match || isEncoded(response)) return undefined;
  const [from, last, size] = match.slice(1).map(Number);
  return from <= last && last < size ? { from, to: last + 1, size } : undefined;
}

/**
 * Whether `fetch` might take a cut connection for the end of the body. It reports a cut if there is a `Content-Length`, or
 * if the body is chunked, though in Node 20 only on a connection that was to stay open. Another origin hides whether it is.
 */
export function mayHideCut({ url, headers }: Response): boolean {
  if (!url.startsWith("http") || headers.has("Content-Length")) return false;
  const isChunked = /\bchunked\b/i.test(headers.get("Transfer-Encoding") ?? "");
  return !isChunked || /\bclose\b/i.test(headers.get("Connection") ?? "");
}

/** Whether the headers show that two responses come from different versions of a file. */
export function differ(first: Headers, second: Headers): boolean {
  for (const name of ["ETag", "Last-Modified"]) {
    const [a, b] = [first, second].map((headers) => headers.get(name)?.replace(/^W\//, ""));
    if (a && b) return a !== b;
  }
  return false;
}

/** Whether the bytes are equal as far as both go. */
export const startAlike = (a: Uint8Array, b: Uint8Array): boolean =>
  a.subarray(0, b.length).every((byte, i) => byte === b[i]);
