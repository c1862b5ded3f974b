/** The `Buffer` global that the CSV reader uses, for a browser. */

export { Buffer } from "buffer/index.js";
