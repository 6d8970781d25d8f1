// A server with one tool, which answers with as many rows of JSON as it is asked for, of 32 characters each.
import { McpServer } from "@modelcontextprotocol/server";
import { StdioServerTransport } from "@modelcontextprotocol/server/stdio";
import { z } from "zod";

const ROW = '{"id":1234,"name":"some words"}';

const server = new McpServer({ name: "rows", version: "1" });
server.registerTool("rows", { inputSchema: z.object({ count: z.number() }) }, async ({ count }) => ({
  content: [{ type: "text", text: `[${Array(count).fill(ROW)}]` }],
}));
await server.connect(new StdioServerTransport());
