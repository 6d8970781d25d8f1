// Strikes runs with kills, suspensions, graceful stops and failovers, and counts what becomes of their writes.
//   npm run bench:faults [-- NUMBER_OF_FAULTS]
import { randomInt } from "node:crypto";
import { FAULTS, FaultRig, MAX_CONCURRENCY, type StoreKind, type Tally, WRITES } from "./fault-rig.js";

const TOTAL = Number(process.argv[2] ?? 1000);
/** Most of a fault's time is spent waiting for a lease to end, so several rigs run side by side. */
const RIGS: readonly StoreKind[] = ["sqlite", "sqlite", "redis", "redis"];
const LEASE_SECS = 1;

const tallies = new Map<string, Tally[]>();

async function strikeOften(store: StoreKind): Promise<void> {
  const rig = await FaultRig.start(store, LEASE_SECS);
  try {
    for (let count = 0; count < TOTAL / RIGS.length; count++) {
      const fault = FAULTS[store][count % FAULTS[store].length];
      const tally = await rig.strike(fault, randomInt(1, WRITES - 2 * MAX_CONCURRENCY));
      const row = `${store} | ${fault}`;
      tallies.set(row, [...(tallies.get(row) ?? []), tally]);
    }
  } finally {
    await rig.close();
  }
}

const outcomes = await Promise.allSettled(RIGS.map(strikeOften));

console.log(
  "| Store | Fault | Times | Of those, before the last write | Doubled | Lost | Late | Most unknown in one fault |",
);
console.log("|---|---|--:|--:|--:|--:|--:|--:|");
for (const [row, list] of [...tallies].sort()) {
  const sum = (field: "doubled" | "lost" | "late"): number => list.reduce((total, tally) => total + tally[field], 0);
  const inTime = list.filter(({ before }) => before < WRITES).length;
  const mostUnknown = Math.max(...list.map(({ unknown }) => unknown));
  console.log(`| ${[row, list.length, inTime, sum("doubled"), sum("lost"), sum("late"), mostUnknown].join(" | ")} |`);
  // A suspension can catch one request between the last look at the clock and the system call, but no more.
  if (list.some(({ late }) => late > 1)) process.exitCode = 1;
  if (sum("doubled") + sum("lost") > 0 || mostUnknown > MAX_CONCURRENCY) process.exitCode = 1;
}
for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;
