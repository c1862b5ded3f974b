import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { defineFunction } from "sinter";

export { drawdown, geomean } from "../../../examples/functions.mjs";
export { reducers } from "../threads/functions.mjs";

/** The executor that this process runs under. It is one of those that the test has started. */
function executor() {
  for (
    let pid = process.ppid;
    pid > 1;
    pid = Number(/^PPid:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1])
  )
    if (readFileSync(`/proc/${pid}/cmdline`, "utf8").includes("CoarseGrainedExecutorBackend")) return pid;
  throw new Error("no executor is above this process");
}

/** Gives `x`. The first time that `x` is `when`, it notes this process's id in the file `marker`, and acts. */
const once = (name, act) =>
  defineFunction({
    name,
    args: ["bigint", "bigint", "string"],
    returns: "bigint",
    evaluate(x, when, marker) {
      if (x !== when || existsSync(marker)) return x;
      writeFileSync(marker, String(process.pid));
      act();
      for (;;);
    },
  });

export const faults = [
  once("end_child", () => process.kill(process.pid, "SIGKILL")),
  once("end_executor", () => process.kill(executor(), "SIGKILL")),
  once("hang", () => {}),
  defineFunction({
    name: "chatty",
    args: ["bigint"],
    returns: "bigint",
    evaluate(x) {
      if (x === 2000n) console.log("A function may print.");
      return x;
    },
  }),
];
