import { existsSync, writeFileSync } from "node:fs";
import { threadId } from "node:worker_threads";
import { defineFunction, defineReducer } from "sinter";

const ofInts = { args: ["int"], returns: "string" };

class Trail {
  #steps = [];
  add(...steps) {
    this.#steps.push(...steps);
    return this;
  }
  get steps() {
    return this.#steps;
  }
}

export const reducers = [
  defineReducer({
    ...ofInts,
    name: "plain",
    initial: () => ({ steps: [] }),
    update: ({ steps }, x) => ({ steps: [...steps.slice(-3), x] }),
    merge: (a, b) => ({ steps: [...a.steps, ...b.steps].slice(-4) }),
    result: ({ steps }) => steps.join(),
  }),
  defineReducer({
    ...ofInts,
    name: "classy",
    initial: () => new Trail(),
    update: (trail, x) => trail.add(x),
    merge: (a, b) => a.add(...b.steps),
    result: ({ steps }) => steps.join(),
  }),
  defineReducer({
    name: "stubborn",
    args: ["int"],
    returns: "int",
    initial: () => 0,
    update: (hash, x) => (hash * 31 + x) | 0,
  }),
];

const scalar = (name, args, evaluate) => defineFunction({ name, args, returns: "int", evaluate });

export const scalars = [
  scalar("thread", ["int"], () => threadId),
  scalar("refuse", ["int"], (x) => {
    throw Object.assign(new RangeError(`not ${x}`), { code: "REFUSED" });
  }),
  scalar("spin", ["int"], () => {
    for (;;);
  }),
  scalar("die", ["int"], () => process.exit(3)),
  scalar("die_once", ["int", "string"], (x, marker) => {
    if (x !== 7 || existsSync(marker)) return x;
    writeFileSync(marker, "");
    return process.exit(3);
  }),
];
