import { getHeapStatistics } from "node:v8";

function inUse(): number {
  const { used_heap_size: heap, external_memory: buffers } = getHeapStatistics();
  return heap + buffers;
}

/**
 * Tells whether what has come to be held since this call is more than `limit` bytes. A state cannot say how large a
 * caller's own objects are, so this asks V8, and collects first so that garbage is not taken for state.
 */
export function memoryMonitor(limit: number): () => boolean {
  const base = inUse();
  let held = 0;
  return () => {
    // Collecting costs in proportion to what is held, so garbage may pile up in proportion too.
    if (inUse() - base <= Math.max(limit, 1.5 * held)) return false;
    globalThis.gc?.();
    // Buffers that one collection finds dead are only sure to be freed by the next.
    globalThis.gc?.();
    held = inUse() - base;
    if (held <= limit) return false;
    held = 0;
    return true;
  };
}
