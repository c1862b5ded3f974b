/** Fuzz targets for saved plans and states. The checksum is recomputed after each mutation. */

import { compile } from "../../src/api/sinter.ts";
import { crc32 } from "../../src/core/crc32.ts";
import { checksumOf, readStored } from "../../src/persist/plan/plan.ts";
import { CASES, functions, rows, schema } from "../persist/cases.ts";
import { mutateBytes, mutateJson } from "./mutations.ts";
import { engineOf, QUERIES, readOut } from "./queries.ts";

export function sealed(state) {
  const bytes = Buffer.from(state);
  if (bytes.length >= 4) bytes.writeUInt32LE(crc32(bytes.subarray(0, -4)), bytes.length - 4);
  return bytes;
}

export const resealed = (plan) => ({ ...plan, checksum: checksumOf(readStored(plan)) });

const started = new Map();

function startedOn(name, engine) {
  const { sql, ansi, params } = CASES[name];
  const kernel = compile(sql, { schema, functions, ansi, engine });
  const start = () => kernel.start({ params }).update(rows.slice(0, 7));
  return { kernel, start, bytes: start().serialize() };
}

function states(choices) {
  const [name, engine] = [choices.pick(Object.keys(CASES)), engineOf(choices)];
  if (!started.has(name + engine)) started.set(name + engine, startedOn(name, engine));
  const { kernel, start, bytes } = started.get(name + engine);
  const damaged = sealed(mutateBytes(choices, bytes));
  const use = choices.pick([
    (state) => state,
    (state) => state.update(rows),
    (state) => state.merge(start()),
    (state) => start().merge(state),
    (state) => kernel.restore(state.serialize()),
  ]);
  return { input: { name, engine, state: damaged }, run: () => readOut(use(kernel.restore(damaged)).finish()) };
}

const STORED = Object.values(CASES).map((stored) => ({ ...stored, schema, rows }));

const saved = new Map();

function savedPlan(choices) {
  const seed = choices.pick(choices.oneIn(32) ? STORED : QUERIES.filter(({ isRefused }) => !isRefused));
  const { sql, schema, ansi } = seed;
  if (!saved.has(seed)) saved.set(seed, compile(sql, { schema, ansi, functions, engine: "interpreted" }).toJSON());
  return { ...seed, plan: saved.get(seed) };
}

function plans(choices) {
  const [{ plan, rows, params }, other] = [savedPlan(choices), savedPlan(choices)];
  const damaged = mutateJson(choices, plan, [other.plan]);
  const engine = engineOf(choices);
  return {
    input: { engine, plan: damaged },
    run() {
      const kernel = compile(resealed(damaged), { functions, engine });
      compile(JSON.parse(JSON.stringify(kernel)), { functions, engine }).explain();
      if (JSON.stringify(damaged).includes('"range"')) return;
      const state = kernel.start({ params }).update(rows ?? []);
      readOut(kernel.restore(state.serialize()).merge(state).finish());
    },
  };
}

export const TARGETS = { states, plans };
