/**
 * Bundles the compiled command into dist/bin. Node takes longer to find and link some hundreds of small modules than a
 * small query takes to run. What the source imports lazily stays lazy, in chunks of its own.
 */

import { readFileSync, rmSync } from "node:fs";
import { relative, sep } from "node:path";
import { build, type Plugin } from "esbuild";

const OUTPUT = "dist/bin";

/** A module that finds a file beside itself still finds it. The command's own look in the bundle, for their worker. */
const keepLocations: Plugin = {
  name: "keep-locations",
  setup({ onLoad }) {
    onLoad({ filter: /\.js$/ }, ({ path }) => {
      const location = relative(OUTPUT, path).replaceAll(sep, "/");
      if (location.startsWith("../src/cli/")) return undefined;
      const url = `new URL(${JSON.stringify(location)}, import.meta.url).href`;
      return { contents: readFileSync(path, "utf8").replaceAll("import.meta.url", url) };
    });
  },
};

rmSync(OUTPUT, { recursive: true, force: true });
await build({
  entryPoints: { sinter: "dist/src/cli/main.js", worker: "dist/src/cli/worker.js" },
  outdir: OUTPUT,
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  packages: "external",
  minifyWhitespace: true,
  plugins: [keepLocations],
});
