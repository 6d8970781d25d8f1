import { availableParallelism } from "node:os";
import type { Settings } from "../config/config.js";
import { UserError } from "../errors/user-error.js";
import type { SessionState } from "../store/sessions.js";
import { Slots } from "../waiting/slots.js";
import { PoolProcess } from "./pool-process.js";

const DEFAULT_SIZE = Math.min(Math.max(availableParallelism(), 2), 4);
const IDLE_MS = 20_000;
/** A burst is often over by the time that a new process is up, and should not leave the whole pool started. */
const GROWTH_PAUSE_MS = 2000;
/** How far past the time limit a process may be silent, as it can be while it saves a large script. */
const GRACE_SECS = 20;
/** How many times its size the pool may reach, counting the processes that were started for native operations. */
const STRETCH = 4;

/** The child processes that run scripts. It starts them as they are needed, and says who may go where. */
export class Pool {
  private processes: PoolProcess[] = [];
  private readonly admitted = new Slots((scripts) => this.hasRoom(scripts));
  private readonly reservations = new Slots((reserved) => reserved < this.size());
  private spawnedAt = 0;
  private isClosed = false;
  private sweeper: NodeJS.Timeout | undefined;

  constructor(private readonly settings: () => Settings) {}

  /** Whether the next script would have to wait for a process to start. */
  get isCold(): boolean {
    return this.open().length === 0;
  }

  /** Takes a place for one more script if there is one now. `leave` gives it back. */
  tryEnter(): boolean {
    return this.admitted.tryEnter();
  }

  /** Waits for a place, or until the signal aborts. Only those who are `refusable` are turned away by a long queue. */
  async enter(signal: AbortSignal, { refusable }: { refusable: boolean }): Promise<void> {
    signal.throwIfAborted();
    if (this.tryEnter()) return;
    const { taken, queued } = this.admitted;
    const { maxQueuedScripts } = this.settings().sandbox;
    if (refusable && queued >= maxQueuedScripts) {
      throw new UserError(
        `The server is too busy: ${taken} scripts are running and ${queued} are waiting ` +
          "(settings.sandbox.maxQueuedScripts). This one was not started; try it again shortly.",
      );
    }
    await this.admitted.enter(signal);
  }

  leave(): void {
    this.admitted.leave();
  }

  /**
   * Where a new script goes. Waiting scripts cost only their data, so another process starts only for a busy one, for one
   * that is held up, or to keep large scripts apart from small ones.
   */
  place(isLarge: boolean, session?: SessionState): PoolProcess {
    const responsive = this.responsive();
    const home = session && responsive.find((process) => process.isHomeOf(session));
    if (home) return home;
    const alike = responsive.filter((process) => process.largeScripts === (isLarge ? process.scripts : 0));
    // Keeping them apart is worth one process beyond the pool's size.
    const mayGrow = this.canStretch() && alike.length < this.size() && responsive.length <= this.size();
    const shared = (alike.length > 0 || mayGrow ? alike : responsive).slice(0, this.size());
    const roomy = shared.filter((process) => !process.isFull);
    // A small script would have to make way for the next call in a live session.
    const inTheWay = (process: PoolProcess): number => (isLarge ? 0 : process.liveSessions);
    const best = roomy.toSorted((left, right) => left.load - right.load || inTheWay(left) - inTheWay(right)).at(0);
    if (best && (!best.isBusy || performance.now() - this.spawnedAt < GROWTH_PAUSE_MS)) return best;
    return mayGrow ? this.spawn() : (best ?? shared.at(0) ?? this.shared().at(0) ?? this.spawn());
  }

  /** Waits until one more process may be reserved for a native operation. `unreserve` must follow. */
  awaitReservation(): Promise<void> {
    return this.reservations.enter();
  }

  /** Reserves a process in which a script of `current` would hold nobody up, unless the pool cannot stretch so far. */
  reserve(current: PoolProcess): PoolProcess {
    const alone = current.scripts === 1 ? current : this.responsive().find((process) => process.scripts === 0);
    const process = alone ?? (this.canStretch() ? this.spawn() : current);
    process.isReserved = true;
    this.keepSpare();
    return process;
  }

  unreserve(process: PoolProcess | undefined): void {
    if (process) process.isReserved = false;
    this.reservations.leave();
  }

  async close(): Promise<void> {
    this.isClosed = true;
    clearInterval(this.sweeper);
    const { processes } = this;
    for (const process of processes) process.kill("was ended because the server is shutting down");
    await Promise.all(processes.map(({ exited }) => exited));
  }

  private size(): number {
    return this.settings().sandbox.processes ?? DEFAULT_SIZE;
  }

  private canStretch(): boolean {
    return this.processes.length < this.size() * STRETCH;
  }

  /** Those that may take new scripts. Any with too small a heap for the limit empty and end. */
  private open(): PoolProcess[] {
    const { maxMemory } = this.settings().limits;
    return this.processes.filter(
      (process) => !process.hasEnded && !process.isReserved && process.maxMemory >= maxMemory,
    );
  }

  /** Those whose memory decides whether another script is let in. */
  private shared(): PoolProcess[] {
    return this.open().slice(0, this.size());
  }

  private responsive(): PoolProcess[] {
    return this.open().filter((process) => !process.isHeldUp);
  }

  /** The process that is kept so that the next script need not wait for a start. */
  private spare(): PoolProcess | undefined {
    return this.open().find((process) => !process.isOccupied);
  }

  private keepSpare(): void {
    if (!this.isClosed && !this.spare() && this.responsive().length <= this.size() && this.canStretch()) this.spawn();
  }

  private hasRoom(scripts: number): boolean {
    if (scripts >= this.settings().sandbox.maxScripts) return false;
    const shared = this.shared();
    return shared.length < this.size() || shared.some((process) => !process.isFull);
  }

  private spawn(): PoolProcess {
    const process = new PoolProcess({
      maxMemory: this.settings().limits.maxMemory,
      patienceSecs: () => this.settings().limits.maxDurationSecs + GRACE_SECS,
      hasRelief: () => this.responsive().length > 0 || this.canStretch(),
      onOccupied: () => this.keepSpare(),
      onChange: () => {
        this.processes = this.processes.filter(({ hasEnded }) => !hasEnded);
        this.admitted.admitQueued();
      },
    });
    this.processes.push(process);
    this.spawnedAt = performance.now();
    this.sweeper ??= setInterval(() => this.retireIdle(), IDLE_MS / 4).unref();
    return process;
  }

  private retireIdle(): void {
    // Some of the memory that a large script took is never given back.
    const kept = this.open().find((process) => !process.isOccupied && !process.hasHeldLarge) ?? this.spare();
    for (const process of this.processes) {
      const isIdle = process.scripts === 0 && !process.isReserved && performance.now() - process.idleSince > IDLE_MS;
      if (isIdle && process !== kept && process.liveSessions === 0) process.kill("was idle");
    }
  }
}
