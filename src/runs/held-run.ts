import { setTimeout as sleep } from "node:timers/promises";
import type { Execution, Supervisor } from "../calls/execution.js";
import { noteLines } from "../calls/notes.js";
import { describeReuse, replyChars } from "../calls/resumption.js";
import type { ScriptCalls } from "../calls/script-calls.js";
import { messageOf } from "../errors/user-error.js";
import { log } from "../logging/log.js";
import { describeFailure } from "../sandbox/failure.js";
import type { Ending, Report, ScriptState } from "../sandbox/protocol.js";
import type { CallOutcome } from "../store/journal.js";
import type { CallRecord, RunResult, RunStatus } from "../store/records.js";
import { type Lease, LeaseLost, StoreFailure } from "../store/store.js";
import { Saver } from "./saver.js";

/** A longer sleep is spent in the store, where it holds no memory. */
const LONGEST_NAP_MS = 3000;
const POLL_MS = 250;
const RETRY_MS = 2000;
const SMALL_REPLY_CHARS = 1000;

export interface HeldRunOptions {
  readonly id: string;
  readonly lease: Promise<Lease>;
  readonly leaseMs: number;
  /** Whether to go on from what was saved when the script's process has died. */
  survivesCrash(): boolean;
  isShuttingDown(): boolean;
}

type Phase =
  | { readonly kind: "loading" }
  | { readonly kind: "running"; readonly execution: Execution }
  /** It starts no more calls, and leaves once those under way have ended. */
  | { readonly kind: "draining"; readonly execution: Execution }
  /** Its script has been asked for a last checkpoint. */
  | { readonly kind: "leaving"; readonly execution: Execution }
  | { readonly kind: "over" };

/** A durable run while this process has its lease: it saves the script's progress, and lets go when it may. */
export class HeldRun implements Supervisor {
  /** Resolves when the lease has ended. */
  readonly done: Promise<void>;
  /** Why the run failed, for as long as the store cannot even be told that. */
  unsavedFailure: string | undefined;
  private readonly saver: Saver;
  private readonly poller: NodeJS.Timeout;
  private readonly over = new AbortController();
  private phase: Phase = { kind: "loading" };
  private state: ScriptState = { kind: "computing" };
  private status: RunStatus | undefined;
  private decisionsSeen = 0;
  private isPolling = false;

  private markDone = (): void => {};

  constructor(private readonly options: HeldRunOptions) {
    this.done = new Promise((resolve) => {
      this.markDone = resolve;
    });
    this.saver = new Saver(options.lease, (error) => this.giveUp(error));
    this.poller = setInterval(() => void this.poll(), POLL_MS).unref();
  }

  /** Aborts when this process is no longer to work on the run. */
  get signal(): AbortSignal {
    return this.over.signal;
  }

  private get execution(): Execution | undefined {
    return "execution" in this.phase ? this.phase.execution : undefined;
  }

  supervise(execution: Execution): void {
    execution.supervisor = this;
    if (this.phase.kind === "over") halt(execution);
    else this.phase = { kind: "running", execution };
    void this.poll();
  }

  /** Learns of decisions, and of a cancellation. */
  async poll(): Promise<void> {
    if (this.isPolling || this.phase.kind === "over") return;
    this.isPolling = true;
    try {
      const decisions = await (await this.options.lease).decisions();
      const calls = this.execution?.calls;
      if (!calls || calls.isClosed || decisions.size === this.decisionsSeen) return;
      this.decisionsSeen = decisions.size;
      for (const [id, approved] of decisions) calls.decide(id, approved);
      // Deciding has changed the stored status, too.
      this.status = undefined;
      this.considerSoon();
    } catch (error) {
      if (error instanceof LeaseLost) this.giveUp(error);
    } finally {
      this.isPolling = false;
    }
  }

  /** Starts no more calls, and passes the run on once those under way have ended. */
  drain(): void {
    const { phase } = this;
    if (phase.kind === "loading") this.release(Date.now());
    if (phase.kind !== "running") return;
    this.phase = { ...phase, kind: "draining" };
    phase.execution.calls.close();
    this.considerSoon();
  }

  /** Passes the run on now. The calls under way are left with their outcome unknown. */
  cut(): void {
    this.release(Date.now());
  }

  /** Ends the run, or lets go of it, as the error calls for. */
  giveUp(error: unknown): void {
    this.endLease(() => Promise.reject(error));
  }

  onReport({ state, output = [], journal, checkpoint }: Report): void {
    this.state = state;
    if (!this.execution) return;
    this.saver.add({
      snapshot: checkpoint,
      journal: checkpoint ? this.execution.script.untakenEntries() : journal,
      output: output.map(({ text }) => text).join(""),
    });
    if (state.kind !== "ended") this.considerSoon();
    else if (state.ending.kind === "crash" && this.options.survivesCrash()) {
      this.state = { kind: "left", wakeAt: Date.now() };
      this.considerSoon();
    } else this.finish(this.execution, state.ending, state.session?.state);
  }

  onCallChanged(call: CallRecord | undefined, outcome?: CallOutcome): void {
    this.saver.add({ calls: call && [call], journal: outcome && [{ kind: "outcome", outcome }] });
    if (outcome) this.saveNow();
    this.considerSoon();
  }

