import { type ChildProcess, fork } from "node:child_process";
import { messageOf } from "../errors/user-error.js";
import { log } from "../logging/log.js";
import { inOnePiece, type SessionState } from "../store/sessions.js";
import { Claims } from "./claims.js";
import { type Job, keyOfState, type Order, type ProcessMessage, type Report } from "./protocol.js";

const ENTRY_POINT = new URL("process/main.js", import.meta.url);
const PING_MS = 1000;
const BUSY_MS = 200;
/** A process that begins none of its new scripts for this long is held up by one of the others. */
const HELD_UP_MS = 100;
const LOOK_MS = 20;
/** A script is quick to save while it is small, but not a crowd of them. */
const MOST_EVACUATED = 32;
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
  /** Told again and again while it is occupied. */
  onOccupied(): void;
  /** Whether another process could take its scripts. */
  hasRelief(): boolean;
}

/** A script, as the process that holds it sees it. */
export interface Tenant {
  /** Set by the process, and carried to the next. */
  isLarge: boolean;
  /** Gets every report of the script, up to one that it has ended or left. */
  onReport(report: Report): void;
  /** The script has not begun, and never will in this process. */
  onWithdrawn(): void;
  /** Moves the script to a process that suits its size. */
  part(): void;
}

/** The server's end of one child process, and of the scripts in it. */
export class PoolProcess {
  /** It has a native operation under way that holds up anything else, and so is given no more scripts. */
  isReserved = false;
  /** It has not been heard from when it should have been, as happens during any long native operation. */
  isHeldUp = false;
  isFull = false;
  hasEnded = false;
  hasHeldLarge = false;
  idleSince = performance.now();
  readonly maxMemory: number;
  readonly exited: Promise<void>;
  private readonly child: ChildProcess;
  private readonly claims = createClaims();
  private readonly tenants = new Map<number, Tenant>();
  private readonly large = new Set<number>();
  /** The keys of the sessions that it keeps alive. */
  private readonly live = new Set<string>();
  /** Since when each has been computing without a wait. */
  private readonly computing = new Map<number, number>();
  private readonly watchdog: NodeJS.Timeout;
  private startWatch: NodeJS.Timeout | undefined;
  private lastScript = 0;
  private missedPings = 0;
  private stderr = "";

  constructor(private readonly options: ProcessOptions) {
    this.maxMemory = options.maxMemory;
    const stdio = ["ignore", "ignore", "pipe", "ipc"] as const;
    this.child = fork(ENTRY_POINT, this.claims ? [String(stdio.length)] : [], {
      execArgv: nodeFlags(options.maxMemory),
      env: {},
      serialization: "advanced",
      stdio: this.claims ? [...stdio, this.claims.descriptor] : [...stdio],
      // Ctrl-C goes to the terminal's whole process group, and would end the scripts that the server means to let finish.
      detached: process.platform !== "win32",
    });
    this.child.stderr?.setEncoding("utf8").on("data", (text: string) => {
      this.stderr = (this.stderr + text).slice(0, STDERR_CHARS);
    });
    this.child.on("message", (message: ProcessMessage) => this.hear(message));
    this.exited = new Promise((resolve) => {
      this.child.on("error", (error) => resolve(this.lose(`could not be started (${error.message})`)));
      this.child.on("close", (code, signal) => resolve(this.lose(this.causeOfExit(code, signal))));
    });
    this.watchdog = setInterval(() => this.ping(), PING_MS).unref();
  }

  get scripts(): number {
    return this.tenants.size;
  }

  get largeScripts(): number {
    return this.large.size;
  }

  get liveSessions(): number {
    return this.live.size;
  }

  /** How many of its scripts want more than one time slice. */
  get load(): number {
    return this.computing.size;
  }

  /** Whether it has been computing for long enough that another process would be worth its start and its memory. */
  get isBusy(): boolean {
    return this.hasComputedFor(BUSY_MS);
  }

  /** Whether it is in a long native operation, or may well be soon. */
  get isOccupied(): boolean {
    return this.isReserved || this.isHeldUp || this.large.size > 0 || this.hasComputedFor(PING_MS);
  }

  /** Whether a script in this session is better off here, where the session is alive, and its neighbours can make way. */
  isHomeOf({ state, base }: SessionState): boolean {
    return (
      state !== undefined &&
      base !== undefined &&
      this.live.has(keyOfState(state)) &&
      this.scripts - this.largeScripts <= MOST_EVACUATED
    );
  }

  /** Gives the number by which orders name the script. */
  start(job: Job, tenant: Tenant): number {
    const script = ++this.lastScript;
    const saved = job.checkpoint ? undefined : job.source.session;
    const isLive = saved?.state !== undefined && this.live.delete(keyOfState(saved.state));
    const session = saved && { state: isLive ? saved.state : inOnePiece(saved), isLive };
    const neighbours = isLive ? this.smallTenants() : [];
    this.tenants.set(script, tenant);
    for (const neighbour of neighbours) neighbour.part();
    if (tenant.isLarge) this.noteLarge(script);
    const state = job.checkpoint ?? session?.state;
    if (!isLive && state && state.length > SLOW_TO_LOAD_BYTES) this.computing.set(script, performance.now() - BUSY_MS);
    this.send({ kind: "start", script, job: { ...job, source: { ...job.source, session } } });
    if (this.scripts > 1) this.watchStarts();
    return script;
  }

