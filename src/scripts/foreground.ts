import type { ClientLine, RequestContext } from "../caller.js";
import { approvalQuestion } from "../calls/approval.js";
import { closedRecord } from "../calls/call-record.js";
import { Execution, type Supervisor } from "../calls/execution.js";
import type { CallContext } from "../calls/script-calls.js";
import { messageOf } from "../errors/user-error.js";
import { log } from "../logging/log.js";
import type { Background } from "../runs/background.js";
import type { Pool } from "../sandbox/pool.js";
import type { Ending, Job, Printed, Report, ReportedSession } from "../sandbox/protocol.js";
import type { LazyStore } from "../store/lazy-store.js";
import type { CallRecord } from "../store/records.js";
import { newId, type RunPlan } from "../store/records.js";
import { inOnePiece } from "../store/sessions.js";
import type { Store } from "../store/store.js";

interface SoFar {
  readonly output: string;
  readonly calls: readonly CallRecord[];
  readonly notes: readonly string[];
}

/** What the one who submitted a script is told. */
export type Result =
  | (SoFar & { readonly kind: "ended"; readonly ending: Ending; readonly session?: ReportedSession | undefined })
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

export interface ForegroundParts {
  readonly pool: Pool;
  readonly store: LazyStore;
  readonly background: Background;
}

type Reason = "slow" | "approval";

type Phase =
  | { readonly kind: "running" }
  | { readonly kind: "opening the store"; readonly reason: Reason }
  /** It cannot become a run, and so goes on for as long as its client waits. */
  | { readonly kind: "without a store"; readonly cause: unknown }
  | { readonly kind: "awaiting a checkpoint"; readonly store: Store; readonly reason: Reason }
  /** `id` resolves once the run is stored, or to nothing if it could not be. */
  | { readonly kind: "handed over"; readonly store: Store; readonly id: Promise<string | undefined> }
  | { readonly kind: "stopping"; readonly ending: Ending }
  | { readonly kind: "ended" };

/** A script that a client waits for. It touches no store unless it has to outlive that wait. */
export class Foreground implements Supervisor {
  readonly result: Promise<Result>;
  readonly client: ClientLine;
  private readonly execution: Execution;
  private readonly timer: NodeJS.Timeout | undefined;
  private output = "";
  private phase: Phase = { kind: "running" };
  private settle = (_result: Result): void => {};
  private readonly onAbort = (): void => this.stop({ kind: "stopped" });

  /** The caller has entered the pool. */
  constructor(
    private readonly parts: ForegroundParts,
    private readonly script: ForegroundScript,
  ) {
    const { job, context, request, deadline } = script;
    this.client = request.client;
    this.result = new Promise((resolve) => {
      this.settle = resolve;
    });
    this.execution = new Execution(parts.pool, job, context, this);
    if (Number.isFinite(deadline)) this.timer = setTimeout(() => this.promote("slow"), deadline - Date.now());
    request.signal.addEventListener("abort", this.onAbort);
    if (request.signal.aborted) this.onAbort();
  }

  /** Ends the script, and gives `ending` as the reason. */
  stop(ending: Ending): void {
    const { kind } = this.phase;
    if (kind === "handed over" || kind === "stopping" || kind === "ended") return;
    this.phase = { kind: "stopping", ending };
    this.execution.calls.abandonAll();
    this.execution.script.stop();
  }

  onReport(report: Report): void {
    const { state, checkpoint } = report;
    const { phase } = this;
    for (const printed of report.output ?? []) {
      if (this.script.print) this.script.print(printed);
      else this.output += printed.text;
    }
    if (state.kind === "ended") {
      this.execution.calls.abandonAll();
      for (const note of state.notes ?? []) this.execution.calls.notes.add(note, note);
      const wasStopped = state.ending.kind === "stopped" || state.ending.kind === "crash";
      this.phase = { kind: "ended" };
      this.end(wasStopped && phase.kind === "stopping" ? phase.ending : state.ending, state.session);
    } else if (checkpoint && phase.kind === "awaiting a checkpoint") {
      this.phase = { kind: "handed over", store: phase.store, id: this.handOver(phase.store, phase.reason, report) };
    } else if (this.sleepsPastDeadline(report)) this.promote("slow");
  }

