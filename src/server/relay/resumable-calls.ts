import { randomUUID } from "node:crypto";
import { setMaxListeners } from "node:events";
import { isDeepStrictEqual } from "node:util";
import {
  CLIENT_CAPABILITIES_META_KEY,
  type ClientCapabilities,
  INVALID_PARAMS,
  type InputRequests,
  type InputRequiredResult,
  inputRequired,
  isSpecType,
  LOG_LEVEL_META_KEY,
  type LoggingLevel,
  ProtocolError,
  type ServerContext,
  specTypeSchemas,
} from "@modelcontextprotocol/server";
import type { Caller, RequestContext } from "../../caller.js";
import { objectOf } from "../../json/value.js";
import {
  ANSWER_SCHEMAS,
  ANSWER_TIMEOUT_MS,
  type Channel,
  type ClientRequest,
  canAnswer,
  lineOver,
} from "./client-line.js";

type Run<Answer> = (request: RequestContext) => Promise<Answer>;

interface OpenQuestion {
  readonly request: ClientRequest;
  settle(answer: unknown): void;
}

/** What the client of a 2026 request says that it can do. */
export function declaredCapabilities({ mcpReq }: ServerContext): ClientCapabilities | undefined {
  const declared = objectOf(mcpReq.envelope)[CLIENT_CAPABILITIES_META_KEY];
  const checked = specTypeSchemas.ClientCapabilities["~standard"].validate(declared);
  return checked.issues ? undefined : checked.value;
}

/**
 * Serves requests of the 2026 protocol. There a server asks by answering `input_required`, and the client sends the
 * whole call again with the answers. The work must not start twice, so it waits here, behind `requestState`.
 */
export class ResumableCalls {
  private readonly waiting = new Map<string, { call: ResumableCall; subject: unknown; expiry: NodeJS.Timeout }>();

  /** `soleClient` stands for the client of a transport that has only one. Elsewhere no two calls are known to share one. */
  constructor(private readonly soleClient?: object) {}

  /** `about` is what the request names and its arguments, which every later round must repeat. */
  async serve<Answer>(
    run: Run<Answer>,
    caller: Caller,
    context: ServerContext,
    about: unknown,
  ): Promise<Answer | InputRequiredResult> {
    const state = context.mcpReq.requestState<string>();
    const subject = [context.mcpReq.method, about];
    const call =
      state === undefined ? new ResumableCall(run, caller, this.soleClient) : this.resume(state, caller, subject);
    const outcome = await call.round(context);
    // A call is resumed only by the method that began it, so its result is of this kind.
    if ("result" in outcome) return outcome.result as Answer;

    const requestState = randomUUID();
    const expire = (): void => {
      this.waiting.delete(requestState);
      call.abandon();
    };
    this.waiting.set(requestState, { call, subject, expiry: setTimeout(expire, ANSWER_TIMEOUT_MS).unref() });
    return inputRequired({ inputRequests: outcome.questions, requestState });
  }

  /** For a method that has no `input_required`, so that nothing can be asked. */
  serveAtOnce<Answer>(run: Run<Answer>, caller: Caller, context: ServerContext): Promise<Answer> {
    const nothing = (): undefined => undefined;
    const channel: Channel = {
      origin: this.soleClient,
      capabilities: nothing,
      logLevel: nothing,
      context: () => context,
      sendLog: nothing,
      send: async () => undefined,
    };
    return run({ caller, signal: context.mcpReq.signal, client: lineOver(channel, context) });
  }

  private resume(state: string, caller: Caller, subject: unknown): ResumableCall {
    const entry = this.waiting.get(state);
    if (entry?.call.caller.name !== caller.name) {
      throw new ProtocolError(
        INVALID_PARAMS,
        "No call is waiting for these answers: the requestState has expired, was used, or is from another server. " +
          "Nothing was run again.",
      );
    }
    if (!isDeepStrictEqual(entry.subject, subject)) {
      throw new ProtocolError(
        INVALID_PARAMS,
        "This requestState belongs to a request with another name or other arguments. Nothing was run again.",
      );
    }
    this.waiting.delete(state);
    clearTimeout(entry.expiry);
    return entry.call;
  }
}

