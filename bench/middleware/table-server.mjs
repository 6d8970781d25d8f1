// A server with one tool, which answers with as many rows as it is asked for. They differ, as a real table's do.
import { McpServer } from "@modelcontextprotocol/server";
import { StdioServerTransport } from "@modelcontextprotocol/server/stdio";
import { z } from "zod";

const row = (_, id) => ({ id, name: `customer ${id}`, total: id * 1.25, open: id % 3 === 0, tags: ["a", "b"] });

const server = new McpServer({ name: "table", version: "1" });
server.registerTool("rows", { inputSchema: z.object({ count: z.number() }) }, ({ count }) => ({
  content: [{ type: "text", text: JSON.stringify(Array.from({ length: count }, row)) }],
}));
await server.connect(new StdioServerTransport());
