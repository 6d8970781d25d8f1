// How long others wait while one script misbehaves, and the most memory that the server's own process takes meanwhile.
//   npm run bench:neighbours [-- --seconds 5 --only json]
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { startProduct } from "./product.js";
import { answerOf, median, productLaunch } from "./setup.js";

const BOUND_MS = 500;
const BOUND_MB = 300;
const GAP_MS = 50;

interface Misbehaviour {
  readonly code: string;
  readonly options?: object;
}

const PRINTING = "while True: print('x' * 1000)";
const KINDS: Record<string, Misbehaviour> = {
  "Endless loop": { code: "while True: pass" },
  "Endless printing": { code: PRINTING },
  "Endless printing in a run": { code: PRINTING, options: { background: true } },
  "Memory hog": { code: "rows = []\nwhile True: rows.append([len(rows)] * 10)" },
  "Catastrophic regex": { code: 'import re\nre.match(r"(\\w+\\s?)*\\1$", "word" * 40 + "!")' },
  "`math.factorial(10**7)`": { code: "import math\nmath.factorial(10**7) > 0" },
  "Modular power": { code: "pow(3, 7**20000, 11**20000) > 0" },
  "64 MB `json.loads`": { code: `import json\nlen(json.loads('[' + '"${"x".repeat(29)}",' * 2**21 + '0]'))` },
  "Large XML": {
    code: `import xml.etree.ElementTree as ET\nlen(ET.fromstring("<a>" + '<b c="d">text</b>' * 300_000 + "</a>"))`,
  },
  Sorting: { code: "rows = [(n * 7919 % 10007, str(n)) for n in range(500_000)]\nwhile True: sorted(rows)" },
  "Huge text": { code: "text = 'wörd ' * 5_000_000\nwhile True: text.title().encode('utf-32')[0]" },
  "Compressing and hashing": {
    code: "import hashlib, random, zlib\ndata = random.randbytes(2**20) * 40\nwhile True: hashlib.sha512(zlib.compress(data))",
  },
  "16 MB tool result": { code: "len(rows(500_000))" },
  "1 MB script": { code: "x = [1, 2, {'a': 3}]\n".repeat(47_000) },
  "Large session": { code: "rows = [{'id': n} for n in range(300_000)]", options: { session: "large" } },
};

const { values } = parseArgs({ options: { seconds: { type: "string", default: "5" }, only: { type: "string" } } });
const seconds = Number(values.seconds);
const rowsServer = { command: process.execPath, args: [fileURLToPath(new URL("rows-server.mjs", import.meta.url))] };

/** Does something again and again until the time is up, and gives how long each took. */
async function timings(until: number, action: () => Promise<unknown>): Promise<number[]> {
  const times: number[] = [];
  while (performance.now() < until) {
    await sleep(GAP_MS);
    const startedAt = performance.now();
    await action();
    times.push(performance.now() - startedAt);
  }
  return times;
}

/** A script that is under way before the trouble starts. It gives its longest delay, in milliseconds. */
const BYSTANDER = `import time
worst, end = 0, time.time() + ${seconds}
while (before := time.time()) < end:
    time.sleep(0.05)
    worst = max(worst, time.time() - before - 0.05)
round(worst * 1000)`;

async function measure({ code, options }: Misbehaviour, hasBystander: boolean) {
  const settings = { waitSecs: 600, limits: { maxDurationSecs: seconds } };
  const { client, memory } = await startProduct(productLaunch({ mcpServers: { data: rowsServer }, settings }));
  const run = (code: string, options?: object) => answerOf(client, "execute_code", { code, ...options });
  await run("rows(1)");
  const until = performance.now() + seconds * 1000;
  const bystander = hasBystander ? run(BYSTANDER) : undefined;
  await sleep(2 * GAP_MS);

  // One that ends early is started again, unless it runs in the background.
  const misbehave = () => run(code, options);
  const trouble = options && "background" in options ? misbehave() : timings(until, misbehave);
  trouble.catch(() => {});
  const addUp = async (): Promise<void> => {
    const answer = await run("1 + 1");
    if (answer !== "2") throw new Error(`1 + 1 gave ${answer}`);
  };
  const [pings, sums] = await Promise.all([timings(until, () => client.ping()), timings(until, addUp)]);
  const figures = { pings, sums, delay: await bystander, megabytes: Math.round((memory().serverPeak * 2 ** 20) / 1e6) };
  await client.close();
  return figures;
}

const spread = (times: readonly number[]): string => `${median(times).toFixed(1)} | ${Math.max(...times).toFixed(0)}`;

console.log(
  "| Script | `ping`, median (ms) | `ping`, worst | `1 + 1`, median | `1 + 1`, worst | Running script, worst delay | Server's peak (MB) |",
);
console.log("|---|---|---|---|---|---|---|");
const over: string[] = [];
for (const [name, kind] of Object.entries(KINDS)) {
  if (values.only && !new RegExp(values.only, "i").test(name)) continue;
  // A script that is alone stays in its process, and one that has a neighbour may move, so both are tried.
  const [alone, shared] = [await measure(kind, false), await measure(kind, true)];
  const pings = [...alone.pings, ...shared.pings];
  const sums = [...alone.sums, ...shared.sums];
  const megabytes = Math.max(alone.megabytes, shared.megabytes);
  console.log(`| ${name} | ${spread(pings)} | ${spread(sums)} | ${shared.delay} | ${megabytes} |`);
  if (Math.max(...pings, ...sums) > BOUND_MS || megabytes > BOUND_MB) over.push(name);
}
console.log(`\nOver ${BOUND_MS} ms for a \`ping\` or \`1 + 1\`, or over ${BOUND_MB} MB: ${over.join(", ") || "none"}`);