  onApprovalNeeded(call: CallRecord, signal: AbortSignal): void {
    this.askForApproval(call, signal).catch((error: unknown) => {
      log.warn("a person's decision could not be stored", { cause: messageOf(error) });
    });
  }

  private async askForApproval(call: CallRecord, abandoned: AbortSignal): Promise<void> {
    const { client } = this;
    // A run that goes to the store drops its calls for the time being, but its question should stay before the person.
    const withdrawal = new AbortController();
    abandoned.addEventListener("abort", () => this.phase.kind === "handed over" || withdrawal.abort());
    const answer = client.canAsk() ? await client.ask(approvalQuestion(call), withdrawal.signal) : undefined;
    if (withdrawal.signal.aborted) return;
    // Closing the question decides nothing, and some clients close every one unseen.
    if (answer === undefined || answer.action === "cancel") return this.promote("approval");
    const approved = answer.action === "accept";
    const { phase } = this;
    if (phase.kind !== "handed over") return this.execution.calls.decide(call.id, approved);
    const id = await phase.id;
    if (id === undefined) return;
    await phase.store.runs.decide(id, call.id, approved);
    await this.parts.background.alert(id);
  }

  /** Then nothing can happen before the deadline, and the client need not wait for it. */
  private sleepsPastDeadline({ state, calls: newCalls }: Report): boolean {
    const { calls, script } = this.execution;
    if (state.kind !== "waiting" || state.wakeAt === undefined || newCalls) return false;
    return state.wakeAt > this.script.deadline && calls.underWay + calls.awaitingApproval === 0 && !script.hasUntaken;
  }

  private promote(reason: Reason): void {
    const { phase } = this;
    if (phase.kind === "without a store" && reason === "approval") this.stop(notStored(phase.cause));
    if (phase.kind === "opening the store" && reason === "approval") this.phase = { ...phase, reason };
    if (phase.kind !== "running") return;
    this.phase = { kind: "opening the store", reason };
    this.parts.store.open().then(
      (store) => {
        if (this.phase.kind !== "opening the store") return;
        this.phase = { kind: "awaiting a checkpoint", store, reason };
        this.execution.script.persist();
      },
      (cause: unknown) => this.goOnWithoutStore(cause),
    );
  }

  private goOnWithoutStore(cause: unknown): void {
    if (this.phase.kind !== "opening the store") return;
    const { reason } = this.phase;
    this.phase = { kind: "without a store", cause };
    log.warn("a script cannot go to the background", { cause: messageOf(cause) });
    this.execution.calls.notes.add("store", `The script could not go to the background. ${messageOf(cause)}`);
    this.promote(reason);
  }

  private async handOver(store: Store, reason: Reason, report: Report): Promise<string | undefined> {
    const { execution, output } = this;
    const { job, context, plan, request } = this.script;
    const id = newId("run");
    const calls = execution.calls.list();
    const lease = store.runs.hold(
      { id, owner: context.caller.name, createdAt: Date.now(), plan },
      {
        status: execution.calls.awaitingApproval > 0 ? "needs_approval" : "running",
        snapshot: report.checkpoint,
        journal: execution.script.untakenEntries(),
        session: inOnePiece(job.source.session),
        calls,
        output,
      },
    );
    const run = this.parts.background.hold(id, lease);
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
    this.finish({ kind: "background", id, reason, output, calls, notes: execution.calls.notes.list() });
    return id;
  }

  private end(ending: Ending, session: ReportedSession | undefined): void {
    const calls = this.execution.calls.list().map(closedRecord);
    this.finish({
      kind: "ended",
      ending,
      session,
      output: this.output,
      calls,
      notes: this.execution.calls.notes.list(),
    });
  }

  private finish(result: Result): void {
    clearTimeout(this.timer);
    this.script.request.signal.removeEventListener("abort", this.onAbort);

    this.settle(result);
  }
}

const notStored = (error: unknown): Ending => ({
  kind: "fault",
  message: `The script had to go on as a background run, but could not, and was stopped. ${messageOf(error)}`,
});
