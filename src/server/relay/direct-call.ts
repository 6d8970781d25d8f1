import { randomUUID } from "node:crypto";
import { setMaxListeners } from "node:events";
import type { CallToolResult, Server, ServerContext } from "@modelcontextprotocol/server";
import type { Answer, Caller, Question, RequestContext } from "../../caller.js";
import { messageOf } from "../../errors/user-error.js";
import { log } from "../../logging/log.js";
import { ANSWER_TIMEOUT_MS, canShow, forwarded, ProgressReporter } from "./client-line.js";

/** Runs a tool for a client of the 2025 protocol, to which a question is simply a request in the other direction. */
export async function callDirectly(
  run: (request: RequestContext) => Promise<CallToolResult>,
  caller: Caller,
  context: ServerContext,
  connection: Server,
): Promise<CallToolResult> {
  const capabilities = connection.getClientCapabilities();
  const { signal } = context.mcpReq;
  // Each of a script's concurrent calls and questions listens.
  setMaxListeners(0, signal);
  const reporter = new ProgressReporter();
  let hasReturned = false;
  const isOpen = (): boolean => !hasReturned && !signal.aborted;
  try {
    return await run({
      caller,
      signal,
      client: {
        origin: connection,
        progress: (update) => {
          if (isOpen()) reporter.report(context, update);
        },
        canAsk: () => isOpen() && canShow(capabilities),
        ask: async (question, withdrawal) =>
          isOpen() && canShow(capabilities, question.mode) ? ask(context, question, withdrawal) : undefined,
      },
    });
  } finally {
    hasReturned = true;
  }
}

async function ask(
  { mcpReq }: ServerContext,
  question: Question,
  withdrawal?: AbortSignal,
): Promise<Answer | undefined> {
  // A server of the 2026 protocol gives its URL questions no id, and this client requires one.
  const id = question.mode === "url" ? { elicitationId: question.elicitationId ?? randomUUID() } : {};
  const abandoned = new AbortController();
  const abandon = (): void => abandoned.abort();
  const signals = withdrawal ? [mcpReq.signal, withdrawal] : [mcpReq.signal];
  if (withdrawal?.aborted) return undefined;
  for (const signal of signals) signal.addEventListener("abort", abandon);
  try {
    const request = { method: "elicitation/create", params: { ...forwarded(question), ...id } } as const;
    return await mcpReq.send(request, { signal: abandoned.signal, timeout: ANSWER_TIMEOUT_MS });
  } catch (error) {
    log.debug("a question got no answer", { cause: messageOf(error) });
    return undefined;
  } finally {
    for (const signal of signals) signal.removeEventListener("abort", abandon);
  }
}
