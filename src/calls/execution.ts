import type { Pool } from "../sandbox/pool.js";
import type { Job, Report } from "../sandbox/protocol.js";
import { Script } from "../sandbox/script.js";
import { type CallContext, type CallSupervisor, ScriptCalls } from "./script-calls.js";

export interface Supervisor extends CallSupervisor {
  /** Comes before the report's calls are begun. After the last report, the supervisor closes the open calls. */
  onReport(report: Report): void;
}

/** A script under way, joined to its tools. It takes over a place in the pool, and gives that back when it is over. */
export class Execution {
  readonly script: Script;
  readonly calls: ScriptCalls;

  constructor(
    private readonly pool: Pool,
    job: Job,
    context: CallContext,
    /** Replaced when a script that a client waits for becomes a background run. */
    public supervisor: Supervisor,
  ) {
    this.calls = new ScriptCalls(
      context,
      () => this.supervisor,
      (outcome) => this.script.deliver(outcome),
    );
    this.script = new Script(pool, job, (report) => this.hear(report));
  }

  private hear(report: Report): void {
    if (report.state.kind === "ended" || report.state.kind === "left") {
      this.calls.close();
      this.pool.leave();
    }
    for (const id of report.abandoned ?? []) this.calls.abandon(id);
    this.supervisor.onReport(report);
    for (const request of report.calls ?? []) this.calls.begin(request);
  }
}