  /**
   * Parts a script that is now large from the small ones. One that is only about to be given a large value goes itself.
   * Otherwise they go, unless they are too many.
   */
  separate(script: number, size: "still small" | "quick to save" | "slow to save"): void {
    const tenant = this.tenants.get(script);
    if (!tenant || tenant.isLarge) return;
    tenant.isLarge = true;
    this.noteLarge(script);
    const small = this.smallTenants();
    if (small.length === 0) return;
    if (size !== "still small" && small.length <= MOST_EVACUATED) for (const other of small) other.part();
    else if (size !== "slow to save") tenant.part();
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

  private smallTenants(): Tenant[] {
    return [...this.tenants.values()].filter(({ isLarge }) => !isLarge);
  }

  private noteLarge(script: number): void {
    this.large.add(script);
    this.hasHeldLarge = true;
    this.options.onOccupied();
  }

  private hasComputedFor(milliseconds: number): boolean {
    for (const since of this.computing.values()) if (performance.now() - since > milliseconds) return true;
    return false;
  }

  /** Looks in until every script has begun, and takes back those that wait behind a long operation. */
  private watchStarts(stillMs = 0): void {
    const { claims } = this;
    if (!claims || this.startWatch || this.hasEnded) return;
    const before = claims.begun;
    this.startWatch = setTimeout(() => {
      this.startWatch = undefined;
      const { begun } = claims;
      if (this.scriptsAfter(begun).length === 0) return;
      // A process that has begun nothing is still starting, and another would be no quicker.
      const nowStillMs = begun === before && begun > 0 ? stillMs + LOOK_MS : 0;
      if (nowStillMs >= HELD_UP_MS) this.holdUp();
      if (this.isHeldUp && this.options.hasRelief()) {
        for (const script of this.scriptsAfter(claims.withdraw(this.lastScript))) this.forget(script)?.onWithdrawn();
      } else this.watchStarts(nowStillMs);
    }, LOOK_MS).unref();
  }

  private scriptsAfter(last: number): number[] {
    return [...this.tenants.keys()].filter((script) => script > last);
  }

  /** The answer to the ping will show that it is free again. */
  private holdUp(): void {
    if (!this.isHeldUp) this.send({ kind: "ping" });
    this.isHeldUp = true;
  }

  private hear(message: ProcessMessage): void {
    this.missedPings = 0;
    this.isHeldUp = false;
    if (message.kind === "report") this.relay(message);
    else if (message.kind === "declined") this.forget(message.script)?.onWithdrawn();
    else if (message.kind === "session") {
      if (message.isLive) this.live.add(message.key);
      else this.live.delete(message.key);
    } else if (message.kind === "large") {
      this.separate(message.script, message.isQuickToSave ? "quick to save" : "slow to save");
      this.send({ kind: "continue", script: message.script });
    } else if (this.isFull !== message.isFull) {
      this.isFull = message.isFull;
      this.options.onChange();
    }
  }

  private relay(report: Report): void {
    const { script, state } = report;
    const tenant = this.tenants.get(script);
    if (!tenant) return;
    if (state.kind !== "computing") this.computing.delete(script);
    else if (!this.computing.has(script)) this.computing.set(script, performance.now());
    if (state.kind === "ended" || state.kind === "left") this.forget(script);
    tenant.onReport(report);
  }

  private forget(script: number): Tenant | undefined {
    const tenant = this.tenants.get(script);
    for (const scripts of [this.tenants, this.computing, this.large]) scripts.delete(script);
    this.idleSince = performance.now();
    return tenant;
  }

  /** Pings are counted, not timed, so that a machine which has slept does not take its processes for stuck. */
  private ping(): void {
    if (this.scripts === 0 && !this.isFull) return;
    if (this.missedPings++ === 0) this.send({ kind: "ping" });
    else if (this.missedPings * PING_MS > this.options.patienceSecs() * 1000) {
      log.warn("a sandbox process stopped responding", { pid: this.child.pid });
      this.kill("was busy past the time limit (settings.limits.maxDurationSecs) and had to be ended");
    } else if (this.claims?.begun !== 0) this.holdUp();
    if (this.isOccupied) this.options.onOccupied();
  }

  private causeOfExit(code: number | null, signal: NodeJS.Signals | null): string {
    if (/out of memory|Last few GCs/.test(this.stderr)) return "passed its memory limit and died";
    return signal ? `was killed by ${signal}` : `exited with code ${code}`;
  }

  private lose(cause: string): void {
    if (this.hasEnded) return;
    log.warn(`a sandbox process ${cause}`, { pid: this.child.pid, stderr: this.stderr || undefined });
    // Scripts that it never came to can go elsewhere, unless it came to none: the next process might not start either.
    const begun = this.claims?.begun ?? 0;
    const unbegun = begun > 0 ? this.scriptsAfter(begun).map((script) => this.forget(script)) : [];
    this.end(cause);
    for (const tenant of unbegun) tenant?.onWithdrawn();
  }

  private end(cause: string): void {
    if (this.hasEnded) return;
    this.hasEnded = true;
    clearInterval(this.watchdog);
    clearTimeout(this.startWatch);
    this.claims?.close();
    const ending = { kind: "crash", message: `The sandbox process that ran this script ${cause}.` } as const;
    for (const script of [...this.tenants.keys()])
      this.relay({ kind: "report", script, state: { kind: "ended", ending } });
    this.options.onChange();
  }
}

/** `maxMemory` is the limit of one script. */
export function nodeFlags(maxMemory: number): string[] {
  const heapMib = Math.max(LEAST_HEAP_MIB, Math.ceil((maxMemory * HEAP_PER_LIMIT) / 2 ** 20));
  return [`--max-old-space-size=${heapMib}`, "--disallow-code-generation-from-strings", "--expose-gc"];
}

function createClaims(): Claims | undefined {
  try {
    return Claims.create();
  } catch (error) {
    log.warn("without a temporary file, a new script may have to wait for a slow one", { error: messageOf(error) });
    return undefined;
  }
}
