import { randomUUID } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import {
  isInitializeRequest,
  isSpecType,
  WebStandardStreamableHTTPServerTransport,
} from "@modelcontextprotocol/server";
import type { LazyApp } from "../../app/lazy-app.js";
import { ProxyServer } from "../mcp-server.js";
import type { ListChanges } from "../relay/list-changes.js";
import { serveAccepted } from "./accepted-types.js";
import { Refusal, unavailable } from "./refusal.js";

/** The code that the SDKs give to an unknown session. */
const SESSION_NOT_FOUND = -32001;
/** Many clients leave without ending their session. One that is unused for this long makes room for a newcomer. */
const FORSAKEN_MS = 60_000;

interface McpSession {
  readonly id: string;
  readonly callerName: string;
  readonly transport: WebStandardStreamableHTTPServerTransport;
  /** Its requests that are not answered yet, and its event stream. */
  openRequests: number;
  lastUsed: number;
  expiry?: NodeJS.Timeout;
  hasSentBatch: boolean;
}

/** Serves clients of the 2025 protocol, whose cancellations and answers find their call through a session. */
export class McpSessions {
  private readonly sessions = new Map<string, McpSession>();

  constructor(
    private readonly app: LazyApp,
    private readonly changes: ListChanges,
  ) {}

  async handle(request: IncomingMessage, response: ServerResponse, body: unknown, callerName: string): Promise<void> {
    const id = request.headers["mcp-session-id"];
    // The protocol's way to say that there is no stream here. Some clients ask for one before they initialize.
    if (id === undefined && request.method !== "POST")
      throw new Refusal(405, `${request.method} needs an Mcp-Session-Id header.`, { headers: { allow: "POST" } });
    // A client whose session has expired may still name it when it starts over.
    const session = isInitializeRequest(body) ? await this.open(callerName) : this.find(id, callerName);
    this.holdUntilClosed(session, response);
    session.hasSentBatch ||= Array.isArray(body);
    try {
      await serveAccepted(session.transport, request, response, body);
    } finally {
      if (session.transport.sessionId === undefined) await session.transport.close();
    }
    // A cancelled request is never answered, so its stream would stay open. In a batch, others still need the stream.
    if (!session.hasSentBatch && isSpecType.CancelledNotification(body) && body.params.requestId !== undefined)
      session.transport.closeSSEStream(body.params.requestId);
  }

  async close(): Promise<void> {
    await Promise.all([...this.sessions.values()].map(({ transport }) => transport.close()));
  }

  private find(id: string | string[] | undefined, callerName: string): McpSession {
    if (typeof id !== "string") throw new Refusal(400, "Send 'initialize' first, then its Mcp-Session-Id header.");
    const session = this.sessions.get(id);
    if (session?.callerName === callerName) return session;
    throw new Refusal(404, "Session not found: it may have expired. Send 'initialize' again.", {
      code: SESSION_NOT_FOUND,
    });
  }

  private async open(callerName: string): Promise<McpSession> {
    if (this.app.isStopping) throw unavailable("The server is shutting down.");
    this.makeRoom();
    const id = randomUUID();
    const transport = new WebStandardStreamableHTTPServerTransport({ sessionIdGenerator: () => id });
    const session: McpSession = {
      id,
      callerName,
      transport,
      openRequests: 0,
      lastUsed: Date.now(),
      hasSentBatch: false,
    };
    this.sessions.set(id, session);
    const server = new ProxyServer(this.app, callerName);
    server.onclose = () => {
      this.sessions.delete(id);
      clearTimeout(session.expiry);
    };
    this.changes.announceOn(server, callerName);
    await server.connect(transport);
    return session;
  }

  private makeRoom(): void {
    const { maxSessions } = this.app.config.settings.http;
    if (this.sessions.size < maxSessions) return;
    const [oldest] = [...this.sessions.values()]
      .filter(({ openRequests, lastUsed }) => openRequests === 0 && lastUsed < Date.now() - FORSAKEN_MS)
      .sort((a, b) => a.lastUsed - b.lastUsed);
    if (!oldest) throw unavailable(`${maxSessions} MCP sessions are open already (settings.http.maxSessions).`);
    this.sessions.delete(oldest.id);
    void oldest.transport.close();
  }

  private holdUntilClosed(session: McpSession, response: ServerResponse): void {
    const release = (): void => {
      session.lastUsed = Date.now();
      if (--session.openRequests > 0 || !this.sessions.has(session.id)) return;
      const idleMs = this.app.config.settings.http.sessionIdleSecs * 1000;
      session.expiry = setTimeout(() => void session.transport.close(), idleMs).unref();
    };
    session.openRequests++;
    clearTimeout(session.expiry);
    if (response.destroyed) release();
    else response.once("close", release);
  }
}
