import { setMaxListeners } from "node:events";
import type { ElicitRequestParams, ElicitResult, Progress, RequestId } from "@modelcontextprotocol/client";
import type { ClientLine, Requester } from "../caller.js";
import type { Relayed } from "../config/config.js";
import { unlessAborted } from "../waiting/patience.js";

export const DECLINED: ElicitResult = { action: "decline" };

/** A request without a caller is made for the catalog, so no question is about it. */
export interface RequestSettings extends Partial<Requester> {
  readonly timeoutSecs: number;
  /** In epoch milliseconds. A tool call that has not left by then fails with `Overdue`. */
  readonly sendBy?: number | undefined;
}

/** One request in flight: its time limit, its cancellation, and the questions that the server asks about it. */
export class Exchange {
  hasTimedOut = false;
  /** The id under which a tool call last left. */
  requestId: RequestId | undefined;
  /** The task that the server made of the call. */
  taskId: string | undefined;
  private openQuestions = 0;
  private readonly controller = new AbortController();
  private readonly timer: NodeJS.Timeout;
  private readonly cancel = (): void => this.controller.abort("cancelled");

  constructor(
    readonly number: number,
    readonly options: RequestSettings,
    readonly relayed: Relayed,
  ) {
    // Each of the requests that a server makes at once listens.
    setMaxListeners(0, this.controller.signal);
    this.timer = setTimeout(() => {
      if (this.openQuestions > 0) return;
      this.hasTimedOut = true;
      this.controller.abort("timed out");
    }, options.timeoutSecs * 1000);
    options.signal?.addEventListener("abort", this.cancel, { once: true });
  }

  get signal(): AbortSignal {
    return this.controller.signal;
  }

  get isAsking(): boolean {
    return this.openQuestions > 0;
  }

  /** Starts the time limit afresh. */
  noteLife(): void {
    this.timer.refresh();
  }

  noteProgress({ progress, total, message }: Progress): void {
    this.noteLife();
    this.options.client?.progress({ progress, total, message });
  }

  /** Time spent waiting for a person does not count. */
  async whileAsking<Answer>(answer: Promise<Answer>): Promise<Answer> {
    this.openQuestions++;
    try {
      return await answer;
    } finally {
      this.openQuestions--;
      this.noteLife();
    }
  }

  /** Puts a question to the caller's user. `withdrawn` aborts if the server takes it back. */
  async ask(question: ElicitRequestParams, withdrawn?: AbortSignal, key?: string): Promise<ElicitResult> {
    return this.consult((client, signal) => client.ask(question, signal, key), withdrawn).then(
      (given) => given ?? DECLINED,
      () => ({ action: "cancel" }),
    );
  }

  /** Waits for the client's answer to a request, if there is a client. Rejects if the call or the request ends first. */
  async consult<Answer>(
    send: (client: ClientLine, signal: AbortSignal) => Promise<Answer> | undefined,
    withdrawn?: AbortSignal,
  ): Promise<Answer | undefined> {
    const { client } = this.options;
    const signal = withdrawn ? AbortSignal.any([this.signal, withdrawn]) : this.signal;
    const answer = client && send(client, signal);
    return answer && this.whileAsking(unlessAborted(answer, signal));
  }

  end(): void {
    clearTimeout(this.timer);
    this.options.signal?.removeEventListener("abort", this.cancel);
  }
}
