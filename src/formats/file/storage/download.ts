/** A response's body, read from its start. */

import {
  bodyOf,
  changed,
  checkWhole,
  contentRange,
  cutShort,
  differ,
  discard,
  fewerBytes,
  mayHideCut,
  request,
  startAlike,
  statedSize,
} from "./http.ts";
import { Pipe, webStream } from "./pipe.ts";
import { namedFailure, type Storage } from "./storage.ts";

/** Given the length of a body, throws if the file has another. Returns false if the file's length is unknown. */
type LengthCheck = (received: number, signal: AbortSignal) => Promise<boolean>;

/**
 * A body that may hide a cut ends only once `check` has passed it, and with a warning if that cannot tell. A caller's own
 * response has no check, since its request cannot be repeated.
 */
export function responsePipe(
  response: Response,
  name: string,
  signal: AbortSignal | undefined,
  check?: LengthCheck,
): Pipe & Required<Pick<Storage, "warnings">> {
  const body = webStream(checkWhole(response).body, cutShort);
  const closing = new AbortController();
  const warnings: string[] = [];

  async function* checked(): AsyncGenerator<Uint8Array> {
    let received = 0;
    try {
      for await (const chunk of body.chunks) {
        received += chunk.length;
        yield chunk;
      }
    } catch (cause) {
      throw body.failure(cause);
    }
    // A body that was closed early also ends here.
    if (closing.signal.aborted || !mayHideCut(response) || (await check?.(received, closing.signal))) return;
    warnings.push(
      `${name} came with no Content-Length, so a cut connection may have passed for its end. ` +
        `Check that the file has ${received} bytes, or use a server that sends Content-Length.`,
    );
  }

  function close(): void {
    closing.abort();
    body.close();
  }

  const pipe = new Pipe({ chunks: checked(), close, failure: (cause) => namedFailure(cause, name) }, name, signal);
  return Object.assign(pipe, { warnings: () => warnings });
}

/**
 * The file at a URL. It is requested again when a pass needs bytes that are no longer buffered. `knownSize` is what an
 * earlier response gave as its length.
 */
export function downloadStorage(
  url: URL,
  response: Response,
  name: string,
  signal: AbortSignal | undefined,
  knownSize?: number,
): Storage {
  const { headers } = response;
  const length = headers.get("Content-Length");
  const size = statedSize(response);
  let pipe = responsePipe(response, name, signal, checkLength);
  /** The first chunk, which shows a change of columns even if the headers show nothing. */
  let start: Uint8Array | undefined;

  async function checkLength(received: number, closing: AbortSignal): Promise<boolean> {
    let expected = size ?? knownSize;
    if (expected === undefined) {
      const end = await askForEnd(url, received, closing).catch(() => undefined);
      if (end?.size === undefined) return false;
      if (end.size !== received && differ(headers, end.headers)) throw changed();
      expected = end.size;
    }
    if (received !== expected) throw received < expected ? fewerBytes(received, expected) : changed();
    knownSize = expected;
    return true;
  }

  async function restart(): Promise<void> {
    pipe.close();
    const again = checkWhole(await request(url, signal));
    const lengthNow = again.headers.get("Content-Length");
    if (differ(headers, again.headers) || (length && lengthNow && length !== lengthNow)) {
      discard(again);
      throw changed();
    }
    pipe = responsePipe(again, name, signal, checkLength);
  }

  return {
    name,
    size,
    canRestart: true,
    async *read() {
      if (!pipe.canRestart) await restart().catch((cause) => Promise.reject(namedFailure(cause, name)));
      let isFirst = true;
      for await (const chunk of pipe.read()) {
        start ??= chunk;
        if (isFirst && start !== chunk && !startAlike(start, chunk)) throw namedFailure(changed(), name);
        isFirst = false;
        yield chunk;
      }
    },
    warnings: () => pipe.warnings(),
    close: () => pipe.close(),
  };
}

/**
 * Asks for the last byte that was received and the one after it. Another origin may hide `Content-Range`, but whether
 * that second byte comes still shows if the file goes on, and its size is then given as infinite.
 */
async function askForEnd(url: URL, received: number, signal: AbortSignal) {
  const range = { from: Math.max(0, received - 1), to: received + 1 };
  const response = await request(url, signal, range);
  const { status, headers } = response;
  let size = status === 200 ? statedSize(response) : contentRange(response)?.size;
  if (status === 416 && received === 0) size = 0;
  if (status === 206 && !headers.has("Content-Range")) {
    const last = await bodyOf(response, range.to - range.from);
    if (last?.length && !mayHideCut(response)) size = range.from + last.length === received ? received : Infinity;
  } else discard(response);
  return { size, headers };
}
