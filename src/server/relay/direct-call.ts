import { randomUUID } from "node:crypto";
import { setMaxListeners } from "node:events";
import type { LoggingLevel, Server, ServerContext } from "@modelcontextprotocol/server";
import type { Caller, RequestContext } from "../../caller.js";
import { messageOf } from "../../errors/user-error.js";
import { log } from "../../logging/log.js";
import { accepts, EVENT_STREAM } from "../accept-header.js";
import { ANSWER_TIMEOUT_MS, type Channel, type ClientRequest, lineOver } from "./client-line.js";

/** No person is asked for roots, and a call waits for them. */
const ROOTS_TIMEOUT_MS = 10_000;

/** A 2025 client's connection, which keeps the level that the client has set. */
type ClientConnection = Server & { readonly logLevel?: LoggingLevel | undefined };

/** Serves a request of the 2025 protocol, in which a question is simply a request in the other direction. */
export async function callDirectly<Answer>(
  run: (request: RequestContext) => Promise<Answer>,
  caller: Caller,
  context: ServerContext,
  connection: ClientConnection,
): Promise<Answer> {
  const { signal, notify } = context.mcpReq;
  // Each of a script's concurrent calls and questions listens.
  setMaxListeners(0, signal);
  const hasStream = accepts(context.http?.req?.headers.get("accept"), EVENT_STREAM);
  let hasReturned = false;
  const isOpen = (): boolean => hasStream && !hasReturned && !signal.aborted;
  const channel: Channel = {
    origin: connection,
    capabilities: () => (isOpen() ? connection.getClientCapabilities() : undefined),
    logLevel: () => connection.logLevel,
    context: () => (isOpen() ? context : undefined),
    sendLog(params) {
      const message = { method: "notifications/message", params } as const;
      return isOpen() ? notify(message) : connection.notification(message);
    },
    send: (request, withdrawal) => send(context, withQuestionId(request), withdrawal),
  };
  try {
    return await run({ caller, signal, client: lineOver(channel, context) });
  } finally {
    hasReturned = true;
  }
}

/** A server of the 2026 protocol gives its URL questions no id, and this client requires one. */
function withQuestionId(request: ClientRequest): ClientRequest {
  if (request.method !== "elicitation/create" || request.params.mode !== "url") return request;
  return { ...request, params: { ...request.params, elicitationId: request.params.elicitationId ?? randomUUID() } };
}

async function send({ mcpReq }: ServerContext, request: ClientRequest, withdrawal?: AbortSignal): Promise<unknown> {
  const abandoned = new AbortController();
  const abandon = (): void => abandoned.abort();
  const signals = withdrawal ? [mcpReq.signal, withdrawal] : [mcpReq.signal];
  for (const signal of signals) signal.addEventListener("abort", abandon);
  try {
    const timeout = request.method === "roots/list" ? ROOTS_TIMEOUT_MS : ANSWER_TIMEOUT_MS;
    return await mcpReq.send(request, { signal: abandoned.signal, timeout });
  } catch (error) {
    log.debug("the client gave no answer", { method: request.method, cause: messageOf(error) });
    return undefined;
  } finally {
    for (const signal of signals) signal.removeEventListener("abort", abandon);
  }
}
