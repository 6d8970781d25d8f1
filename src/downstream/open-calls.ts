import { isSpecType, type JSONRPCMessage, RELATED_TASK_META_KEY, type RequestId } from "@modelcontextprotocol/client";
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
    const { taskId } = objectOf(meta[RELATED_TASK_META_KEY]);
    if (taskId === undefined) return this.askAbout(meta[CALL_NUMBER], question, withdrawn);
    const known = [...this.inFlight.values(), ...Array.from(this.givenUp.values(), ({ exchange }) => exchange)];
    const callNumber = known.find((exchange) => exchange.taskId === taskId)?.number ?? meta[CALL_NUMBER];
    const answer = await this.askAbout(callNumber, question, withdrawn);
    return { ...answer, _meta: { ...answer._meta, [RELATED_TASK_META_KEY]: { taskId } } };
  }

  /** Only a task or Streamable HTTP gives `callNumber`. Without it any open call may be meant, so all must be one client's. */
  private async askAbout(callNumber: unknown, question: Question, withdrawn: AbortSignal): Promise<Answer> {
    const mayBeMeant = ({ number, options }: Exchange): boolean =>
      options.caller !== undefined && (callNumber === undefined || number === callNumber);
    const waiting = [...this.inFlight.values()].filter(mayBeMeant);
    const chosen = waiting.findLast(({ isAsking }) => !isAsking) ?? waiting.at(-1);
    if (!chosen) return DECLINED;
    const abandoned = Array.from(this.givenUp.values(), ({ exchange }) => exchange).filter(mayBeMeant);
    if (![...waiting, ...abandoned].every((other) => isSameClient(other.options, chosen.options))) {
      log.warn("A question was declined, since it could have been meant for any of several clients.", {
        skill: this.skill,
      });
      return DECLINED;
    }
    const answer = chosen.ask(question, withdrawn);
    for (const other of waiting) if (other !== chosen) void other.whileAsking(answer);
    return answer;
  }
}

const isSameClient = (one: RequestSettings, other: RequestSettings): boolean =>
  one.caller?.name === other.caller?.name && one.client?.origin === other.client?.origin;
