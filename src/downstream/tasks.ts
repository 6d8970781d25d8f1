// Follows a server's task to its result: the tasks of 2025-11-25, and those of the extension to 2026-07-28.

import { setTimeout as sleep } from "node:timers/promises";
import { OutcomeUnknown, ToolError } from "../errors/call-errors.js";
import { readJson, toPlain } from "../json/read.js";
import { objectOf, type PlainObject, textOf } from "../json/value.js";
import { writeJson } from "../json/write.js";
import { atMost } from "../waiting/patience.js";
import type { Exchange } from "./exchange.js";
import { breach, explain, isServersOwn, withDetails } from "./failures.js";
import { persist } from "./follow-ups.js";
import { answersTo } from "./input-requests.js";

const DEFAULT_POLL_MS = 500;
const SHORTEST_POLL_MS = 20;
/** The connection may be closed as soon as the call ends, so a cancellation is given this long to leave. */
const CANCEL_MS = 500;
const OPEN_STATUSES: readonly unknown[] = ["working", "input_required"];
const FINAL_STATUSES: readonly unknown[] = ["completed", "failed", "cancelled"];

/** The connection on which a task was made. */
export interface TaskServer {
  readonly name: string;
  readonly isModern: boolean;
  /** Gives the JSON text of the result. */
  send(method: string, params: PlainObject, signal: AbortSignal): Promise<string>;
}

function cancelTask(server: TaskServer, taskId: string): Promise<void> {
  return atMost(CANCEL_MS, server.send("tasks/cancel", { taskId }, AbortSignal.timeout(10 * CANCEL_MS)));
}

/** A call that was given up before its first answer came may have become a task all the same. */
export function cancelLateTask(server: TaskServer, answer: string): void {
  if (!answer.includes('"taskId"')) return;
  const result = objectOf(toPlain(readJson(answer)));
  const { taskId } = result.resultType === "task" ? result : objectOf(result.task);
  if (typeof taskId === "string") void cancelTask(server, taskId);
}

/** One task, from the answer that named it to the JSON text of its call's result. */
export class FollowedTask {
  private readonly ended = new AbortController();
  private readonly signal: AbortSignal;
  private readonly answered = new Set<string>();
  private readonly id: string;
  private lastNews: string | undefined;
  private reports = 0;

  constructor(
    private readonly server: TaskServer,
    private readonly subject: string,
    private readonly exchange: Exchange,
    private task: PlainObject,
  ) {
    if (typeof task.taskId !== "string") throw breach("its task has no taskId");
    this.id = task.taskId;
    exchange.taskId = task.taskId;
    this.signal = AbortSignal.any([exchange.signal, this.ended.signal]);
  }

  async result(): Promise<string> {
    try {
      this.report();
      return await (this.server.isModern ? this.pollForResult() : this.waitForResult());
    } catch (error) {
      if (!FINAL_STATUSES.includes(this.task.status)) await cancelTask(this.server, this.id);
      throw error;
    } finally {
      this.ended.abort();
    }
  }

  /** In the extension, questions and the result are members of the task. */
  private async pollForResult(): Promise<string> {
    for (;;) {
      if (this.task.status === "working") await this.pause();
      const source = await this.poll();
      const { status, error, statusMessage, inputRequests } = this.task;
      if (status === "cancelled") throw this.cancelled();
      if (status === "failed") {
        const { message = statusMessage, data } = objectOf(error);
        throw new ToolError(withDetails({ message: textOf(message) ?? `${this.title} failed.`, data }));
      }
      if (status === "completed") {
        const members = readJson(source, 1);
        const result = writeJson((members instanceof Map && members.get("result")) || null);
        if (!result.startsWith("{")) throw breach("its task was completed without a result");
        return result;
      }
      if (status === "input_required") await this.answer(objectOf(inputRequests));
    }
  }

  /** A question stays in the task for a while after it has been answered. */
  private async answer(requests: PlainObject): Promise<void> {
    const fresh = Object.entries(requests).filter(([key]) => !this.answered.has(key));
    if (fresh.length === 0) return this.pause();
    for (const [key] of fresh) this.answered.add(key);
    const inputResponses = await answersTo(Object.fromEntries(fresh), this.exchange);
    await this.ask("tasks/update", { inputResponses }).catch(async (error: unknown) => {
      if (!isServersOwn(error)) throw this.lost(error);
      // The task may have ended while the person thought. If it has not, it would wait for these answers for ever.
      await this.poll();
      if (this.task.status === "input_required") throw error;
    });
  }

  /** In 2025, `tasks/result` waits for the end, and questions arrive as requests while it does. */
  private async waitForResult(): Promise<string> {
    while (this.task.status === "working") await this.pause().then(() => this.poll());
    if (this.task.status === "cancelled") throw this.cancelled();
    // From here on the polls only bring progress.
    void this.pollWhileOpen().catch(() => {});
    return this.ask("tasks/result").catch((error: unknown) => {
      if (!isServersOwn(error)) throw this.lost(error);
      const reason = this.task.status === "failed" ? textOf(this.task.statusMessage) : undefined;
      throw reason && !error.message.includes(reason) ? new ToolError(`${reason} (${withDetails(error)})`) : error;
    });
  }

  private async pollWhileOpen(): Promise<void> {
    while (OPEN_STATUSES.includes(this.task.status)) await this.pause().then(() => this.poll());
  }

  private async poll(): Promise<string> {
    const source = await this.ask("tasks/get").catch((error: unknown) => {
      throw this.lost(error);
    });
    this.task = objectOf(toPlain(readJson(source)));
    this.report();
    return source;
  }

  /** Only a change counts as progress, so that `timeoutSecs` ends the wait for a task that is stuck. */
  private report(): void {
    const { status, statusMessage, lastUpdatedAt } = this.task;
    if (!OPEN_STATUSES.includes(status) && !FINAL_STATUSES.includes(status)) {
      throw breach(`its task has the unknown status ${JSON.stringify(status)}`);
    }
    const news = JSON.stringify([status, statusMessage, lastUpdatedAt]);
    if (news === this.lastNews) return;
    this.lastNews = news;
    const message = textOf(statusMessage);
    if (message) this.exchange.noteProgress({ progress: ++this.reports, message });
    else this.exchange.noteLife();
  }

  private pause(): Promise<void> {
    const wish = this.task.pollIntervalMs ?? this.task.pollInterval;
    const interval = typeof wish === "number" ? Math.max(wish, SHORTEST_POLL_MS) : DEFAULT_POLL_MS;
    const halfTheLimit = this.exchange.options.timeoutSecs * 500;
    return sleep(Math.min(interval, halfTheLimit), undefined, { signal: this.signal });
  }

  /** Asking about a task is safe to repeat, so the task outlasts a passing failure of the network. */
  private ask(method: string, params: PlainObject = {}): Promise<string> {
    const send = (): Promise<string> => this.server.send(method, { taskId: this.id, ...params }, this.signal);
    return persist(send, (error) => !isServersOwn(error), this.signal);
  }

  private get title(): string {
    return `The task of ${this.subject} on '${this.server.name}'`;
  }

  private cancelled(): ToolError {
    const reason = textOf(this.task.statusMessage);
    return new ToolError(`${this.title} was cancelled by the server${reason ? `: ${reason}` : "."}`);
  }

  /** The call has been accepted, so not even a poll that certainly did not arrive may have it sent again. */
  private lost(error: unknown): OutcomeUnknown {
    const cause = explain(error).replace(/\.$/, "");
    return new OutcomeUnknown(`${this.title} was lost (${cause}), so it may or may not have happened.`);
  }
}
