import type { CallOutcome, JournalEntry } from "../store/journal.js";
import type { Pool } from "./pool.js";
import type { PoolProcess, Tenant } from "./pool-process.js";
import { type Ending, type Job, orderFor, type Report, type ScriptOrder } from "./protocol.js";
import { rehearsal, rehearsedOutcome } from "./rehearsal.js";
import { isLargeJob, isLargeOutcome } from "./sizes.js";

/** What is being done to keep a script from holding others up. */
type Isolation =
  | "none"
  /** It is leaving, so that large scripts and small ones do not share a process. */
  | "parting"
  /** It has stalled at a long native operation, and waits until a process may be reserved. */
  | "queued"
  /** It is leaving for the reserved process. */
  | "moving"
  /** It is in that operation. */
  | "proceeding";

/**
 * The server's handle on one script in the pool. It moves the script to another process when it would hold others up,
 * or is held up before it has begun; its listener never hears of that.
 */
export class Script implements Tenant {
  isLarge: boolean;
  private process: PoolProcess | undefined;
  /** Its number in that process. */
  private id = 0;
  /** Outcomes that the script has yet to use. No checkpoint holds them, so they go along with each one. */
  private readonly untaken = new Map<number, CallOutcome>();
  private isolation: Isolation = "none";
  private reserved: PoolProcess | undefined;
  private isStopping = false;
  private isLeaving = false;
  private awaitsCheckpoint = false;

  constructor(
    private readonly pool: Pool,
    private job: Job,
    private readonly listener: (report: Report) => void,
  ) {
    for (const entry of job.journal ?? [])
      if (entry.kind === "outcome") this.untaken.set(entry.outcome.id, entry.outcome);
    this.isLarge = isLargeJob(job);
    this.startIn(pool.place(this.isLarge, job.source.session));
  }

  /** The journal with which a checkpoint starts out. */
  untakenEntries(): JournalEntry[] {
    return Array.from(this.untaken.values(), (outcome) => ({ kind: "outcome", outcome }));
  }

  get hasUntaken(): boolean {
    return this.untaken.size > 0;
  }

  deliver(outcome: CallOutcome): void {
    this.untaken.set(outcome.id, outcome);
    if (isLargeOutcome(outcome)) this.process?.separate(this.id, "still small");
    // A script that is parting takes its outcomes along.
    if (this.isolation !== "parting") this.send(orderFor(outcome));
  }

  /** A report with a checkpoint follows, unless the script ends first, and after it come reports with a journal. */
  persist(): void {
    this.job = { ...this.job, isDurable: true };
    this.awaitsCheckpoint = true;
    this.send({ kind: "persist" });
  }

  leave(): void {
    this.isLeaving = true;
    this.send({ kind: "leave" });
  }

  stop(): void {
    this.isStopping = true;
    // Inside a native operation the process reads no orders.
    if (this.isolation === "proceeding" && this.process?.scripts === 1) this.process.kill("was ended");
    else this.send({ kind: "stop" });
  }

  onWithdrawn(): void {
    this.endIsolation();
    this.job = { ...this.job, isAlone: false };
    this.startIn(this.pool.place(this.isLarge));
  }

  part(): void {
    if (this.isolation !== "none" || this.isLeaving || this.isStopping) return;
    this.isolation = "parting";
    this.send({ kind: "leave" });
  }

  onReport(report: Report): void {
    const { state } = report;
    if (report.checkpoint) this.awaitsCheckpoint = false;
    for (const id of report.taken ?? []) this.untaken.delete(id);
    const isOnItsWay = this.isolation === "moving" || this.isolation === "parting";
    if (state.kind === "left" && isOnItsWay && !this.isLeaving && !this.isStopping) {
      this.move(report);
      return;
    }
    const isOver = state.kind === "ended" || state.kind === "left";
    if (isOver) this.process = undefined;
    if (this.isolation === "proceeding" || (isOver && isOnItsWay)) this.endIsolation();
    if (state.kind === "stalled" && this.isolation === "none") void this.findSolitude();
    const wasStopped =
      this.isStopping && (state.kind === "left" || (state.kind === "ended" && state.ending.kind === "crash"));
    this.listener(wasStopped ? { ...report, state: { kind: "ended", ending: { kind: "stopped" } } } : report);
  }

  /** Also repeats the orders that an earlier process did not carry out. */
  private startIn(process: PoolProcess): void {
    this.process = process;
    this.id = process.start(this.job, this);
    const journaled = new Set(this.job.journal?.map((entry) => entry.kind === "outcome" && entry.outcome.id));
    for (const outcome of this.untaken.values()) if (!journaled.has(outcome.id)) this.send(orderFor(outcome));
    if (this.awaitsCheckpoint) this.send({ kind: "persist" });
    if (this.isStopping) this.send({ kind: "stop" });
    else if (this.isLeaving) this.send({ kind: "leave" });
  }

  private send(order: ScriptOrder): void {
    this.process?.send({ ...order, script: this.id });
  }

  private async findSolitude(): Promise<void> {
    this.isolation = "queued";
    await this.pool.awaitReservation();
    if (!this.process || this.isStopping || this.isLeaving) {
      this.endIsolation();
      return;
    }
    this.reserved = this.pool.reserve(this.process);
    this.isolation = this.reserved === this.process ? "proceeding" : "moving";
    this.send({ kind: this.isolation === "moving" ? "leave" : "proceed" });
  }

  private move(report: Report): void {
    const { checkpoint } = report;
    // Without a checkpoint the script was still replaying, and does so again.
    const origin = checkpoint && { checkpoint, journal: this.untakenEntries() };
    const isAlone = this.isolation === "moving";
    this.job = { ...this.job, ...origin, isAlone };
    this.isolation = isAlone ? "proceeding" : "none";
    this.startIn(this.reserved && !this.reserved.hasEnded ? this.reserved : this.pool.place(this.isLarge));
    this.listener({ ...report, state: { kind: "computing" } });
  }

  private endIsolation(): void {
    if (this.isolation !== "none" && this.isolation !== "parting") this.pool.unreserve(this.reserved);
    this.reserved = undefined;
    this.isolation = "none";
  }
}

/** Starts the pool's first process ahead of its first script. */
export function warmUp(pool: Pool, limits: Job["settings"]["limits"]): void {
  if (!pool.isCold) return;
  const script = new Script(pool, rehearsal(limits), ({ calls = [] }) => {
    for (const call of calls) script.deliver(rehearsedOutcome(call));
  });
}

/** Compiles and checks a script without running it. That is quick, so it waits for no place in the pool. */
export function checkScript(pool: Pool, job: Job): Promise<Ending> {
  return new Promise((resolve) => {
    new Script(pool, { ...job, isDryRun: true }, ({ state }) => {
      if (state.kind === "ended") resolve(state.ending);
    });
  });
}
