import type {
  ClientCapabilities,
  CreateMessageRequestParams,
  CreateMessageResultWithTools,
  ElicitRequestParams,
  ElicitResult,
  LoggingLevel,
  LoggingMessageNotificationParams,
  Progress,
  Root,
} from "@modelcontextprotocol/server";

/** Whom a request comes from. Plain data, so that it can be stored with a run. */
export interface Caller {
  /** The token's name. Script sessions, stored output and runs belong to it. */
  readonly name: string;
  /** The skills that it may see and use; absent means all. */
  readonly skills?: readonly string[] | undefined;
}

/** Whoever uses stdio, the command line, HTTP without authentication, or the one unnamed token. */
export const defaultCaller: Caller = { name: "default" };

export const mayUse = (caller: Caller, skill: string): boolean => caller.skills?.includes(skill) ?? true;

export type Question = ElicitRequestParams;
export type Answer = ElicitResult;
export type SamplingRequest = CreateMessageRequestParams;
export type LogMessage = LoggingMessageNotificationParams;
/** W3C Trace Context and Baggage, under their names in `_meta`. */
export type TraceContext = Readonly<Partial<Record<"traceparent" | "tracestate" | "baggage", string>>>;
/** `signal` withdraws the request. `key` is a 2026 server's name for it, which a 2026 client is shown if it is free. */
export type Asking = [signal?: AbortSignal | undefined, key?: string | undefined];

const LOG_LEVELS = ["debug", "info", "notice", "warning", "error", "critical", "alert", "emergency"];

export const isAtLeast = (level: LoggingLevel, least: LoggingLevel): boolean =>
  LOG_LEVELS.indexOf(level) >= LOG_LEVELS.indexOf(least);

/** What an MCP client can do for a server. Like a question, a request gives `undefined` when no answer can be had. */
export interface ClientOffers {
  /** What it has declared, for as long as it can be asked. */
  capabilities(): ClientCapabilities | undefined;
  /** The lowest level that it has asked to hear of, if it has asked. */
  logLevel(): LoggingLevel | undefined;
  /** Does nothing for a message below that level. */
  log(message: LogMessage): void;
  sample(request: SamplingRequest, ...asking: Asking): Promise<CreateMessageResultWithTools | undefined>;
  roots(key?: string): Promise<readonly Root[] | undefined>;
}

/** One tool call's line to the client that made it. It behaves alike in both protocol eras and on both transports. */
export interface ClientLine {
  /** The same object for every call that is known to come from one client. */
  readonly origin: object;
  /** Its transport has no sessions, so each of its calls has an origin of its own. */
  readonly isSessionless?: boolean;
  /** Does nothing if the client asked for no progress. Several sources may report: the count sent only ever rises. */
  progress(update: Progress): void;
  /** Whether `ask` can put a form before a person now. */
  canAsk(): boolean;
  /**
   * Puts a question to the client's user; `signal` withdraws it. It never rejects, and gives `undefined` when no answer
   * can be had: the client cannot ask, has gone, or the call had already returned. A question that is already before
   * the user stays open after the call returns.
   */
  ask(question: Question, ...asking: Asking): Promise<Answer | undefined>;
  /** These are absent for a person at a terminal. */
  readonly offers?: ClientOffers;
  readonly trace?: TraceContext;
  /** Says that the call's work goes on as this background run. */
  noteRun?(id: string): void;
}

/** On whose behalf something is asked of a skill. */
export interface Requester {
  readonly caller: Caller;
  /** Aborting cancels the request downstream, and rejects with the signal's reason. */
  readonly signal?: AbortSignal | undefined;
  /** Absent where nobody is waiting, as in a background run. A server's questions are then declined. */
  readonly client?: ClientLine | undefined;
}

/** A client's call of one of our tools. */
export interface RequestContext extends Requester {
  /** Aborts when the client cancels the call or goes away, and never once the call has returned. */
  readonly signal: AbortSignal;
  readonly client: ClientLine;
}
