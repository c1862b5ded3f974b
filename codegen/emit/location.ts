/**
 * Where the bundled command loads `emit` from. It finds the runtime's functions by identity among the package's modules,
 * so it must run on those and not on the bundle's copies.
 */
export const EMIT_FILES = new URL("./files.js", import.meta.url).href;