  onApprovalNeeded(): void {
    this.considerSoon();
  }

  async save(): Promise<number> {
    // A lease is renewed at least twice in its length, so a shorter silence than this cannot have lost it.
    const safeUntil = Date.now() + this.options.leaseMs / 2;
    await this.saver.save();
    return safeUntil;
  }

  private saveNow(): void {
    if (this.phase.kind !== "over") this.saver.save().catch(() => {});
  }

  /** Not at once, because the calls of the report at hand have yet to be begun. */
  private considerSoon(): void {
    queueMicrotask(() => this.consider());
  }

  private consider(): void {
    const { state, execution, phase } = this;
    if (!execution) return;
    const { calls, script } = execution;
    this.setStatus(calls.awaitingApproval > 0 ? "needs_approval" : "running");
    if (calls.underWay > 0) return;
    if (state.kind === "left") {
      this.release(calls.hasLeftCallsAlone || script.hasUntaken ? Date.now() : state.wakeAt);
      return;
    }
    const isIdle = state.kind === "waiting" && !script.hasUntaken;
    const isIdleForLong = isIdle && (state.wakeAt ?? Number.POSITIVE_INFINITY) > Date.now() + LONGEST_NAP_MS;
    if (phase.kind === "leaving" || !(isIdleForLong || phase.kind === "draining")) return;
    this.phase = { kind: "leaving", execution };
    calls.close();
    script.leave();
  }

  private setStatus(status: RunStatus): void {
    if (status !== this.status) this.saver.add({ status });
    this.status = status;
  }

  private release(wakeAt: number | undefined): void {
    const needsApproval = (this.execution?.calls.awaitingApproval ?? 0) > 0;
    const isDue = wakeAt !== undefined && wakeAt <= Date.now();
    const status = needsApproval ? "needs_approval" : isDue ? "queued" : "waiting";
    // A sleep may be endless, and a store's times may not.
    const until = wakeAt === undefined ? undefined : Math.min(Math.ceil(wakeAt), Number.MAX_SAFE_INTEGER);
    this.endLease(async (lease) => {
      const change = { ...(await this.saver.close()), status } as const;
      await lease.release(change, { wakeAt: until, decisionsSeen: this.decisionsSeen });
    });
  }

  private finish({ calls }: Execution, ending: Ending, session: Uint8Array | undefined): void {
    calls.abandonAll();
    const status = ending.kind === "value" ? "succeeded" : "failed";
    // Nothing resumes a run that has succeeded, and its record is kept for long.
    if (status === "succeeded")
      this.saver.add({
        calls: calls
          .list()
          .filter((call) => replyChars(call) > SMALL_REPLY_CHARS)
          .map(({ reply, ...call }) => call),
      });
    this.endLease(async (lease) => {
      const { output = "", ...change } = await this.saver.close();
      await lease.finish({ ...change, output: output + remarksOn(ending, calls), status, session }, resultOf(ending));
    });
  }

  private endLease(end: (lease: Lease) => Promise<void>): void {
    const { phase, execution } = this;
    if (phase.kind === "over") return;
    this.phase = { kind: "over" };
    this.over.abort();
    clearInterval(this.poller);
    if (execution) halt(execution);
    void this.options.lease
      .then((lease) => end(lease).catch((error: unknown) => this.recover(lease, error)))
      // There never was a lease. Whoever asked for it tells the agent.
      .catch(() => {})
      .finally(this.markDone);
  }

  /** A lasting failure fails the run. After any other, what was last saved is still good to go on from. */
  private async recover(lease: Lease, error: unknown): Promise<void> {
    const { id } = this.options;
    if (error instanceof LeaseLost || (error instanceof StoreFailure && error.passing)) {
      if (error instanceof StoreFailure) log.warn("a run was put back", { run: id, cause: error.message });
      return lease.abandon();
    }
    this.unsavedFailure = `The run could not go on. ${messageOf(error)}`;
    log.error("a run could not go on", { run: id, cause: messageOf(error) });
    for (;;) {
      try {
        return await lease.finish({ status: "failed" }, { error: this.unsavedFailure });
      } catch (again) {
        if (again instanceof LeaseLost || this.options.isShuttingDown()) return lease.abandon();
        await sleep(RETRY_MS, undefined, { ref: false });
      }
    }
  }
}

function halt({ calls, script }: Execution): void {
  calls.dropAll();
  script.stop();
}

const resultOf = (ending: Ending): RunResult =>
  ending.kind === "value" ? { json: ending.json, text: ending.text } : { error: describeFailure(ending) };

/** What the answer to a foreground script would say beside its value, as lines to follow the run's output. */
function remarksOn(ending: Ending, calls: ScriptCalls): string {
  const { resumed } = calls.resumption;
  const lines = [
    ...(ending.kind === "value" ? ending.warnings.map((warning) => `Warning: ${warning}`) : []),
    ...(resumed ? [describeReuse(calls.list(), resumed, ending.kind === "value")] : []),
    ...noteLines(calls.notes.list()),
  ];
  return lines.map((line) => `${line}\n`).join("");
}
