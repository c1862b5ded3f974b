/**
 * What "sinter" means to a caller's module of functions once that is bundled into a standalone module. The definitions
 * were checked and compiled when it was emitted, and only their closures are still wanted.
 */

export * from "../public.ts";

const asGiven = <Spec>(spec: Spec): Spec => spec;

export { asGiven as defineAggregate, asGiven as defineFunction, asGiven as defineReducer };
