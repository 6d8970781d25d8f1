import type { IncomingMessage, ServerResponse } from "node:http";
import { toNodeHandler, toWebRequest } from "@modelcontextprotocol/node";
import { createMcpHandler, isLegacyRequest, type McpHttpHandler } from "@modelcontextprotocol/server";
import type { LazyApp } from "../../app/lazy-app.js";
import { log } from "../../logging/log.js";
import { ProxyServer } from "../mcp-server.js";
import { ListChanges } from "../relay/list-changes.js";
import { ResumableCalls } from "../relay/resumable-calls.js";
import type { Authentication } from "./authentication.js";
import { readJsonBody } from "./body.js";
import { checkHost, checkOrigin } from "./browser-guard.js";
import type { ListenAddress } from "./listen-address.js";
import { Refusal, sendJson } from "./refusal.js";
import { McpSessions } from "./sessions.js";

const MCP_PATHS = ["/mcp", "/mcp/", "/"];
const MCP_METHODS = ["GET", "POST", "DELETE"];

/** Takes each HTTP request through the guards, to the part that speaks its era of the protocol. */
export class Router {
  private readonly sessions: McpSessions;
  private readonly changes: ListChanges;
  private readonly resumableCalls = new ResumableCalls();
  /** One for each caller, since a handler announces a change to all who listen on it. */
  private readonly sessionless = new Map<string, McpHttpHandler>();

  constructor(
    private readonly app: LazyApp,
    private readonly listenAddress: ListenAddress,
    private readonly authentication: Authentication,
  ) {
    this.changes = new ListChanges(app);
    this.sessions = new McpSessions(app, this.changes);
  }

  async handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    try {
      await this.route(request, response);
    } catch (error) {
      const refusal = error instanceof Refusal ? error : new Refusal(500, "Internal error in skillful-mcp.");
      // A parser's message may quote the body, and logs hold no values.
      const cause = refusal.status === 400 ? "malformed request" : refusal.message;
      if (refusal === error) log.warn("request refused", { status: refusal.status, cause });
      else log.error("internal error", { stack: error instanceof Error ? error.stack : String(error) });
      if (response.headersSent) response.destroy();
      else refusal.send(response);
    }
  }

  async close(): Promise<void> {
    await Promise.all([this.sessions.close(), ...Array.from(this.sessionless.values(), (handler) => handler.close())]);
  }

  private async route(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { method = "", url = "" } = request;
    const [path] = url.split("?", 1);
    // Before the guards, since probes have no token and use any name for us. It tells nothing about the skills.
    if (path === "/healthz") return this.reportHealth(response);

    const settings = this.app.config.settings.http;
    checkHost(request, this.listenAddress, settings);
    checkOrigin(request, response, settings);
    if (!MCP_PATHS.includes(path)) throw new Refusal(404, "There is nothing here. MCP is served at /mcp.");
    if (method === "OPTIONS") return void response.writeHead(204).end();
    const callerName = this.authentication.identify(request.headers.authorization, settings.tokens);
    if (!MCP_METHODS.includes(method))
      throw new Refusal(405, `MCP does not use ${method}.`, { headers: { allow: MCP_METHODS.join(", ") } });

    const body = method === "POST" ? await readJsonBody(request, settings.maxBodyBytes) : undefined;
    if (body === undefined || (await isLegacyRequest(await toWebRequest(request, body), body)))
      return this.sessions.handle(request, response, body, callerName);
    const handler = this.sessionlessFor(callerName);
    const serve = toNodeHandler({ fetch: (web) => handler.fetch(web, { parsedBody: body }) });
    return serve(request, response, body);
  }

  private sessionlessFor(callerName: string): McpHttpHandler {
    const { app, changes, resumableCalls } = this;
    const handler =
      this.sessionless.get(callerName) ??
      createMcpHandler(() => new ProxyServer(app, callerName, resumableCalls), {
        legacy: "reject",
        maxSubscriptions: app.config.settings.http.maxSessions,
        bus: {
          // Changes come from the catalog, and never through the handler.
          publish() {},
          subscribe: (listener) => changes.listen(callerName, (list) => listener({ kind: `${list}_list_changed` })),
        },
        onerror: (error) => log.debug("protocol error", { cause: error.message }),
      });
    this.sessionless.set(callerName, handler);
    return handler;
  }

  private reportHealth(response: ServerResponse): void {
    const [code, status] = this.app.isStopping ? [503, "stopping"] : [200, "ok"];
    sendJson(response, code, { status }, { "cache-control": "no-store" });
  }
}
