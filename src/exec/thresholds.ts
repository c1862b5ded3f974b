/**
 * The sizes at which execution changes strategy. None changes an answer. The tests lower them, so that a few rows reach
 * every path; nothing else assigns to them.
 */
export const thresholds = {
  /** Smaller batches share one set of assumptions about ranges and nulls, and so share one loop. */
  smallBatchRows: 1 << 16,
  /** A batch of this many rows is read in place by a dedicated loop, even if its arrays will never be seen again. */
  largeBatchRows: 1 << 20,
  /** A loop gets a dedicated copy after this many rows over the same arrays, or at once if a scan expects as many. */
  dedicatedAfterRows: 1 << 18,
  /** The range of a column that has none is guessed from this many rows. */
  sampleRows: 1 << 15,
  /** The rows in each input buffer. */
  bufferRows: 4096,
  /** The most rows in one call of a loop. V8 optimises a function as a whole only if it is called often. */
  chunkRows: 1024,
  /** Rows that need converting are read this many at a time, which keeps them in the cache. */
  conversionRows: 8192,
  /** An array of this many row objects is read by generated code. */
  compiledReaderRows: 256,
  /** From this many rows, plain arrays of strings are read in place rather than copied in pieces. */
  inPlaceStringRows: 1 << 21,
  /** A table or a file's scan may keep this many distinct strings in a dictionary, however seldom they repeat. */
  smallDictionary: 1 << 12,
  /** Keys with no more possible values than this are always indexed directly. */
  directPositions: 1 << 14,
  /** A hash table with more keys than this has outgrown the cache, and is probed for a block of rows at a time. */
  cachedKeys: 1 << 13,
  /** More keys than this are decoded into their hash table's memory. That lowers the peak, but the result keeps it all. */
  inPlaceKeys: 1 << 22,
  /** From this many groups, a hash table grows to the estimated final size rather than by doubling. */
  estimateFromGroups: 1 << 12,
  /** Bounds on the rows of an aggregation. They bound its sums, and so decide how those are stored. */
  rowBounds: [2 ** 24 - 1, 2 ** 28, 2 ** 36],
  /** Under ORDER BY with LIMIT, the cutoff is updated after segments that grow from the first size to the second. */
  firstSegmentRows: 1 << 11,
  longestSegmentRows: 1 << 16,
};
