import type { JSONRPCMessage, RequestId } from "@modelcontextprotocol/client";
import type { Answer, Question } from "../caller.js";
import { Overdue } from "../errors/call-errors.js";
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

  noteArrival(message: JSONRPCMessage): void {
    if ("method" in message || message.id === undefined) return;
    clearTimeout(this.givenUp.get(message.id)?.expiry);
    this.givenUp.delete(message.id);
  }

  /**
   * Puts a server's question to the client whose it is, and declines it if that is not certain. `callNumber` is known
   * only over Streamable HTTP. Elsewhere any open call may be meant, so they must all be from one client.
   */
  async ask(question: Question, callNumber: unknown, withdrawn: AbortSignal): Promise<Answer> {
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
