import { sourceOf } from "../calls/bindings.js";
import type { CallPath } from "../calls/call-path.js";
import { Execution } from "../calls/execution.js";
import { callerNamed } from "../config/config.js";
import type { Settings } from "../config/schema.js";
import { messageOf, UserError } from "../errors/user-error.js";
import { log } from "../logging/log.js";
import type { Pool } from "../sandbox/pool.js";
import type { Job } from "../sandbox/protocol.js";
import { jobSettings, SCRIPT_NAME } from "../sandbox/protocol.js";
import type { LazyStore } from "../store/lazy-store.js";
import type { Lease, Store, Worker } from "../store/store.js";
import { HeldRun } from "./held-run.js";

const LOOK_MS = 500;
const PRUNE_MS = 60_000;
/** A script that brings its process down is tried this often, and no more. */
const MOST_CRASHES = 3;

export interface BackgroundParts {
  readonly pool: Pool;
  readonly store: LazyStore;
  readonly calls: CallPath;
  /** The settings now: the config may be edited while scripts run. */
  settings(): Settings;
}

/** The durable runs that this process holds, and its search for more. */
export class Background {
  private readonly held = new Map<string, HeldRun>();
  private readonly crashes = new Map<string, number>();
  private readonly timers: NodeJS.Timeout[] = [];
  private worker: Worker | undefined;
  private isDraining = false;

  constructor(private readonly parts: BackgroundParts) {}

  /** Takes up runs from now on. A store that does not exist yet, or cannot be reached, is looked for again. */
  startWorking(): void {
    const { store } = this.parts;
    let lastFailure = "";
    const look = (): void => {
      if (this.worker || !store.mayHoldAnything()) return;
      store.open().then(store.onOpened, (error: unknown) => {
        if (messageOf(error) !== lastFailure) log.warn("cannot take up runs", { cause: messageOf(error) });
        lastFailure = messageOf(error);
      });
    };
    store.onOpened = (opened) => this.workOn(opened);
    this.timers.push(setInterval(look, LOOK_MS).unref());
    look();
  }

  /** Takes charge of a run, whose lease may still be on its way. */
  hold(id: string, lease: Promise<Lease>): HeldRun {
    const run = new HeldRun({
      id,
      lease,
      leaseMs: this.parts.store.leaseMs,
      survivesCrash: () => this.countCrash(id),
      isShuttingDown: () => this.isDraining,
    });
    this.held.set(id, run);
    void run.done.then(() => {
      if (this.held.get(id) === run) this.held.delete(id);
    });
    if (this.isDraining) queueMicrotask(() => run.drain());
    return run;
  }

  /** Makes a run that is held here notice a decision or a cancellation now. */
  async alert(id: string): Promise<void> {
    await this.held.get(id)?.poll();
  }

  unsavedFailureOf(id: string): string | undefined {
    return this.held.get(id)?.unsavedFailure;
  }

  /** Resolves when every run has been passed on, each at a point where no call is under way. */
  async drain(): Promise<void> {
    this.isDraining = true;
    for (const timer of this.timers) clearInterval(timer);
    for (const run of this.held.values()) run.drain();
    await this.worker?.stop();
    await this.allDone();
  }

  cut(): Promise<void> {
    for (const run of this.held.values()) run.cut();
    return this.allDone();
  }

  private async allDone(): Promise<void> {
    await Promise.all(Array.from(this.held.values(), (run) => run.done));
  }

  private workOn(store: Store): void {
    if (this.worker || this.isDraining) return;
    const settings = (): Settings["runs"] => this.parts.settings().runs;
    this.worker = store.work({ concurrency: settings().concurrency, takeUp: (lease) => this.takeUp(lease) });
    const prune = (): Promise<void> =>
      store.runs
        .prune(Date.now() - Math.round(settings().keepSecs * 1000))
        .catch((error: unknown) => log.debug("could not prune runs", { cause: messageOf(error) }));
    this.timers.push(setInterval(prune, Math.min(PRUNE_MS, Math.max(settings().keepSecs * 500, LOOK_MS))).unref());
    void prune();
  }

  private takeUp(lease: Lease): void {
    const run = this.hold(lease.id, Promise.resolve(lease));
    this.resume(run, lease).catch((error: unknown) => run.giveUp(error));
  }

  private async resume(run: HeldRun, lease: Lease): Promise<void> {
    const { pool } = this.parts;
    const { owner, plan, snapshot, journal, calls, session } = await lease.load();
    const settings = this.parts.settings();
    const caller = callerNamed(settings, owner);
    if (!caller) throw new UserError(`The token "${owner}" that it belongs to is no longer in the config.`);
    const { bindings, rules } = plan.script;
    const job: Job = {
      source: {
        ...sourceOf(plan.script),
        scriptName: SCRIPT_NAME,
        session: plan.session === undefined ? undefined : { state: snapshot ? undefined : session },
      },
      settings: jobSettings(settings),
      check: "no",
      isDurable: true,
      checkpoint: snapshot,
      journal,
    };
    const context = { path: this.parts.calls, caller, bindings, rules, earlier: calls, resumes: plan.resumes };
    await pool.enter(run.signal, { refusable: false });
    run.supervise(new Execution(pool, job, context, run));
  }

  private countCrash(id: string): boolean {
    const crashes = (this.crashes.get(id) ?? 0) + 1;
    this.crashes.set(id, crashes);
    return crashes < MOST_CRASHES;
  }
}
