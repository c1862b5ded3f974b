import { AggregatorPropertySet, COUNT } from "sinter/xframes";

/** The most rows in a row whose `column` is above 1. */
function longestRise(rows, [column]) {
  let [run, longest] = [0, 0];
  for (const row of rows) {
    run = row[column] > 1 ? run + 1 : 0;
    longest = Math.max(longest, run);
  }
  return longest;
}

export const keys = "fund";
export const operations = [[new AggregatorPropertySet(longestRise, "int", "longest_rise", 1), ["growth"]], COUNT];
