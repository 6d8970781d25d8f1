/** `npm run bench [-- NAME…]`: times the workloads on this interpreter, Monty and CPython. */
import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import {
  LastingProcess,
  montyVersion,
  onCPython,
  onFreshProcess,
  onMonty,
  pythonVersion,
  type Timing,
} from "./peers.js";

const ROUNDS = Number(process.env.ROUNDS ?? 5);
const folder = fileURLToPath(new URL("../workloads/", import.meta.url));

const middle = (figures: readonly number[]): number => figures.toSorted((a, b) => a - b)[figures.length >> 1];
const median = (timings: readonly Timing[]): number => middle(timings.map(({ milliseconds }) => milliseconds));
const geometricMean = (ratios: readonly number[]): number =>
  Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);

const pathOf = (name: string): string => `${folder}${name}.py`;
const everyName = readdirSync(folder).map((file) => file.replace(/\.py$/, ""));
const names = process.argv.length > 2 ? process.argv.slice(2) : everyName;

/**
 * For each workload: ours warm, Monty, ours fresh and CPython. A warm process has first run every workload, as one in
 * the server's pool has run many scripts. They take turns, so that a busy moment on the machine falls on all of them.
 */
async function round(): Promise<Timing[][]> {
  const warm = new LastingProcess();
  for (const name of everyName) await warm.run(pathOf(name));
  const timings: Timing[][] = [];
  for (const file of names.map(pathOf)) {
    timings.push([await warm.run(file), onMonty(file), onFreshProcess(file), onCPython(file)]);
  }
  warm.end();
  return timings;
}

function printSummary(label: string, ratios: readonly number[][], average: (figures: number[]) => number): void {
  const cells = ratios[0].map((_, column) => average(ratios.map((row) => row[column])).toFixed(2));
  console.log(`| **${label}** | | | | | **${cells.join("** | **")}** |`);
}

console.log(`Medians of ${ROUNDS}, in ms. Node ${process.version}, ${montyVersion()}, ${pythonVersion()}.\n`);
const rounds: Timing[][][] = [];
while (rounds.length < ROUNDS) rounds.push(await round());
console.log("| Workload | Warm | Fresh | Monty | CPython | Warm / Monty | Fresh / Monty | Warm / CPython |");
console.log("|---|--:|--:|--:|--:|--:|--:|--:|");
const ratios = names.map((name, index) => {
  const timings = rounds.map((all) => all[index]);
  const results = new Set(timings.flat().map(({ result }) => result));
  if (results.size !== 1) throw new Error(`The results of ${name} differ: ${[...results].join(", ")}`);
  const times = timings[0].map((_, column) => median(timings.map((each) => each[column])));
  const [warm, monty, fresh, cpython] = times;
  const row = [warm / monty, fresh / monty, warm / cpython];
  const cells = [
    ...[warm, fresh, monty, cpython].map((time) => time.toFixed(0)),
    ...row.map((ratio) => ratio.toFixed(2)),
  ];
  console.log(`| \`${name}\` | ${cells.join(" | ")} |`);
  return row;
});
printSummary("Geometric mean", ratios, geometricMean);
printSummary("Median", ratios, middle);

// A busy machine only ever adds time, so the best times come closest to those of a quiet one.
const bestRatios = names.map((_, index) => {
  const best = (column: number): number => Math.min(...rounds.map((all) => all[index][column].milliseconds));
  return [best(0) / best(1), best(2) / best(1), best(0) / best(3)];
});
printSummary("Geometric mean, of best times", bestRatios, geometricMean);
