import type { Answer, Question, RequestContext } from "../caller.js";
import { approvalQuestion } from "../calls/approval.js";
import { closedRecord } from "../calls/call-record.js";
import { Execution, type Supervisor } from "../calls/execution.js";
import type { CallContext } from "../calls/script-calls.js";
import { messageOf } from "../errors/user-error.js";
import { log } from "../logging/log.js";
import type { Background } from "../runs/background.js";
import type { Runtime } from "../runs/runtime.js";
import type { Ending, Job, Printed, Report } from "../sandbox/protocol.js";
import type { Progress } from "../skills/types.js";
import type { CallRecord } from "../store/records.js";
import { newId, type RunPlan } from "../store/records.js";
import type { Store } from "../store/store.js";

interface SoFar {
  readonly output: string;
  readonly calls: readonly CallRecord[];
}

/** What the one who submitted a script is told. */
export type Result =
  | (SoFar & { readonly kind: "ended"; readonly ending: Ending; readonly session?: Uint8Array | undefined })
  | (SoFar & { readonly kind: "background"; readonly id: string; readonly reason: "asked" | "slow" | "approval" });

export interface ForegroundScript {
  readonly job: Job;
  readonly context: CallContext;
  /** What is stored, should it become a background run. */
  readonly plan: RunPlan;
  readonly request: RequestContext;
  /** When to stop waiting for it, in epoch milliseconds. */
  readonly deadline: number;
  /** Gets output as it comes, which is then left out of the result. */
  readonly print?: ((printed: Printed) => void) | undefined;
}

/** A script that a client waits for. It touches no store unless it has to outlive that wait. */
export class Foreground implements Supervisor {
  readonly result: Promise<Result>;
  private readonly execution: Execution;
  private readonly timer: NodeJS.Timeout | undefined;
  private output = "";
  private promotion: { readonly reason: "slow" | "approval"; store?: Store } | undefined;
  /** Resolves to the run's id once it is stored. */
  private handedOver: Promise<string | undefined> | undefined;
  private stopping: Ending | undefined;
  private settle = (_result: Result): void => {};
  private readonly onAbort = (): void => this.stop({ kind: "stopped" });

  /** The caller has entered the pool. */
  constructor(
    private readonly runtime: Runtime,
    private readonly background: Background,
    private readonly script: ForegroundScript,
  ) {
    const { job, context, request, deadline } = script;
    this.result = new Promise((resolve) => {
      this.settle = resolve;
    });
    this.execution = new Execution(runtime.pool, job, context, this);
    if (Number.isFinite(deadline)) this.timer = setTimeout(() => this.promote("slow"), deadline - Date.now());
    request.signal.addEventListener("abort", this.onAbort);
    if (request.signal.aborted) this.onAbort();
  }

  /** Ends the script, and gives `ending` as the reason. */
  stop(ending: Ending): void {
    if (this.stopping || this.handedOver) return;
    this.stopping = ending;
    this.execution.calls.abandonAll();
    this.execution.script.stop();
  }

  onReport(report: Report): void {
    const { state, checkpoint } = report;
    for (const printed of report.output ?? []) {
      if (this.script.print) this.script.print(printed);
      else this.output += printed.text;
    }
    if (state.kind === "ended") {
      this.execution.calls.abandonAll();
      const wasStopped = state.ending.kind === "stopped" || state.ending.kind === "crash";
      this.end((wasStopped && this.stopping) || state.ending, state.session);
    } else if (checkpoint && this.promotion?.store && !this.stopping) {
      this.handedOver = this.handOver(this.promotion.store, this.promotion.reason, report);
    } else if (this.sleepsPastDeadline(report)) this.promote("slow");
  }

  onProgress(progress: Progress): void {
    this.script.request.progress(progress);
  }

  async onElicit(question: Question, signal: AbortSignal): Promise<Answer> {
    return (await this.script.request.ask(question, signal)) ?? { action: "decline" };
  }

  onApprovalNeeded(call: CallRecord, signal: AbortSignal): void {
    this.askForApproval(call, signal).catch((error: unknown) => {
      log.warn("a person's decision could not be stored", { cause: messageOf(error) });
    });
  }

  private async askForApproval(call: CallRecord, abandoned: AbortSignal): Promise<void> {
    const { request } = this.script;
    // A run that goes to the store drops its calls for the time being, but its question should stay before the person.
    const withdrawal = new AbortController();
    abandoned.addEventListener("abort", () => this.handedOver ?? withdrawal.abort());
    const answer = request.canAsk() ? await request.ask(approvalQuestion(call), withdrawal.signal) : undefined;
    if (withdrawal.signal.aborted) return;
    // Closing the question decides nothing, and some clients close every one unseen.
    if (answer === undefined || answer.action === "cancel") return this.promote("approval");
    const approved = answer.action === "accept";
    if (!this.handedOver) return this.execution.calls.decide(call.id, approved);
    const id = await this.handedOver;
    if (id === undefined) return;
    await this.promotion?.store?.runs.decide(id, call.id, approved);
    await this.background.alert(id);
  }

  /** Then nothing can happen before the deadline, and the client need not wait for it. */
  private sleepsPastDeadline({ state, calls: newCalls }: Report): boolean {
    const { calls, script } = this.execution;
    if (state.kind !== "waiting" || state.wakeAt === undefined || newCalls) return false;
    return state.wakeAt > this.script.deadline && calls.underWay + calls.awaitingApproval === 0 && !script.hasUntaken;
  }

  private promote(reason: "slow" | "approval"): void {
    if (this.promotion || this.stopping) return;
    const promotion: Foreground["promotion"] = { reason };
    this.promotion = promotion;
    this.runtime.store.open().then(
      (store) => {
        promotion.store = store;
        this.execution.script.persist();
      },
      (error: unknown) => this.stop(notStored(error)),
    );
  }

  private async handOver(store: Store, reason: "slow" | "approval", report: Report): Promise<string | undefined> {
    const { execution, output } = this;
    const { job, context, plan, request } = this.script;
    const id = newId("run");
    const calls = execution.calls.list();
    const lease = store.runs.hold(
      { id, owner: context.owner, createdAt: Date.now(), plan },
      {
        status: execution.calls.awaitingApproval > 0 ? "needs_approval" : "running",
        snapshot: report.checkpoint,
        journal: execution.script.untakenEntries(),
        session: job.source.session?.state,
        calls,
        output,
      },
    );
    const run = this.background.hold(id, lease);
    run.supervise(execution);
    run.onReport({ kind: "report", script: report.script, state: report.state });
    try {
      await lease;
    } catch (error) {
      this.end(notStored(error), undefined);
      return undefined;
    }
    // The client has given up meanwhile, and will never learn the id.
    if (request.signal.aborted) await store.runs.cancel(id).catch(() => {});
    this.finish({ kind: "background", id, reason, output, calls });
    return id;
  }

  private end(ending: Ending, session: Uint8Array | undefined): void {
    const calls = this.execution.calls.list().map(closedRecord);
    this.finish({ kind: "ended", ending, session, output: this.output, calls });
  }

  private finish(result: Result): void {
    clearTimeout(this.timer);
    this.script.request.signal.removeEventListener("abort", this.onAbort);
    this.stopping ??= { kind: "stopped" };
    this.settle(result);
  }
}

const notStored = (error: unknown): Ending => ({
  kind: "fault",
  message: `The script had to go on as a background run, but could not, and was stopped. ${messageOf(error)}`,
});
