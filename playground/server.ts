/** Serves a fixed set of files on the loopback interface. */

import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";

export interface Resource {
  readonly type: string;
  readonly body: string;
  /** Its Content-Security-Policy. */
  readonly policy?: string;
}

/** Resources by their paths. */
export type Site = Readonly<Record<`/${string}`, Resource>>;

/** A browser gives a page that is isolated from other origins a finer clock. */
const ISOLATION = { "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" };

/** Port 0 selects any free port. */
export async function serve(site: Site, port = 0): Promise<{ url: string; close(): void }> {
  const resources = new Map(Object.entries(site));
  const server = createServer(({ url = "/" }, response) => {
    const resource = resources.get(url.split("?")[0]);
    if (!resource) return void response.writeHead(404).end();
    if (resource.policy) response.setHeader("Content-Security-Policy", resource.policy);
    response.writeHead(200, { "Content-Type": `${resource.type}; charset=utf-8`, ...ISOLATION }).end(resource.body);
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    close: () => server.close().closeAllConnections(),
  };
}
