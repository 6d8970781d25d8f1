// Records a run store as this release leaves it after a crash, for every later release to open:
//   npm run bundle && npx tsx scripts/make-sample-store.ts
// Then add its checksum to test/samples.sha256.
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import Libsql from "libsql";
import { product } from "../src/version.js";
import { projectRoot } from "./files.js";

const SCRIPTS = [
  // Has finished.
  'print("done")\n{"name": "finished", "value": 2**70}',
  // Is a journal with no snapshot, and has a call in flight.
  `import random, time
mark = (random.random(), time.time())
print(price("a"))
try:
    hang()
except OutcomeUnknown:
    print("unknown")
{"name": "interrupted", "value": mark[0] < 1 < mark[1]}`,
  // Is a snapshot, with a call that awaits approval.
  `rows = [price(sku)["cents"] for sku in "ab"]
{"name": "guarded", "value": [send("ann"), sum(rows)]}`,
];
const SCHEDULE = `create_schedule("price(sku)", cron="0 9 1 1 *", timezone="Europe/Paris", inputs={"sku": "a"}, name="yearly")`;

const target = join(projectRoot, "test/runs/samples", `${product.version}.db`);
if (existsSync(target)) throw new Error(`${target} exists, and the sample of a release is never changed.`);
const folder = mkdtempSync(join(tmpdir(), "skillful-sample-"));
const log = join(folder, "log.jsonl");
const write = (name: string, content: object): string => {
  writeFileSync(join(folder, name), JSON.stringify(content));
  return join(folder, name);
};
const tool = (name: string, does: object, parameter?: string): object => ({
  name,
  does,
  inputSchema: { type: "object", properties: parameter ? { [parameter]: { type: "string" } } : {} },
});
const tools = [
  tool("price", { text: '{"cents":250}' }, "sku"),
  tool("send", {}, "to"),
  tool("hang", { delayMs: 60_000 }),
];
const args = [join(projectRoot, "test/fixtures/scripted-server.mjs"), write("shop.json", { log, tools })];
const mcpServers = { shop: { command: process.execPath, args, confirmTools: ["send"] } };
const config = write("mcp.json", { mcpServers, settings: { runs: { allowSchedules: true } } });

const transport = new StdioClientTransport({
  command: process.execPath,
  args: [join(projectRoot, "dist/src/cli/main.js"), "--config", config],
  env: { SKILLFUL_MCP_HOME: folder },
});
const client = new Client({ name: "sample", version: "1" });
await client.connect(transport);
for (const input of [{ code: SCHEDULE }, ...SCRIPTS.map((code) => ({ code, background: true }))]) {
  const { isError, content } = await client.callTool({ name: "execute_code", arguments: input });
  if (isError) throw new Error(JSON.stringify(content));
}
while (!readFileSync(log, "utf8").includes('"called":"hang"')) await sleep(100);
// Long enough for the guarded run to be put to rest.
await sleep(2000);
if (transport.pid !== null) process.kill(transport.pid, "SIGKILL");
await client.close();

mkdirSync(join(target, ".."), { recursive: true });
const database = new Libsql(join(folder, "runs.db"));
database.exec("UPDATE runs SET config = 'mcp.json'; UPDATE schedules SET config = 'mcp.json'; PRAGMA page_size = 512");
database.prepare("VACUUM INTO ?").run([target]);
database.close();
rmSync(folder, { recursive: true, force: true });
