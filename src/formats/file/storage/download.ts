/** A response's body, read from its start. */

import { changed, checkWhole, cutShort, differ, discard, isEncoded, request, startAlike } from "./http.ts";
import { Pipe, webStream } from "./pipe.ts";
import { namedFailure, type Storage } from "./storage.ts";

export const responsePipe = (response: Response, name: string, signal: AbortSignal | undefined): Pipe =>
  new Pipe(
    webStream(checkWhole(response).body, (cause) => namedFailure(cutShort(cause), name)),
    name,
    signal,
  );

/** The file at a URL. It is requested again when a pass needs bytes that are no longer buffered. */
export function downloadStorage(url: URL, response: Response, name: string, signal: AbortSignal | undefined): Storage {
  const { headers } = response;
  const length = headers.get("Content-Length");
  let pipe = responsePipe(response, name, signal);
  /** The first chunk, which shows a change of columns even if the headers show nothing. */
  let start: Uint8Array | undefined;

  async function restart(): Promise<void> {
    pipe.close();
    const again = checkWhole(await request(url, signal));
    const lengthNow = again.headers.get("Content-Length");
    if (differ(headers, again.headers) || (length && lengthNow && length !== lengthNow)) {
      discard(again);
      throw changed();
    }
    pipe = responsePipe(again, name, signal);
  }

  return {
    name,
    size: length && !isEncoded(response) ? Number(length) : undefined,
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
    close: () => pipe.close(),
  };
}
