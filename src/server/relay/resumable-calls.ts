import { randomUUID } from "node:crypto";
import { setMaxListeners } from "node:events";
import {
  type CallToolResult,
  CLIENT_CAPABILITIES_META_KEY,
  type ClientCapabilities,
  INVALID_PARAMS,
  type InputRequests,
  type InputRequiredResult,
  inputRequired,
  ProtocolError,
  type ServerContext,
  specTypeSchemas,
} from "@modelcontextprotocol/server";
import type { Answer, Caller, Question, RequestContext } from "../../caller.js";
import { ANSWER_TIMEOUT_MS, canShow, forwarded, ProgressReporter } from "./client-line.js";

type Run = (request: RequestContext) => Promise<CallToolResult>;

interface OpenQuestion {
  readonly question: Question;
  settle(answer: Answer | undefined): void;
}

/**
 * Runs tools for clients of the 2026 protocol. There a server asks by answering `input_required`, and the client sends
 * the whole call again with the answers. The tool must not start twice, so it waits here, behind `requestState`.
 */
export class ResumableCalls {
  private readonly waiting = new Map<string, { call: ResumableCall; expiry: NodeJS.Timeout }>();

  /** `soleClient` stands for the client of a transport that has only one. Elsewhere no two calls are known to share one. */
  constructor(private readonly soleClient?: object) {}

  async serve(run: Run, caller: Caller, context: ServerContext): Promise<CallToolResult | InputRequiredResult> {
    const state = context.mcpReq.requestState<string>();
    const call = state === undefined ? new ResumableCall(run, caller, this.soleClient) : this.resume(state, caller);
    const outcome = await call.round(context);
    if ("result" in outcome) return outcome.result;

    const requestState = randomUUID();
    const expire = (): void => {
      this.waiting.delete(requestState);
      call.abandon();
    };
    this.waiting.set(requestState, { call, expiry: setTimeout(expire, ANSWER_TIMEOUT_MS).unref() });
    return inputRequired({ inputRequests: outcome.questions, requestState });
  }

  private resume(state: string, caller: Caller): ResumableCall {
    const entry = this.waiting.get(state);
    if (entry?.call.caller.name !== caller.name) {
      throw new ProtocolError(
        INVALID_PARAMS,
        "No call is waiting for these answers: the requestState has expired, was used, or is from another server. " +
          "Nothing was run again.",
      );
    }
    this.waiting.delete(state);
    clearTimeout(entry.expiry);
    return entry.call;
  }
}

/** One run of a tool, across the requests that carry it. */
class ResumableCall {
  private readonly cancellation = new AbortController();
  private readonly reporter = new ProgressReporter();
  private readonly questions = new Map<string, OpenQuestion>();
  private questionCount = 0;
  private capabilities: ClientCapabilities | undefined;
  private result: Promise<CallToolResult> | undefined;
  private hasReturned = false;
  /** The request that the client has open now, and what ends its wait. */
  private current: { context: ServerContext; wake(): void } | undefined;

  constructor(
    private readonly run: Run,
    readonly caller: Caller,
    private readonly origin: object | undefined,
  ) {
    // Each of a script's concurrent calls listens.
    setMaxListeners(0, this.cancellation.signal);
  }

  /** Hands over the request's answers, and waits for the result or for more questions. */
  async round(context: ServerContext): Promise<{ result: CallToolResult } | { questions: InputRequests }> {
    const { envelope, inputResponses = {}, signal } = context.mcpReq;
    const declared: Record<string, unknown> = envelope ?? {};
    const checked = specTypeSchemas.ClientCapabilities["~standard"].validate(declared[CLIENT_CAPABILITIES_META_KEY]);
    this.capabilities = checked.issues ? undefined : checked.value;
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

  private start(context: ServerContext): Promise<CallToolResult> {
    this.current = { context, wake: () => {} };
    const result = this.run({
      caller: this.caller,
      signal: this.cancellation.signal,
      client: {
        origin: this.origin ?? this,
        isSessionless: this.origin === undefined,
        progress: (update) => {
          if (this.current) this.reporter.report(this.current.context, update);
        },
        canAsk: () => this.canAsk("form"),
        ask: (question, withdrawal) => this.ask(question, withdrawal),
      },
    });
    const finish = (): void => {
      this.hasReturned = true;
      this.current?.wake();
    };
    result.then(finish, finish);
    return result;
  }

  private canAsk(mode: Question["mode"]): boolean {
    return !this.hasReturned && !this.cancellation.signal.aborted && canShow(this.capabilities, mode);
  }

  private async ask(question: Question, withdrawal?: AbortSignal): Promise<Answer | undefined> {
    if (!this.canAsk(question.mode) || withdrawal?.aborted) return undefined;
    const key = `question-${++this.questionCount}`;
    return new Promise((resolve) => {
      const withdraw = (): void => settle(undefined);
      const settle = (answer: Answer | undefined): void => {
        this.questions.delete(key);
        withdrawal?.removeEventListener("abort", withdraw);
        resolve(answer);
      };
      withdrawal?.addEventListener("abort", withdraw);
      this.questions.set(key, { question, settle });
      // Clients allow a call only a few rounds, so questions that come together share one.
      setTimeout(() => this.current?.wake(), 10);
    });
  }

  /** A question whose answer is missing or malformed stays open, and is asked again. */
  private takeAnswers(answers: Record<string, unknown>): void {
    for (const [key, { question, settle }] of this.questions) {
      const answer = specTypeSchemas.ElicitResult["~standard"].validate(answers[key]);
      if (!answer.issues) settle(answer.value);
      else if (!canShow(this.capabilities, question.mode)) settle(undefined);
    }
  }

  private asRequests(): InputRequests {
    const requests: InputRequests = {};
    for (const [key, { question }] of this.questions)
      requests[key] = { method: "elicitation/create", params: forwarded(question) };
    return requests;
  }

  private dropQuestions(): void {
    for (const { settle } of this.questions.values()) settle(undefined);
  }
}
