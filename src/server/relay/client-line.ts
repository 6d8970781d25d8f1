import {
  type ClientCapabilities,
  type LoggingLevel,
  type Progress,
  type ServerContext,
  specTypeSchemas,
} from "@modelcontextprotocol/server";
import type { Asking, ClientLine, LogMessage, Question, SamplingRequest, TraceContext } from "../../caller.js";
import { isAtLeast } from "../../caller.js";

/** How long a person has to answer a question. */
export const ANSWER_TIMEOUT_MS = 10 * 60_000;

const TRACEPARENT = /^[\da-f]{2}-[\da-f]{32}-[\da-f]{16}-[\da-f]{2}(-|$)/;

export type ClientRequest =
  | { readonly method: "elicitation/create"; readonly params: Question }
  | { readonly method: "sampling/createMessage"; readonly params: SamplingRequest }
  | { readonly method: "roots/list"; readonly params: Record<string, never> };

/** How one call reaches its client. This is all that differs between the eras. */
export interface Channel {
  /** Absent on a transport without sessions. */
  readonly origin: object | undefined;
  /** Nothing once the call has ended, since no more can then be asked. */
  capabilities(): ClientCapabilities | undefined;
  logLevel(): LoggingLevel | undefined;
  /** The request that the client has open now. */
  context(): ServerContext | undefined;
  sendLog(message: LogMessage): Promise<void> | undefined;
  /** Gives the client's answer, or `undefined` if there is none. */
  send(request: ClientRequest, signal: AbortSignal | undefined, key: string | undefined): Promise<unknown>;
}

export const ANSWER_SCHEMAS = {
  "elicitation/create": specTypeSchemas.ElicitResult["~standard"],
  "sampling/createMessage": specTypeSchemas.CreateMessageResultWithTools["~standard"],
  "roots/list": specTypeSchemas.ListRootsResult["~standard"],
} as const;

export function canShow(capabilities: ClientCapabilities | undefined, mode: Question["mode"] = "form"): boolean {
  const modes = capabilities?.elicitation;
  if (modes === undefined) return false;
  // From before there were modes, an empty declaration means forms.
  return modes[mode] !== undefined || (mode === "form" && modes.url === undefined);
}

export function canAnswer(capabilities: ClientCapabilities | undefined, { method, params }: ClientRequest): boolean {
  if (method === "elicitation/create") return canShow(capabilities, params.mode);
  if (method === "roots/list") return capabilities?.roots !== undefined;
  return (params.tools || params.toolChoice ? capabilities?.sampling?.tools : capabilities?.sampling) !== undefined;
}

/** `first` is the request that began the call. */
export function lineOver(channel: Channel, first: ServerContext): ClientLine {
  const reporter = new ProgressReporter();
  const send = async (request: ClientRequest, ...[signal, key]: Asking): Promise<unknown> =>
    canAnswer(channel.capabilities(), request) && !signal?.aborted ? channel.send(request, signal, key) : undefined;
  let roots: Promise<unknown> | undefined;
  return {
    origin: channel.origin ?? channel,
    isSessionless: channel.origin === undefined,
    trace: traceOf(first),
    progress(update) {
      const context = channel.context();
      if (context) reporter.report(context, update);
    },
    canAsk: () => canShow(channel.capabilities()),
    // A request's `_meta` and `task` only made sense on the connection that it came by.
    async ask({ _meta, task, ...params }, ...asking) {
      const method = "elicitation/create";
      return valid(ANSWER_SCHEMAS[method].validate(await send({ method, params }, ...asking)));
    },
    offers: {
      capabilities: channel.capabilities,
      logLevel: channel.logLevel,
      log(message) {
        const least = channel.logLevel();
        if (least && isAtLeast(message.level, least)) channel.sendLog(message)?.catch(() => {});
      },
      async sample({ _meta, task, ...params }, ...asking) {
        const method = "sampling/createMessage";
        // The client's context would hold what the other servers behind us have said.
        const request = { method, params: { ...params, includeContext: params.includeContext && "none" } } as const;
        return valid(ANSWER_SCHEMAS[method].validate(await send(request, ...asking)));
      },
      async roots(key) {
        // Asked once for all of a script's calls, since a 2026 client allows a call only a few rounds.
        roots ??= send({ method: "roots/list", params: {} }, undefined, key);
        return valid(ANSWER_SCHEMAS["roots/list"].validate(await roots))?.roots;
      },
    },
  };
}

const valid = <Value>(checked: { readonly value: Value } | { readonly issues: unknown }): Value | undefined =>
  "value" in checked ? checked.value : undefined;

function traceOf({ mcpReq }: ServerContext): TraceContext {
  const { traceparent, tracestate, baggage }: Record<string, unknown> = mcpReq._meta ?? {};
  // W3C Trace Context has a malformed parent dropped, and its state with it.
  const isTraced = typeof traceparent === "string" && TRACEPARENT.test(traceparent);
  return {
    ...(isTraced && { traceparent }),
    ...(isTraced && typeof tracestate === "string" && { tracestate }),
    ...(typeof baggage === "string" && { baggage }),
  };
}

/** Sends one call's progress. The protocol wants a count that always rises, but each downstream call starts its own. */
class ProgressReporter {
  private last = Number.NEGATIVE_INFINITY;

  report({ mcpReq }: ServerContext, { progress, total, message }: Progress): void {
    const progressToken = mcpReq._meta?.progressToken;
    if (progressToken === undefined || !Number.isFinite(progress)) return;
    const count = progress > this.last ? { progress, total } : { progress: this.last + 1 };
    this.last = count.progress;
    // Progress for a client that has just gone is no loss.
    mcpReq.notify({ method: "notifications/progress", params: { progressToken, ...count, message } }).catch(() => {});
  }
}
