import { fileURLToPath } from "node:url";
import { Client, type ClientCapabilities, StreamableHTTPClientTransport } from "@modelcontextprotocol/client";
import { StdioServerTransport } from "@modelcontextprotocol/server/stdio";
import { onTestFinished } from "vitest";
import type { Answer } from "../../src/caller.js";
import type { Product } from "../fixtures/product.js";
import type { Workspace } from "../fixtures/workspace.js";

const RELAY_SERVER = fileURLToPath(new URL("../fixtures/relay-server.mjs", import.meta.url));

/** An `mcp.json` entry. `args` are the server's name and era, and perhaps `deaf`. */
export const relayServer = (args: string, entry: object = {}): object => ({
  command: process.execPath,
  args: [RELAY_SERVER, ...args.split(" ")],
  ...entry,
});

export async function serve(
  space: Workspace,
  transport: string,
  mcpServers: object,
  settings?: object,
): Promise<Product> {
  if (transport === "http") return space.listen(mcpServers, { settings });
  return space.spawn(["--config", space.file({ mcpServers, settings })]);
}

interface Offers {
  readonly era: string;
  readonly token?: string;
  readonly roots?: string[];
  readonly capabilities?: ClientCapabilities;
}

/** An SDK client that offers roots, a model and a person, and keeps what it hears. */
export class RelayClient {
  readonly client: Client;
  readonly logs: string[] = [];
  readonly changes: string[] = [];
  answer: Answer = { action: "accept" };
  private meta = {};

  private constructor(readonly offers: Offers) {
    const { era, roots, capabilities = { elicitation: {}, sampling: {} } } = offers;
    const client = new Client(
      { name: "test", version: "1" },
      {
        capabilities: { ...capabilities, ...(roots && { roots: {} }) },
        versionNegotiation: era === "2026" ? { mode: { pin: "2026-07-28" } } : undefined,
      },
    );
    if (roots) client.setRequestHandler("roots/list", () => ({ roots: roots.map((uri) => ({ uri })) }));
    if (capabilities.elicitation) client.setRequestHandler("elicitation/create", () => this.answer);
    if (capabilities.sampling) {
      client.setRequestHandler("sampling/createMessage", ({ params }) => ({
        role: "assistant",
        model: "test",
        content: { type: "text", text: `brief, with context ${params.includeContext}` },
      }));
    }
    client.setNotificationHandler(
      "notifications/message",
      ({ params }) => void this.logs.push(`${params.logger}: ${params.data}`),
    );
    client.setNotificationHandler("notifications/prompts/list_changed", () => void this.changes.push("prompts"));
    client.setNotificationHandler("notifications/tools/list_changed", () => void this.changes.push("tools"));
    this.client = client;
  }

  static async connect(product: Product, offers: Offers): Promise<RelayClient> {
    const made = new RelayClient(offers);
    const requestInit = { headers: offers.token ? { authorization: `Bearer ${offers.token}` } : undefined };
    const transport = product.url
      ? new StreamableHTTPClientTransport(product.url, { requestInit })
      : new StdioServerTransport(product.child.stdout, product.child.stdin);
    await product.unlessExited(made.client.connect(transport));
    onTestFinished(() => made.client.close());
    if (offers.era === "2026") await made.client.listen({ promptsListChanged: true, toolsListChanged: true });
    return made;
  }

  async hearLogs(level: "debug" | "warning"): Promise<void> {
    if (this.offers.era === "2026") this.meta = { "io.modelcontextprotocol/logLevel": level };
    else await this.client.setLoggingLevel(level);
  }

  async text(name: string, input: Record<string, unknown> = {}, meta: object = {}): Promise<string> {
    const { content } = await this.client.callTool({ name, arguments: input, _meta: { ...this.meta, ...meta } });
    return content.map((block) => (block.type === "text" ? block.text : JSON.stringify(block))).join("\n");
  }

  run(code: string, meta?: object): Promise<string> {
    return this.text("execute_code", { code }, meta);
  }

  /** Waits for these servers, however slowly they start. */
  async open(...skills: string[]): Promise<void> {
    for (const skill_name of skills) await this.text("use_skill", { skill_name });
  }

  async promptNames(): Promise<string[]> {
    return (await this.client.listPrompts()).prompts.map(({ name }) => name);
  }
}
