// What an agent waits for, each as a ratio to a yardstick that is measured in the same run.
//   npm run bench:agent [-- first|session|rows|scripts|call|calls|memory …]
import { equal } from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { PYTHON } from "../interpreter/peers.js";
import { PlainClient } from "./plain-client.js";
import { memoryOf } from "./product.js";
import { ECHO_SERVER, inTurns, type Launch, median, productLaunch, timed } from "./setup.js";

const ROWS = 100_000;
const PROGRAMS = fileURLToPath(new URL("../../conformance/agent-programs/", import.meta.url));
const TABLE_SERVER = fileURLToPath(new URL("table-server.mjs", import.meta.url));

interface Measure {
  readonly title: string;
  readonly target: number;
  /** The yardstick's figure, and then ours. */
  take(): Promise<readonly number[]>;
}

const directly = (server: string): Launch => ({ args: [server], env: {} });
const inFrontOf = (server: string): Launch =>
  productLaunch({ mcpServers: { bare: { command: process.execPath, args: [server] } } });

async function using<Result>(launch: Launch, work: (client: PlainClient) => Promise<Result>): Promise<Result> {
  const client = await PlainClient.connect(launch);
  return work(client).finally(() => client.close());
}

const onBothSides = <Result>(server: string, work: (direct: PlainClient, ours: PlainClient) => Promise<Result>) =>
  using(directly(server), (direct) => using(inFrontOf(server), (ours) => work(direct, ours)));

const script = (client: PlainClient, code: string, expected: string, session?: string): Promise<number> =>
  timed(async () => equal(await client.call("execute_code", { code, session }), expected));

let serial = 0;
/** Each script is new, as an agent's are. */
const echoScript = (client: PlainClient): Promise<number> => script(client, `echo(text="${++serial}")`, String(serial));

async function firstScript(): Promise<number[]> {
  const launch = inFrontOf(ECHO_SERVER);
  // A server whose catalog is cached is not started along with the product, which is the usual case and the harder one.
  await using(launch, echoScript);
  const [later, first]: number[][] = [[], []];
  while (first.length < 5) {
    await using(launch, async (client) => {
      await client.call("use_skill", { skill_name: "bare" });
      await sleep(2000);
      first.push(await echoScript(client));
      for (let count = 0; count < 10; count++) later.push(await echoScript(client));
    });
  }
  return [later, first].map(median);
}

const largeSession = (): Promise<number[]> =>
  using(inFrontOf(TABLE_SERVER), async (client) => {
    await script(client, "kept = rows(3)\nlen(kept)", "3", "small");
    await script(client, `kept = rows(${ROWS})\nlen(kept)`, String(ROWS), "large");
    const add = (session: string) => () => script(client, "1 + 1", "2", session);
    return inTurns(25, add("small"), add("large"));
  });

const largeResult = (): Promise<number[]> =>
  onBothSides(TABLE_SERVER, (direct, ours) =>
    inTurns(
      15,
      () => timed(async () => equal(JSON.parse(await direct.call("rows", { count: ROWS })).length, ROWS)),
      () => script(ours, `len(rows(${ROWS}))`, String(ROWS)),
    ),
  );

/** Each program runs once, so that the product has not seen it. */
const agentScripts = (): Promise<number[]> =>
  using(productLaunch(), async (client) => {
    // A launcher such as pyenv's would add its own time.
    const python = execFileSync(PYTHON, ["-c", "import sys; print(sys.executable)"], { encoding: "utf8" }).trim();
    const [cpython, ours]: number[][] = [[], []];
    await echoScript(client);
    for (const name of readdirSync(PROGRAMS).filter((file) => file.endsWith(".py"))) {
      const code = readFileSync(PROGRAMS + name, "utf8");
      const theirs = await timed(async () => execFileSync(python, ["-c", code], { stdio: "ignore" })).catch(() => {});
      // An older CPython cannot run them all.
      if (theirs === undefined) continue;
      cpython.push(theirs);
      ours.push(await timed(() => client.call("execute_code", { code })));
    }
    return [cpython, ours].map(median);
  });

const oneCall = (): Promise<number[]> =>
  onBothSides(ECHO_SERVER, (direct, ours) =>
    inTurns(
      2500,
      () => timed(() => direct.call("echo", { text: "hello" })),
      () => echoScript(ours),
    ),
  );

const manyCalls = (): Promise<number[]> =>
  onBothSides(ECHO_SERVER, (direct, ours) =>
    inTurns(
      25,
      () =>
        timed(async () => {
          for (let n = 0; n < 500; n++) equal(await direct.call("echo", { text: String(n) }), String(n));
        }),
      () => script(ours, "sum(echo(text=str(n)) == str(n) for n in range(500))", "500"),
    ),
  );

const memoryAfterWork = (): Promise<number[]> =>
  using(inFrontOf(TABLE_SERVER), async (client) => {
    const resident = (): number => {
      const { server, pool } = memoryOf(client.pid);
      return server + pool;
    };
    await script(client, "len(rows(1))", "1");
    const before = resident();
    const heavy = `len(sorted(rows(${ROWS}) + [{"id": -n} for n in range(300_000)], key=lambda row: row["id"]))`;
    for (let round = 0; round < 2; round++)
      await Promise.all([1, 2, 3].map(() => script(client, heavy, String(ROWS + 300_000))));
    await sleep(30_000);
    return [before, resident()];
  });

const MEASURES: Record<string, Measure> = {
  first: { title: "The first script, two seconds after `use_skill` / later ones (ms)", target: 5, take: firstScript },
  session: { title: "`1 + 1` in a session of 100,000 rows / in a small one (ms)", target: 3, take: largeSession },
  rows: { title: "`len(rows())` of 100,000 rows / a direct call and `JSON.parse` (ms)", target: 2, take: largeResult },
  scripts: { title: "An unseen agent's script / a CPython process that runs it (ms)", target: 0.2, take: agentScripts },
  call: { title: "One call / a direct one (ms)", target: 4, take: oneCall },
  calls: { title: "500 calls in a script / direct ones (ms)", target: 3, take: manyCalls },
  memory: { title: "Memory 30 s after heavy work / after one small script (MiB)", target: 1.2, take: memoryAfterWork },
};

console.log("| Measure | Ours | Yardstick | Ratio | Target |\n|---|--:|--:|--:|--:|");
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(MEASURES)) {
  if (!Object.hasOwn(MEASURES, name)) throw new Error(`The measures are ${Object.keys(MEASURES).join(", ")}.`);
  const { title, target, take } = MEASURES[name];
  const [yardstick, ours] = await take();
  const figures = [ours, yardstick, ours / yardstick].map((figure) => figure.toFixed(2));
  console.log(`| ${title} | ${figures.join(" | ")} | ${target} |`);
}
