import { build } from "esbuild";

/** A module that imports the built package by name, as a user's bundler would ship it to a browser. */
export async function bundle(contents: string, options = {}): Promise<string> {
  const stdin = { contents, resolveDir: "." };
  const { outputFiles } = await build({ stdin, bundle: true, minify: true, format: "esm", write: false, ...options });
  return outputFiles[0].text;
}
