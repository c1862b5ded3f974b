import { scanOf, sourceOf } from "../../src/formats/input.ts";

/** The batches that a scan of an input in memory gives. */
export const batchesOf = (input, fields, columns, options) => scanOf(sourceOf(input), fields, columns, options).read();
