import type { ElicitRequestParams, ElicitResult, Progress } from "@modelcontextprotocol/server";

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
  ask(question: Question, signal?: AbortSignal): Promise<Answer | undefined>;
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
