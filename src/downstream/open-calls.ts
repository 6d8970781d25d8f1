import {
  isSpecType,
  type JSONRPCMessage,
  RELATED_TASK_META_KEY,
  type RequestId,
  type Result,
} from "@modelcontextprotocol/client";
import type { Answer, Question } from "../caller.js";
import { Overdue } from "../errors/call-errors.js";
import { objectOf, type PlainObject } from "../json/value.js";
import { log } from "../logging/log.js";
import type { RequestSettings } from "./exchange.js";
import { DECLINED, type Exchange } from "./exchange.js";
import { CALL_NUMBER } from "./wire.js";

/**
 * The requests that one server may be working on. A 2025 server does not say which of them its own request is about,
 * and may go on with one that was given up, so these tell whose a question can be.
 */
export class OpenCalls {
  private readonly inFlight = new Map<unknown, Exchange>();
  /** Each stays until its answer comes after all, or its `timeoutSecs` have passed once more. */
  private readonly givenUp = new Map<RequestId, { exchange: Exchange; expiry: NodeJS.Timeout }>();

  constructor(private readonly skill: string) {}

  get size(): number {
    return this.inFlight.size;
  }

  add(exchange: Exchange): void {
    this.inFlight.set(exchange.number, exchange);
  }

  remove(exchange: Exchange): void {
    this.inFlight.delete(exchange.number);
    const { requestId, signal, options } = exchange;
    if (!signal.aborted || requestId === undefined) return;
    const expiry = setTimeout(() => this.givenUp.delete(requestId), options.timeoutSecs * 1000).unref();
    this.givenUp.set(requestId, { exchange, expiry });
  }

  /** The last look at a message before it is written. Throws `Overdue` for a call that must not leave any more. */
  noteLeaving(message: JSONRPCMessage): void {
    if (!("method" in message && "id" in message)) return;
    const exchange = this.inFlight.get(message.params?.[CALL_NUMBER]);
    if (!exchange) return;
    const { sendBy = Number.POSITIVE_INFINITY } = exchange.options;
    if (exchange.requestId === undefined && Date.now() > sendBy) throw new Overdue("The call was held up.");
    exchange.requestId = message.id;
  }

  /** Says whether the message is the answer to a call that was given up. */
  noteArrival(message: JSONRPCMessage): boolean {
    if ("method" in message) {
      if (message.method === "notifications/progress") this.noteTaskProgress(message.params);
      return false;
    }
    if (message.id === undefined) return false;
    clearTimeout(this.givenUp.get(message.id)?.expiry);
    return this.givenUp.delete(message.id);
  }

  /** A call's progress token serves for the life of its task, but the SDK forgets it at the first answer. */
  private noteTaskProgress(params: unknown): void {
    if (!isSpecType.ProgressNotificationParams(params)) return;
    for (const exchange of this.inFlight.values()) {
      if (exchange.taskId !== undefined && exchange.requestId === params.progressToken) exchange.noteProgress(params);
    }
  }

  /** Puts a server's question to the client whose it is, and declines it if that is not certain. */
  async ask(question: Question, meta: PlainObject, withdrawn: AbortSignal): Promise<Answer> {
    const answer = await this.putToOwner(meta, (exchange) => exchange.ask(question, withdrawn));
    return answer ?? aboutSameTask(DECLINED, meta);
  }

  /** Puts a server's request to the client whose it is. There is no answer if that is not certain. */
  async putToOwner<Given extends Result>(
    meta: PlainObject,
    put: (exchange: Exchange) => Promise<Given | undefined>,
  ): Promise<Given | undefined> {
    const owner = this.ownerOf(meta);
    const waiting = this.mayBeMeant(this.inFlight.values(), meta);
    if (!owner) {
      const warning = "A question was declined, since it could have been meant for any of several clients.";
      if (waiting.length > 0) log.warn(warning, { skill: this.skill });
      return undefined;
    }
    const answer = put(owner);
    for (const other of waiting) if (other !== owner) other.whileAsking(answer).catch(() => {});
    return answer.then((given) => given && aboutSameTask(given, meta));
  }

  /** An open call of the client that a server's message is for, if all the calls that it may be about are one client's. */
  ownerOf(meta: PlainObject): Exchange | undefined {
    const waiting = this.mayBeMeant(this.inFlight.values(), meta);
    const chosen = waiting.findLast(({ isAsking }) => !isAsking) ?? waiting.at(-1);
    const all = [...waiting, ...this.mayBeMeant(this.abandoned(), meta)];
    return chosen && all.every((other) => isSameClient(other.options, chosen.options)) ? chosen : undefined;
  }

  /** The call that a message says it is about. Only a task or Streamable HTTP tells. */
  numberIn(meta: PlainObject): unknown {
    const { taskId } = objectOf(meta[RELATED_TASK_META_KEY]);
    const known = taskId === undefined ? [] : [...this.inFlight.values(), ...this.abandoned()];
    return known.find((exchange) => exchange.taskId === taskId)?.number ?? meta[CALL_NUMBER];
  }

  private mayBeMeant(exchanges: Iterable<Exchange>, meta: PlainObject): Exchange[] {
    const named = this.numberIn(meta);
    return [...exchanges].filter(({ number, options }) => options.caller && (named === undefined || number === named));
  }

  private abandoned(): Exchange[] {
    return Array.from(this.givenUp.values(), ({ exchange }) => exchange);
  }
}

function aboutSameTask<Given extends Result>(answer: Given, meta: PlainObject): Given {
  const { taskId } = objectOf(meta[RELATED_TASK_META_KEY]);
  return taskId === undefined ? answer : { ...answer, _meta: { ...answer._meta, [RELATED_TASK_META_KEY]: { taskId } } };
}

const isSameClient = (one: RequestSettings, other: RequestSettings): boolean =>
  one.caller?.name === other.caller?.name && one.client?.origin === other.client?.origin;
