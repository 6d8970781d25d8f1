// Plays the agent and the person for one client scenario of the official conformance suite. Every request that the
// scenario's server sees is made by the built product; only the log-in page is opened from here, as a browser would.
//   node client-driver.mjs URL
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";

const PRODUCT = fileURLToPath(new URL("../../dist/src/cli/main.js", import.meta.url));
/** The product never logs in by itself. It names the command, and a person gives up after a few tries. */
const MOST_LOG_INS = 3;

const scenario = process.env.MCP_CONFORMANCE_SCENARIO;
const context = JSON.parse(process.env.MCP_CONFORMANCE_CONTEXT ?? "{}");
const folder = mkdtempSync(join(tmpdir(), "skillful-conformance-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
const env = { PATH: process.env.PATH, HOME: folder, SKILLFUL_MCP_HOME: join(folder, "state") };
const config = join(folder, "mcp.json");
const server = {
  url: process.argv[2],
  discoverFirst: process.env.MCP_CONFORMANCE_PROTOCOL_VERSION === "2026-07-28",
  oauth: {
    clientId: context.client_id,
    clientSecret: context.client_secret,
    clientMetadataUrl: "https://conformance-test.local/client-metadata.json",
    grant: scenario.includes("client-credentials") ? "client_credentials" : undefined,
  },
};
writeFileSync(config, JSON.stringify({ mcpServers: { s: server } }));

/** What the product last heard that the server offers. */
function listing() {
  const catalogs = join(env.SKILLFUL_MCP_HOME, "catalogs");
  const file = readdirSync(catalogs).find((name) => name.endsWith(".catalog.jsonl"));
  return JSON.parse(readFileSync(join(catalogs, file), "utf8").split("\n")[1]).listing;
}

const literal = (value) => `json.loads(${JSON.stringify(JSON.stringify(value))})`;

/** The scenario's own calls, or else one use of everything on offer. */
function statements() {
  // This server lists a tool, and answers no calls.
  if (scenario === "json-schema-ref-no-deref") return [];
  const { tools, resources, prompts } = listing();
  const examples = { number: 2, integer: 2, boolean: true, object: tools[0]?.inputSchema };
  const exampleFor = ({ properties = {}, required = [] }) =>
    Object.fromEntries(required.map((name) => [name, examples[properties[name]?.type] ?? "text"]));
  const calls =
    context.toolCalls ?? tools.map(({ name, inputSchema }) => ({ name, arguments: exampleFor(inputSchema) }));
  return [
    ...calls.map((call) => `${call.name.replace(/\W/g, "_")}(**${literal(call.arguments)})`),
    ...resources.map(({ uri }) => `read_resource("s", ${literal(uri)})`),
    ...prompts.map(({ name }) => `get_prompt("s", ${literal(name)})`),
  ];
}

/** An agent opens a server's skill and reads on, except where the scenario watches what is fetched without that. */
const skillsToOpen = () => (scenario === "sep-2640-client-no-prefetch" ? [] : (listing().skills ?? []));

/** Gives the text of the first failure, if there is one. */
async function useServer() {
  // As in a real client, the form is filled in with its defaults, which the product has to have passed on.
  const agent = new Client(
    { name: "driver", version: "1" },
    { capabilities: { elicitation: { form: { applyDefaults: true } } } },
  );
  agent.setRequestHandler("elicitation/create", () => ({ action: "accept", content: {} }));
  await agent.connect(
    new StdioClientTransport({ command: process.execPath, args: [PRODUCT, "--config", config], env }),
  );
  const failureOf = async (name, input) => {
    const { isError, content } = await agent.callTool({ name, arguments: input });
    return isError ? content[0].text : undefined;
  };
  const useSkills = async () => {
    for (const { name: skill_name, files } of skillsToOpen()) {
      const failure =
        (await failureOf("use_skill", { skill_name })) ??
        (await failureOf("read_resource", { skill_name, resource_uri: files.at(-1).uri }));
      if (failure) return failure;
    }
  };
  try {
    return (
      (await failureOf("use_skill", { skill_name: "s" })) ??
      (await useSkills()) ??
      (await failureOf("execute_code", { code: ["import json", ...statements()].join("\n") }))
    );
  } finally {
    await agent.close();
  }
}

/** Gives the text of its failure, if it fails. */
async function logIn(scope) {
  const args = [PRODUCT, "auth", "s", "--config", config, "--no-browser", ...(scope ? ["--scope", scope] : [])];
  const command = spawn(process.execPath, args, { env });
  createInterface({ input: command.stdout }).on("line", (line) => /^http:\/\/localhost:/.test(line) && fetch(line));
  const [[code], complaint] = await Promise.all([once(command, "close"), text(command.stderr)]);
  return code === 0 ? undefined : complaint;
}

let failure = await useServer();
for (let count = 0; failure?.includes("Run: skillful-mcp auth") && count < MOST_LOG_INS; count++) {
  const [, quoted, bare] = /--scope (?:'([^']*)'|([^\s)]+))/.exec(failure) ?? [];
  failure = (await logIn(quoted ?? bare)) ?? (await useServer());
}
if (failure) console.error(failure);
process.exit(failure ? 1 : 0);
