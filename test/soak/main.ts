/** `npm run soak`: the differential tests at length. It runs from `dist`, since a worker thread loads JavaScript. */

import { randomInt } from "node:crypto";
import { InvalidArgumentError, program } from "commander";
import { createPool } from "../../src/hosts/node/index.ts";
import { check, DEFINITIONS_PATH, emitTrials, needsModule, Tally } from "../differential/check.ts";
import { explainFault } from "../differential/shrink.ts";
import { trialAt } from "./plans.ts";

/** The number of plans that are emitted into one module. */
const MODULE_PLANS = 20;
const PROGRESS_MS = 10_000;

function wholeNumber(text) {
  if (/^\d{1,9}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number of at most nine digits.");
}

const options = program
  .name("npm run soak --")
  .description("Checks random plans over random data, by every route, against the interpreter.")
  .option("--seed <n>", "what the plans and data are drawn from (default: random)", wholeNumber)
  .option("--cases <n>", "stop after so many plan-and-data cases", wholeNumber, 100_000)
  .option("--minutes <n>", "stop after so long, if that is sooner", wholeNumber)
  .option("--faults <n>", "stop after so many faults", wholeNumber, 1)
  .option("--plan <n>", "check only the seed's plan of this number", wholeNumber)
  .parse()
  .opts();

const { seed = randomInt(1e9), minutes = Number.POSITIVE_INFINITY } = options;
const pool = createPool({ threads: 3, functions: DEFINITIONS_PATH });
const tally = new Tally();
const started = Date.now();
let reported = started;
let faults = 0;

const count = (n) => n.toLocaleString("en-US");
const progress = () =>
  `${count(tally.cases)} cases of ${count(tally.plans)} plans agree, after ${Math.round((Date.now() - started) / 1000)} s`;

async function checkPlan({ number, trial }, emitted) {
  if (faults >= options.faults) return;
  const fault = await check(trial, { tally, pool, emitted });
  if (fault) {
    faults++;
    console.log(`\nFault in plan ${number}. To replay it: npm run soak -- --seed ${seed} --plan ${number}`);
    console.log(`${await explainFault(trial, fault, { pool })}\n`);
  }
  if (Date.now() - reported < PROGRESS_MS) return;
  reported = Date.now();
  console.log(progress());
}

async function checkInOneModule(plans) {
  // If the shared module cannot be built, each plan gets its own, which isolates the one that fails.
  const kernels = await emitTrials(plans.map(({ trial }) => trial)).catch(() => []);
  for (const [i, plan] of plans.entries()) await checkPlan(plan, kernels[i]);
}

function* plansToCheck() {
  if (options.plan !== undefined) return yield { number: options.plan, trial: trialAt(seed, options.plan) };
  const isOver = () => faults >= options.faults || Date.now() - started > minutes * 60_000;
  for (let number = 0, cases = 0; cases < options.cases && !isOver(); number++) {
    const trial = trialAt(seed, number);
    cases += trial.cases.length;
    yield { number, trial };
  }
}

console.log(`Seed ${seed}`);
const waiting = [];
for (const plan of plansToCheck()) {
  if (!needsModule(plan.trial)) await checkPlan(plan);
  else if (waiting.push(plan) === MODULE_PLANS) await checkInOneModule(waiting.splice(0));
}
await checkInOneModule(waiting);
await pool.close();

console.log(`${progress()}. Faults: ${faults}.`);
console.log(
  `Of those cases, over ${count(tally.rows)} rows, ${count(tally.answered)} gave rows and ${count(tally.failed)} an error.`,
);
console.log(`${count(tally.withUtf8)} had strings as UTF-8.`);
console.log("Runs that were held against the interpreter:");
for (const [route, runs] of tally.runs) console.log(`${count(runs).padStart(12)}  ${route}`);
process.exitCode = faults > 0 ? 1 : 0;
