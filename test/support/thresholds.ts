import { thresholds } from "../../src/exec/thresholds.ts";

/** For each threshold, values that a few rows reach. No chunk is longer than a buffer. */
export const LOW_THRESHOLDS = {
  smallBatchRows: [1, 4],
  largeBatchRows: [3, 8, 2 ** 20],
  dedicatedAfterRows: [2, 6, 40],
  sampleRows: [1, 2, 5],
  bufferRows: [4, 7],
  chunkRows: [1, 3, 4],
  conversionRows: [2, 5, 100],
  compiledReaderRows: [1],
  inPlaceStringRows: [2, 100],
  smallDictionary: [0, 0, 3, 100],
  directPositions: [0, 64],
  cachedKeys: [0, 2, 100],
  inPlaceKeys: [0, 3],
  estimateFromGroups: [4],
  rowBounds: [[3, 7, 15], thresholds.rowBounds],
  firstSegmentRows: [1, 2],
  longestSegmentRows: [2, 4],
};

/** Runs `action` with some thresholds changed. */
export async function withThresholds(changes, action) {
  const before = { ...thresholds };
  Object.assign(thresholds, changes);
  try {
    return await action();
  } finally {
    Object.assign(thresholds, before);
  }
}
