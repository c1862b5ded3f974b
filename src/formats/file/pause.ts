const PAUSE_EVERY_MS = 20;

/** For a reader that is synchronous. The function that it gives lets the event loop handle signals and timers now and then. */
export function pauser(): () => Promise<void> | undefined {
  let paused = performance.now();
  return () => {
    if (performance.now() - paused < PAUSE_EVERY_MS) return undefined;
    paused = performance.now();
    return new Promise((resolve) => (globalThis.setImmediate ?? setTimeout)(resolve));
  };
}
