import { defineAggregate, defineFunction, defineReducer } from "sinter";

const rate = 1.5;

export const taxed = defineFunction({ name: "taxed", args: ["double"], returns: "double", evaluate: (x) => x * rate });

const squared = defineFunction({ name: "squared", args: ["double"], returns: "double", evaluate: (x) => x * x });

export default [
  defineReducer({
    name: "longest",
    args: ["string"],
    returns: "string",
    initial: () => "",
    update: (best, text) => (text.length > best.length ? text : best),
  }),
  defineAggregate({
    name: "squares",
    args: { x: "double" },
    slots: { total: { type: "double", initial: "0", update: "total + squared(x)", merge: "left.total + right.total" } },
    result: "total",
    functions: [squared],
  }),
];
