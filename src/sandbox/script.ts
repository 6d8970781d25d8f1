import type { CallOutcome, JournalEntry } from "../store/journal.js";
import type { Pool } from "./pool.js";
import type { PoolProcess } from "./pool-process.js";
import type { Ending, Job, Report, ScriptOrder } from "./protocol.js";

let lastId = 0;

/**
 * The server's handle on one script in the pool. When the script stalls at a long native operation, this moves it to a
 * process of its own; its listener never hears of that.
 */
export class Script {
  private readonly id = ++lastId;
  private process: PoolProcess | undefined;
  /** Outcomes that the script has yet to use. No checkpoint holds them, so they go along with each one. */
  private readonly untaken = new Map<number, CallOutcome>();
  private stall: "none" | "queued" | "moving" | "proceeding" = "none";
  private reserved: PoolProcess | undefined;
  private isStopping = false;
  private isLeaving = false;

  constructor(
    private readonly pool: Pool,
    private job: Job,
    private readonly listener: (report: Report) => void,
  ) {
    for (const entry of job.journal ?? [])
      if (entry.kind === "outcome") this.untaken.set(entry.outcome.id, entry.outcome);
    this.startIn(pool.place());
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
    this.send({ kind: "outcome", outcome });
  }

  /** A report with a checkpoint follows, unless the script ends first, and after it come reports with a journal. */
  persist(): void {
    this.job = { ...this.job, isDurable: true };
    this.send({ kind: "persist" });
  }

  leave(): void {
    this.isLeaving = true;
    this.send({ kind: "leave" });
  }

  stop(): void {
    this.isStopping = true;
    // Inside a native operation the process reads no orders.
    if (this.stall === "proceeding" && this.process?.scripts === 1) this.process.kill("was ended");
    else this.send({ kind: "stop" });
  }

  private startIn(process: PoolProcess): void {
    this.process = process;
    process.start(this.id, this.job, (report) => this.hear(report));
  }

  private send(order: ScriptOrder): void {
    this.process?.send({ ...order, script: this.id });
  }

  private hear(report: Report): void {
    const { state } = report;
    for (const id of report.taken ?? []) this.untaken.delete(id);
    if (state.kind === "left" && this.stall === "moving" && !this.isLeaving && !this.isStopping) {
      this.move(report);
      return;
    }
    const isOver = state.kind === "ended" || state.kind === "left";
    if (isOver) this.process = undefined;
    if (this.stall === "proceeding" || (isOver && this.stall === "moving")) this.endStall();
    if (state.kind === "stalled" && this.stall === "none") void this.findSolitude();
    const wasStopped =
      this.isStopping && (state.kind === "left" || (state.kind === "ended" && state.ending.kind === "crash"));
    this.listener(wasStopped ? { ...report, state: { kind: "ended", ending: { kind: "stopped" } } } : report);
  }

  private async findSolitude(): Promise<void> {
    this.stall = "queued";
    await this.pool.awaitReservation();
    if (!this.process || this.isStopping || this.isLeaving) {
      this.endStall();
      return;
    }
    this.reserved = this.pool.reserve(this.process);
    this.stall = this.reserved === this.process ? "proceeding" : "moving";
    this.send({ kind: this.stall === "moving" ? "leave" : "proceed" });
  }

  private move(report: Report): void {
    const { checkpoint } = report;
    // Without a checkpoint the script was still replaying, and does so again.
    const origin = checkpoint && { checkpoint, journal: this.untakenEntries() };
    this.job = { ...this.job, ...origin, isAlone: true };
    this.stall = "proceeding";
    this.startIn(this.reserved && !this.reserved.hasEnded ? this.reserved : this.pool.place());
    this.listener({ ...report, state: { kind: "computing" } });
  }

  private endStall(): void {
    this.pool.unreserve(this.reserved);
    this.reserved = undefined;
    this.stall = "none";
  }
}

/** Compiles and checks a script without running it. That is quick, so it waits for no place in the pool. */
export function checkScript(pool: Pool, job: Job): Promise<Ending> {
  return new Promise((resolve) => {
    new Script(pool, { ...job, isDryRun: true }, ({ state }) => {
      if (state.kind === "ended") resolve(state.ending);
    });
  });
}
