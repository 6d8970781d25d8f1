// A stdio MCP server that writes down each write as it arrives, with the process that sent it.
//   node ledger-server.mjs LEDGER_FILE
import { appendFileSync, readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";

const [, , ledger] = process.argv;
const sender = process.ppid;
const inputSchema = { type: "object", properties: { key: { type: "string" } }, required: ["key"] };

const tools = {
  async write({ key }) {
    appendFileSync(ledger, `${key} ${sender}\n`);
    await sleep(20);
    return "written";
  },
  find: async ({ key }) => (readFileSync(ledger, "utf8").includes(`${key} `) ? "found" : "absent"),
};

const methods = {
  initialize: ({ protocolVersion }) => ({
    protocolVersion,
    capabilities: { tools: {} },
    serverInfo: { name: "ledger", version: "1" },
  }),
  "tools/list": () => ({
    tools: Object.keys(tools).map((name) => ({ name, inputSchema, annotations: { readOnlyHint: name === "find" } })),
  }),
  "tools/call": async (params) => ({ content: [{ type: "text", text: await tools[params.name](params.arguments) }] }),
};

process.stdout.on("error", () => {});
createInterface({ input: process.stdin }).on("line", async (line) => {
  const { id, method, params } = JSON.parse(line);
  if (id !== undefined) console.log(JSON.stringify({ jsonrpc: "2.0", id, result: await methods[method](params) }));
});
