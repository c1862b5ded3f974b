/**
 * Where the bundled command loads these modules from. They find the runtime among the package's own modules, so they must
 * run as those and not as the bundle's copies.
 */
export const EMIT_FILES = new URL("./files.js", import.meta.url).href;
export const SPARK_JOB = new URL("./spark.js", import.meta.url).href;
