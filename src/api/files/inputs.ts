/** The inputs that any host can read, and how a name in FROM selects one. */

import { invalidArgument, SinterError } from "../../core/errors.ts";
import { findNamed } from "../../core/names.ts";
import { quoteName, suggest } from "../../core/suggest.ts";
import { type NamedSource, openStored } from "../../formats/file/open.ts";
import type { ReadFileOptions } from "../../formats/file/options.ts";
import { responsePipe } from "../../formats/file/storage/download.ts";
import { nameOfUrl } from "../../formats/file/storage/http.ts";
import { blobStorage, bytesStorage } from "../../formats/file/storage/memory.ts";
import { Pipe, webStream } from "../../formats/file/storage/pipe.ts";
import type { RemoteFile } from "../../formats/file/storage/remote.ts";
import { namedFailure, type Storage } from "../../formats/file/storage/storage.ts";
import { openUrl } from "../../formats/file/storage/url.ts";
import { parseQuery } from "../../frontend/sql/parse.ts";
import { inputOf } from "../../frontend/syntax/query.ts";
import type { FileInput } from "./options.ts";

/** What a query or a call asks to read. */
export interface Target {
  /** A string is a path, a URL, or a name that `files` lacks. */
  readonly input: FileInput | string;
  /** The key in `files`, which stands in messages for an input with no name of its own. */
  readonly label?: string;
}

export type Files = Readonly<Record<string, FileInput | string>>;

const PROTOCOLS = ["http:", "https:", "blob:", "data:"];
const KINDS = "a Uint8Array, Blob, Response, ReadableStream or URL";

export const isWebAddress = (text: string): boolean => /^https?:\/\//i.test(text);

/** Undefined if the query reads no file. */
export function targetOf(sql: string, files: Files = {}): Target | undefined {
  if (Object.prototype.toString.call(files) !== "[object Object]")
    throw invalidArgument("The option files must be an object, with a file for each name.");
  const name = inputOf(parseQuery(sql))?.name;
  if (name === undefined) return undefined;
  const given = Object.entries(files).map(([name, input]) => ({ name, input }));
  const found = findNamed(given, name);
  return found ? { input: found.input, label: found.name } : { input: name };
}

/** For a host with no paths, where a name in FROM can only be a key of `files` or a URL. */
export function checkNotPath({ input, label }: Target, files: Files = {}): void {
  if (label !== undefined || typeof input !== "string" || isWebAddress(input)) return;
  throw new SinterError("PATH_NOT_FOUND", `The option files has nothing named ${quoteName(input)}.`, {
    hint: suggest(input, Object.keys(files)) ?? "Add it to files. Only sinter/node reads paths.",
  });
}

export function openInput(target: Target, options: ReadFileOptions): Promise<NamedSource> {
  async function* files(): AsyncGenerator<Storage | RemoteFile> {
    yield await storageOf(target, options);
  }
  return openStored(files(), "", options);
}

async function storageOf({ input, label }: Target, options: ReadFileOptions): Promise<Storage | RemoteFile> {
  const { signal } = options;
  if (typeof input === "string" && isWebAddress(input)) return openUrl(checkUrl(allowedUrl(input, options)), options);
  if (input instanceof URL) return openUrl(checkUrl(input), options);
  if (ArrayBuffer.isView(input))
    return bytesStorage(new Uint8Array(input.buffer, input.byteOffset, input.byteLength), label ?? "the input");
  if (input instanceof Blob)
    return blobStorage(input, (input as { name?: string }).name || (label ?? "the blob"), options);
  if (input instanceof ReadableStream) {
    const name = label ?? "the stream";
    if (input.locked) throw alreadyRead(name);
    return new Pipe(
      webStream(input, (cause) => namedFailure(cause, name)),
      name,
      signal,
    );
  }
  if (input instanceof Response) {
    const name = input.url ? nameOfUrl(new URL(input.url)) : (label ?? "the response");
    if (input.bodyUsed || input.body?.locked) throw alreadyRead(name);
    try {
      return responsePipe(input, name, signal);
    } catch (cause) {
      throw namedFailure(cause, name);
    }
  }
  throw invalidArgument(
    `The file${label ? ` ${quoteName(label)}` : ""} must be ${KINDS}.`,
    "sinter/node also takes a path. Pass text as new Blob([text]), and an ArrayBuffer as new Uint8Array(buffer).",
  );
}

/** Text may come from a stranger, who could then make requests from inside the caller's network. */
function allowedUrl(text: string, { allowUrls }: ReadFileOptions): URL {
  if (!allowUrls) {
    throw new SinterError("URL_NOT_ALLOWED", "A URL that is given as text is read only if URLs are allowed.", {
      hint: "If you trust whoever wrote it, pass --allow-urls or allowUrls: true. A URL object needs neither.",
    });
  }
  if (!URL.canParse(text)) throw invalidArgument(`${text} is not a valid URL.`);
  return new URL(text);
}

function checkUrl(url: URL): URL {
  if (!PROTOCOLS.includes(url.protocol)) {
    const hint = "Use http, https, blob or data. sinter/node also reads file URLs.";
    throw invalidArgument(`Cannot read a ${url.protocol} URL.`, hint);
  }
  if (url.username || url.password) {
    const hint = "Fetch it with an Authorization header, and pass the Response.";
    throw invalidArgument("A URL cannot hold a user name or a password.", hint);
  }
  return url;
}

const alreadyRead = (name: string): SinterError =>
  invalidArgument(
    `Cannot read ${name}: it has been read already.`,
    "A response or a stream can be read once. To query it again, keep the table that readTable gives.",
  );
