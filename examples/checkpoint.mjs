// Aggregates a stream of events, and saves its progress after every batch. Stop it at any moment and run it again: it
// goes on from the last checkpoint, and gives the answer of a run that was never stopped.
//
//   node examples/checkpoint.mjs CHECKPOINT [BATCHES]     with BATCHES, it stops after that many

import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { compile } from "sinter";

const [checkpoint = "events.checkpoint", stopAfter = Infinity] = process.argv.slice(2);

const kernel = compile(
  `SELECT region, count(*) AS orders, count(DISTINCT customer) AS customers, sum(price) AS revenue
   FROM events GROUP BY region ORDER BY region`,
  { schema: "region string, customer int, price decimal(9,2)" },
);

/** Stands for any source that can be read from a position, such as a log or a queue. */
async function* eventsFrom(position) {
  for (let start = position; start < 100_000; start += 10_000) {
    yield Array.from({ length: 10_000 }, (_, i) => ({
      region: ["Africa", "Asia", "Europe"][(start + i) % 3],
      customer: (start + i) ** 2 % 30_011,
      price: ((start + i) % 9973) / 100,
    }));
  }
}

/** The state and the position go in one file, replaced in one step, so that no event is lost or counted twice. */
function save(state, position) {
  const saved = { position, state: Buffer.from(state.serialize()).toString("base64") };
  writeFileSync(`${checkpoint}.next`, JSON.stringify(saved), { flush: true });
  renameSync(`${checkpoint}.next`, checkpoint);
}

function resume() {
  if (!existsSync(checkpoint)) return { state: kernel.start(), position: 0 };
  const { state, position } = JSON.parse(readFileSync(checkpoint, "utf8"));
  console.error(`Resuming after ${position} events.`);
  return { state: kernel.restore(Buffer.from(state, "base64")), position };
}

let { state, position } = resume();
let batches = 0;
for await (const events of eventsFrom(position)) {
  state.update(events);
  position += events.length;
  save(state, position);
  if (++batches >= Number(stopAfter)) break;
}
console.log(JSON.stringify({ events: position, totals: state.finish() }, null, 2));
