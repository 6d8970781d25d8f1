import { type ChildProcess, fork } from "node:child_process";
import { log } from "../logging/log.js";
import type { Health, Job, Order, Report } from "./protocol.js";

const ENTRY_POINT = new URL("process/main.js", import.meta.url);
const PING_MS = 1000;
const BUSY_MS = 200;
const STDERR_CHARS = 2000;
/** Loading and saving are not sliced, so new scripts had better go to another process meanwhile. */
const SLOW_TO_LOAD_BYTES = 2 ** 16;
const LEAST_HEAP_MIB = 1024;
/** Room for several scripts at their limit, whose real cost is somewhat more than what they are charged. */
const HEAP_PER_LIMIT = 8;

export interface ProcessOptions {
  /** The memory limit of one script. */
  readonly maxMemory: number;
  /** How long it may leave a ping unanswered. */
  patienceSecs(): number;
  /** Told when it may be able to take another script, or has ended. */
  onChange(): void;
}

/** The server's end of one child process, and of the scripts in it. */
export class PoolProcess {
  /** It has a native operation under way that holds up anything else, and so is given no more scripts. */
  isReserved = false;
  isFull = false;
  hasEnded = false;
  idleSince = performance.now();
  readonly maxMemory: number;
  readonly exited: Promise<void>;
  private readonly child: ChildProcess;
  private readonly listeners = new Map<number, (report: Report) => void>();
  /** Since when each has been computing without a wait. */
  private readonly computing = new Map<number, number>();
  private readonly watchdog: NodeJS.Timeout;
  private missedPings = 0;
  private stderr = "";

  constructor(private readonly options: ProcessOptions) {
    this.maxMemory = options.maxMemory;
    const heapMib = Math.max(LEAST_HEAP_MIB, Math.ceil((options.maxMemory * HEAP_PER_LIMIT) / 2 ** 20));
    this.child = fork(ENTRY_POINT, {
      execArgv: [`--max-old-space-size=${heapMib}`, "--disallow-code-generation-from-strings", "--expose-gc"],
      env: {},
      serialization: "advanced",
      stdio: ["ignore", "ignore", "pipe", "ipc"],
      // Ctrl-C goes to the terminal's whole process group, and would end the scripts that the server means to let finish.
      detached: process.platform !== "win32",
    });
    this.child.stderr?.setEncoding("utf8").on("data", (text: string) => {
      this.stderr = (this.stderr + text).slice(0, STDERR_CHARS);
    });
    this.child.on("message", (message: Report | Health) => this.hear(message));
    this.exited = new Promise((resolve) => {
      this.child.on("error", (error) => resolve(this.lose(`could not be started (${error.message})`)));
      this.child.on("close", (code, signal) => resolve(this.lose(this.causeOfExit(code, signal))));
    });
    this.watchdog = setInterval(() => this.ping(), PING_MS).unref();
  }

  get scripts(): number {
    return this.listeners.size;
  }

  /** How many of its scripts want more than one time slice. */
  get load(): number {
    return this.computing.size;
  }

  /** Whether it has been computing for long enough that another process would be worth its start and its memory. */
  get isBusy(): boolean {
    for (const since of this.computing.values()) if (performance.now() - since > BUSY_MS) return true;
    return false;
  }

  /** The listener gets every report of the script, up to one that it has ended or left. */
  start(script: number, job: Job, listener: (report: Report) => void): void {
    this.listeners.set(script, listener);
    const state = job.checkpoint ?? job.source.session?.state;
    if (state && state.length > SLOW_TO_LOAD_BYTES) this.computing.set(script, Number.NEGATIVE_INFINITY);
    this.send({ kind: "start", script, job });
  }

  send(order: Order): void {
    // A process that cannot be written to has died, which its `close` event reports.
    if (this.child.connected) this.child.send(order, () => {});
  }

  /** Ends the process. Its scripts, if it has any, are told that it `cause`. */
  kill(cause: string): void {
    this.child.kill("SIGKILL");
    this.end(cause);
  }

  private hear(message: Report | Health): void {
    this.missedPings = 0;
    if (message.kind === "report") this.relay(message);
    else if (this.isFull !== message.isFull) {
      this.isFull = message.isFull;
      this.options.onChange();
    }
  }

  private relay(report: Report): void {
    const { script, state } = report;
    const listener = this.listeners.get(script);
    if (state.kind !== "computing") this.computing.delete(script);
    else if (!this.computing.has(script)) this.computing.set(script, performance.now());
    if (state.kind === "ended" || state.kind === "left") {
      this.listeners.delete(script);
      this.idleSince = performance.now();
    }
    listener?.(report);
  }

  /** Pings are counted, not timed, so that a machine which has slept does not take its processes for stuck. */
  private ping(): void {
    if (this.scripts === 0 && !this.isFull) return;
    if (this.missedPings++ === 0) this.send({ kind: "ping" });
    else if (this.missedPings * PING_MS > this.options.patienceSecs() * 1000) {
      log.warn("a sandbox process stopped responding", { pid: this.child.pid });
      this.kill("was busy past the time limit (settings.limits.maxDurationSecs) and had to be ended");
    }
  }

  private causeOfExit(code: number | null, signal: NodeJS.Signals | null): string {
    if (/out of memory|Last few GCs/.test(this.stderr)) return "passed its memory limit and died";
    return signal ? `was killed by ${signal}` : `exited with code ${code}`;
  }

  private lose(cause: string): void {
    if (!this.hasEnded)
      log.warn(`a sandbox process ${cause}`, { pid: this.child.pid, stderr: this.stderr || undefined });
    this.end(cause);
  }

  private end(cause: string): void {
    if (this.hasEnded) return;
    this.hasEnded = true;
    clearInterval(this.watchdog);
    const ending = { kind: "crash", message: `The sandbox process that ran this script ${cause}.` } as const;
    for (const script of [...this.listeners.keys()])
      this.relay({ kind: "report", script, state: { kind: "ended", ending } });
    this.options.onChange();
  }
}
