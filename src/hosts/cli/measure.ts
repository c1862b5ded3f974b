/** Times an action. The playground uses it too, so it imports nothing from Node. */

const BUDGET_MS = 500;
const MAX_RUNS = 200;

/** The median time of as many runs as the budget allows. The first run is left out where there are others. */
export function measure<T>(action: () => T): { ms: number; result: T } {
  const times: number[] = [];
  const deadline = performance.now() + BUDGET_MS;
  let result: T;
  do {
    const start = performance.now();
    result = action();
    times.push(performance.now() - start);
  } while (times.length < MAX_RUNS && performance.now() < deadline);
  const warm = times.slice(times.length > 1 ? 1 : 0).sort((a, b) => a - b);
  return { ms: warm[warm.length >> 1], result };
}
