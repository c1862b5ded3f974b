/** `npm run playground`. The variable PORT names a port. */

import { serve } from "./server.ts";
import { buildPlayground } from "./site.ts";

const DEFAULT_PORT = 4680;

const site = await buildPlayground();
const { url } = await serve(site, Number(process.env.PORT ?? DEFAULT_PORT)).catch((error: NodeJS.ErrnoException) => {
  if (error.code !== "EADDRINUSE") throw error;
  console.warn("That port is taken, so the playground has another.");
  return serve(site);
});
console.log(`The playground is at ${url}\nCtrl-C stops it.`);