/** One piece of work, across the requests that carry it. */
class ResumableCall {
  private readonly cancellation = new AbortController();
  private readonly questions = new Map<string, OpenQuestion>();
  /** No key serves twice, or a late answer could be taken for another question's. */
  private readonly usedKeys = new Set<string>();
  private capabilities: ClientCapabilities | undefined;
  private logLevel: LoggingLevel | undefined;
  private result: Promise<unknown> | undefined;
  private hasReturned = false;
  /** The request that the client has open now, and what ends its wait. */
  private current: { context: ServerContext; wake(): void } | undefined;

  constructor(
    private readonly run: Run<unknown>,
    readonly caller: Caller,
    private readonly origin: object | undefined,
  ) {
    // Each of a script's concurrent calls listens.
    setMaxListeners(0, this.cancellation.signal);
  }

  /** Hands over the request's answers, and waits for the result or for more questions. */
  async round(context: ServerContext): Promise<{ result: unknown } | { questions: InputRequests }> {
    const { envelope, inputResponses = {}, signal } = context.mcpReq;
    const level = objectOf(envelope)[LOG_LEVEL_META_KEY];
    this.logLevel = isSpecType.LoggingLevel(level) ? level : undefined;
    this.capabilities = declaredCapabilities(context);
    this.takeAnswers(inputResponses);

    // The signal also fires when the round's connection closes normally, so it is heeded only while the round lasts.
    const abandon = (): void => this.abandon();
    signal.addEventListener("abort", abandon);
    if (signal.aborted) abandon();
    try {
      this.result ??= this.start(context);
      while (!this.hasReturned && this.questions.size === 0) {
        await new Promise<void>((wake) => {
          this.current = { context, wake };
        });
      }
      if (!this.hasReturned) return { questions: this.asRequests() };
      this.dropQuestions();
      return { result: await this.result };
    } finally {
      this.current = undefined;
      signal.removeEventListener("abort", abandon);
    }
  }

  abandon(): void {
    if (!this.hasReturned) this.cancellation.abort();
    this.dropQuestions();
  }

  private start(context: ServerContext): Promise<unknown> {
    this.current = { context, wake: () => {} };
    const { signal } = this.cancellation;
    const channel: Channel = {
      origin: this.origin,
      capabilities: () => (this.hasReturned || signal.aborted ? undefined : this.capabilities),
      logLevel: () => this.logLevel,
      context: () => this.current?.context,
      sendLog: (params) => this.current?.context.mcpReq.notify({ method: "notifications/message", params }),
      send: (request, withdrawal, key) => this.ask(request, withdrawal, key),
    };
    const result = this.run({ caller: this.caller, signal, client: lineOver(channel, context) });
    const finish = (): void => {
      this.hasReturned = true;
      this.current?.wake();
    };
    result.then(finish, finish);
    return result;
  }

  private ask(request: ClientRequest, withdrawal: AbortSignal | undefined, wanted?: string): Promise<unknown> {
    let key = wanted;
    for (let count = this.usedKeys.size + 1; !key || this.usedKeys.has(key); count++) key = `question-${count}`;
    this.usedKeys.add(key);
    return new Promise((resolve) => {
      const withdraw = (): void => settle(undefined);
      const settle = (answer: unknown): void => {
        this.questions.delete(key);
        withdrawal?.removeEventListener("abort", withdraw);
        resolve(answer);
      };
      withdrawal?.addEventListener("abort", withdraw);
      this.questions.set(key, { request, settle });
      // Clients allow a call only a few rounds, so questions that come together share one.
      setTimeout(() => this.current?.wake(), 10);
    });
  }

  /** A question whose answer is missing or malformed stays open, and is asked again. */
  private takeAnswers(answers: Record<string, unknown>): void {
    for (const [key, { request, settle }] of this.questions) {
      if (!ANSWER_SCHEMAS[request.method].validate(answers[key]).issues) settle(answers[key]);
      else if (!canAnswer(this.capabilities, request)) settle(undefined);
    }
  }

  private asRequests(): InputRequests {
    return Object.fromEntries(Array.from(this.questions, ([key, { request }]) => [key, request]));
  }

  private dropQuestions(): void {
    for (const { settle } of this.questions.values()) settle(undefined);
  }
}
