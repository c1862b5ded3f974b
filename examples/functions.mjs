import { defineAggregate, defineReducer } from "sinter";

export const geomean = defineAggregate({
  name: "geomean",
  args: { x: "double" },
  slots: {
    logs: { type: "double", initial: "0", update: "logs + ln(x)", merge: "left.logs + right.logs" },
    n: { type: "bigint", initial: "0", update: "n + 1", merge: "left.n + right.n" },
  },
  result: "CASE WHEN n > 0 THEN exp(logs / n) END",
});

/** The greatest fall from a peak, as a fraction of it, for growth factors in the order of time. */
export const drawdown = defineReducer({
  name: "drawdown",
  args: ["double"],
  returns: "double",
  initial: () => ({ value: 1, peak: 1, worst: 0 }),
  update(state, growth) {
    state.value *= growth;
    state.peak = Math.max(state.peak, state.value);
    state.worst = Math.max(state.worst, 1 - state.value / state.peak);
    return state;
  },
  result: (state) => state.worst,
});
