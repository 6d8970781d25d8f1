// What going through the product costs, over stdio, against using a bare SDK server directly.
//   npm run bench:overhead [-- start|calls]
import { equal } from "node:assert/strict";
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { answerOf, ECHO_SERVER, inTurns, type Launch, productLaunch, type Trial, timed } from "./setup.js";

const bare: Launch = { args: [ECHO_SERVER], env: {} };
const product = productLaunch();

async function connect(launch: Launch): Promise<Client> {
  const client = new Client({ name: "bench", version: "1" });
  await client.connect(new StdioClientTransport({ command: process.execPath, ...launch }));
  await client.listTools();
  return client;
}

const startUp =
  (launch: Launch): Trial =>
  async () => {
    const began = performance.now();
    const client = await connect(launch);
    const elapsed = performance.now() - began;
    await client.close();
    return elapsed;
  };

async function compare(measure: string, target: number, rounds: number, direct: Trial, through: Trial): Promise<void> {
  const [baseline, ours] = await inTurns(rounds, direct, through);
  console.log(
    `| ${measure} | ${baseline.toFixed(2)} | ${ours.toFixed(2)} | ${(ours / baseline).toFixed(2)} | ${target} |`,
  );
}

async function compareCalls(): Promise<void> {
  const [direct, through] = [await connect(bare), await connect(product)];
  const echo = async (text: string): Promise<void> => equal(await answerOf(direct, "echo", { text }), text);
  const script =
    (code: string, expected: string): Trial =>
    () =>
      timed(async () => equal(await answerOf(through, "execute_code", { code }), expected));
  const echoMany = async (): Promise<void> => {
    for (let n = 0; n < 500; n++) await echo(String(n));
  };
  // Each script is new, as an agent's are.
  let serial = 0;
  const oneCall: Trial = () => script(`echo(text="${++serial}")`, String(serial))();
  await compare("One echo call", 5, 2500, () => timed(() => echo("hello")), oneCall);
  const loop = script("sum(echo(text=str(n)) == str(n) for n in range(500))", "500");
  await compare("500 echo calls in one script", 3, 25, () => timed(echoMany), loop);
  await Promise.all([direct.close(), through.close()]);
}

const only = process.argv[2];
console.log("| Measure | Direct (ms) | Through (ms) | Ratio | Target |\n|---|---|---|---|---|");
if (only !== "calls") await compare("Start to tools/list", 1.5, 20, startUp(bare), startUp(product));
if (only !== "start") await compareCalls();
