import { serveStdio } from "@modelcontextprotocol/server/stdio";
import type { LazyApp } from "../app/lazy-app.js";
import { defaultCaller } from "../caller.js";
import { log } from "../logging/log.js";
import { harmlessConsole } from "../logging/output.js";
import type { Front } from "./front.js";
import { ProxyServer } from "./mcp-server.js";
import { ListChanges } from "./relay/list-changes.js";
import { ResumableCalls } from "./relay/resumable-calls.js";
import { StdioTransport } from "./stdio-transport.js";

/** Clients kill a server about two seconds after closing its input, and ours has processes of its own to end first. */
const GRACE_MS = 500;

export function openStdio(app: LazyApp): Front {
  // One stray `console.log` in a dependency would corrupt the protocol.
  globalThis.console = harmlessConsole("stderr");
  if (process.stdin.isTTY) log.info("waiting for an MCP client on stdin; --help lists the other commands");
  const transport = new StdioTransport(process.stdin, process.stdout);
  const resumableCalls = new ResumableCalls(transport);
  const changes = new ListChanges(app);
  const { close } = serveStdio(
    ({ era }) => {
      const server = new ProxyServer(app, defaultCaller.name, era === "modern" ? resumableCalls : undefined);
      changes.announceOn(server, defaultCaller.name);
      return server;
    },
    {
      transport,
      onerror: (error) => log.debug("protocol error", { cause: error.message }),
    },
  );
  return { ended: transport.ended, graceMs: () => GRACE_MS, close };
}
