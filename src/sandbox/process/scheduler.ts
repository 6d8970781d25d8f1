import { LONGEST_TIMER_MS } from "../../waiting/patience.js";
import type { Claims } from "../claims.js";
import { type Order, outcomeIn, type ProcessMessage } from "../protocol.js";
import { Heap } from "./heap.js";
import { HostedScript } from "./hosted-script.js";
import { LiveSessions } from "./live-sessions.js";

/** Woken scripts go first, but for no longer than this before a busy one has its slice and messages are read. */
const WOKEN_MS = 10;
/** A script is large once it holds this much. Saving twice as much would itself hold the others up. */
const LARGE_BYTES = 2 ** 23;
/** It is not measured until it has used this much processor time, so that small scripts pay nothing for that. */
const UNMEASURED_MS = 50;
/** It also counts as large, whatever it holds, once a single slice has used this much. */
const OVERRUN_MS = 250;

const CROWDED_OUT =
  "memory limit: the scripts in this sandbox process hold too much together, and this one was the largest " +
  "(settings.sandbox.processes)";

/** Shares one process among many scripts, a time slice each. */
export class Scheduler {
  private readonly scripts = new Map<number, HostedScript>();
  /** Those with something new to go on with. Most need far less than a slice. */
  private readonly woken = new Set<HostedScript>();
  private readonly busy = new Set<HostedScript>();
  private readonly unbegun = new WeakSet<HostedScript>();
  /** The processor time that each script has used, until it is found to be large. */
  private readonly smallUsage = new WeakMap<HostedScript, number>();
  private readonly timers = new Map<HostedScript, NodeJS.Timeout>();
  private readonly heap = new Heap();
  private readonly sessions = new LiveSessions((news) => this.send(news));
  private isTurnDue = false;
  private wasFull = false;
  private unsent = 0;

  constructor(
    private readonly transmit: (message: ProcessMessage, onSent: () => void) => void,
    private readonly claims: Claims | undefined,
  ) {}

  get isIdle(): boolean {
    return this.scripts.size === 0;
  }

  obey(order: Order): void {
    if (order.kind === "ping") {
      this.watchMemory(true);
      this.send({ kind: "health", isFull: this.heap.isFull });
      return;
    }
    if (order.kind === "start") this.admit(new HostedScript(order.script, order.job, this.sessions));
    const script = this.scripts.get(order.script);
    // An order can cross the report that the script has ended.
    if (!script) return;
    if (order.kind === "outcome") script.receive(outcomeIn(order));
    if (order.kind === "proceed") script.proceed();
    if (order.kind === "persist") script.persist();
    if (order.kind === "leave") script.leave();
    if (order.kind === "stop") script.stop({ kind: "stopped" });
    if (order.kind === "leave" || order.kind === "stop") this.settle(script);
    else this.wake(script);
  }

  private admit(script: HostedScript): void {
    this.scripts.set(script.id, script);
    this.unbegun.add(script);
    this.smallUsage.set(script, 0);
  }

  private send(message: ProcessMessage): void {
    this.unsent++;
    this.transmit(message, () => {
      if (--this.unsent === 0) this.scheduleTurn();
    });
  }

  private wake(script: HostedScript): void {
    if (!this.busy.has(script)) this.woken.add(script);
    this.scheduleTurn();
  }

  /** No turn begins while a message is only partly written, since a long operation would keep the rest back. */
  private scheduleTurn(): void {
    if (this.isTurnDue || this.unsent > 0 || this.woken.size + this.busy.size === 0) return;
    this.isTurnDue = true;
    setImmediate(() => this.turn());
  }

  private turn(): void {
    this.isTurnDue = false;
    const [longestWaiting] = this.busy;
    const until = performance.now() + WOKEN_MS;
    for (const script of this.woken) {
      this.advance(script);
      if (performance.now() > until) break;
    }
    if (this.busy.has(longestWaiting)) this.advance(longestWaiting);
    this.watchMemory(false);
    this.scheduleTurn();
  }

  private advance(script: HostedScript): void {
    if (this.unbegun.delete(script) && !this.mayBegin(script)) {
      this.scripts.delete(script.id);
      this.woken.delete(script);
      this.send({ kind: "declined", script: script.id });
      return;
    }
    const before = processorMs();
    script.advance();
    this.settle(script);
    if (script.state.kind === "computing" || script.state.kind === "waiting")
      this.weigh(script, processorMs() - before);
  }

  private mayBegin({ id, job }: HostedScript): boolean {
    return this.claims?.begin(id) !== false && this.sessions.canOpen(job.source);
  }

  private weigh(script: HostedScript, sliceMs: number): void {
    const earlierMs = this.smallUsage.get(script);
    if (earlierMs === undefined) return;
    this.smallUsage.set(script, earlierMs + sliceMs);
    if (sliceMs > OVERRUN_MS) this.announceLarge(script, false);
    else if (earlierMs + sliceMs > UNMEASURED_MS && this.heap.hasGrownBy(LARGE_BYTES)) {
      // This walks all that the script holds, which is why it waits for the heap to grow.
      const bytes = script.memory();
      if (bytes >= LARGE_BYTES) this.announceLarge(script, bytes < 2 * LARGE_BYTES);
    }
  }

  /** The script rests until the server answers, so that others can leave before its next long operation. */
  private announceLarge(script: HostedScript, isQuickToSave: boolean): void {
    this.smallUsage.delete(script);
    this.busy.delete(script);
    this.send({ kind: "large", script: script.id, isQuickToSave });
  }

  /** Tells the server what the script has done, and puts it where its state says. */
  private settle(script: HostedScript): void {
    const report = script.report();
    if (report) this.send(report);
    this.woken.delete(script);
    this.busy.delete(script);
    clearTimeout(this.timers.get(script));
    this.timers.delete(script);
    const { state } = script;
    if (state.kind === "computing") this.busy.add(script);
    if (state.kind === "ended" || state.kind === "left") this.scripts.delete(script.id);
    if (state.kind === "waiting" && state.wakeAt !== undefined) {
      const delay = Math.min(Math.max(Math.ceil(state.wakeAt - Date.now()), 1), LONGEST_TIMER_MS);
      this.timers.set(
        script,
        setTimeout(() => this.wake(script), delay),
      );
    }
  }

  private watchMemory(mayHaveShrunk: boolean): void {
    this.heap.look(mayHaveShrunk);
    if (this.heap.isFull && this.sessions.dropAll()) this.heap.measure();
    if (this.heap.isOverfull && this.scripts.size > 1) {
      const sizes = Array.from(this.scripts.values(), (script) => ({ script, bytes: script.memory() }));
      const { script } = sizes.reduce((largest, next) => (next.bytes > largest.bytes ? next : largest));
      script.stop({
        kind: "error",
        type: "MemoryError",
        message: CROWDED_OUT,
        traceback: `MemoryError: ${CROWDED_OUT}`,
      });
      this.settle(script);
      this.heap.forget();
    }
    if (this.heap.isFull !== this.wasFull) this.send({ kind: "health", isFull: this.heap.isFull });
    this.wasFull = this.heap.isFull;
  }
}

/** Unlike the clock, this does not make a small script look slow on a busy machine. */
function processorMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}
