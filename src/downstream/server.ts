import { setTimeout as sleep } from "node:timers/promises";
import type { Requester } from "../caller.js";
import type { ServerConfig } from "../config/config.js";
import { LoginRequired, StaleConnection, ToolError, Undelivered } from "../errors/call-errors.js";
import { messageOf } from "../errors/user-error.js";
import { log } from "../logging/log.js";
import { atMost, unlessAborted } from "../waiting/patience.js";
import { Slots } from "../waiting/slots.js";
import { CatalogCache, type Traits } from "./catalog-cache.js";
import type { Connection } from "./connection.js";
import { CurrentListing } from "./current-listing.js";
import type { SkillState } from "./offer.js";
import { RetryAfter } from "./retry-after.js";
import { RootKeeper } from "./told-roots.js";

const FIRST_RETRY_MS = 1000;
const LONGEST_RETRY_MS = 300_000;
/** Somebody who needs the server does not wait out a long back-off. */
const LONGEST_RETRY_ON_DEMAND_MS = 10_000;
/** A server is not waited for long when its last failure or its last catalog can be shown instead. */
const PATIENCE_MS = 4000;

interface FailedStart {
  readonly error: unknown;
  readonly at: number;
  /** How many starts in a row have failed. */
  readonly count: number;
}

type Phase =
  | { readonly kind: "stopped" }
  | {
      readonly kind: "starting";
      readonly started: Promise<Connection>;
      readonly control: AbortController;
      /** Shown until this start has succeeded. */
      readonly failed: FailedStart | undefined;
    }
  | { readonly kind: "ready"; readonly connection: Connection }
  | { readonly kind: "failed"; readonly failed: FailedStart }
  | { readonly kind: "closed" };

/** The life of one server: starting it when it is needed, stopping it when it is not, and retrying when it fails. */
export class DownstreamServer {
  readonly cache: CatalogCache;
  readonly listing: CurrentListing;
  /** Its `maxConcurrency`. */
  readonly slots = new Slots((taken) => taken < this.config.maxConcurrency);
  /** Held from one request until the next may leave. */
  private readonly pace = new Slots((taken) => taken === 0);
  private phase: Phase = { kind: "stopped" };
  /** Ends the phase: idleness when it is ready, and the back-off when it has failed. */
  private timer: NodeJS.Timeout | undefined;
  private traits: Traits | undefined;
  /** The current connection, and those that are finishing their last calls or their closing. */
  private readonly connections = new Set<Connection>();
  private readonly roots = new RootKeeper();
  private users = 0;
  private uses = 0;
  /** Until when the server has asked not to be sent anything. */
  private heldUntil = 0;

  /** `config` may be replaced by one with the same endpoint. */
  constructor(
    public config: ServerConfig,
    private readonly configPath: string | undefined,
    private readonly onChange: () => void,
  ) {
    this.cache = new CatalogCache(config.name, config.endpoint);
    const cached = this.cache.read("catalog");
    this.listing = new CurrentListing(this, this.cache, cached, onChange);
    this.traits = cached?.traits;
  }

  get state(): SkillState {
    if (this.connection) return "ready";
    if (this.failed) return "failed";
    return this.listing.value ? "idle" : "starting";
  }

  get failure(): string | undefined {
    return this.failed && messageOf(this.failed.error);
  }

  get connection(): Connection | undefined {
    return this.phase.kind === "ready" ? this.phase.connection : undefined;
  }

  private get failed(): FailedStart | undefined {
    return "failed" in this.phase ? this.phase.failed : undefined;
  }

  /** Connects in the background, if that is what it takes to know what the server offers. */
  discover(): void {
    const error = this.phase.kind === "failed" && this.phase.failed.error;
    if (error instanceof LoginRequired && error.isMended()) this.enter({ kind: "stopped" });
    if (this.connection) this.listing.revalidate();
    if (this.phase.kind !== "stopped") return;
    if (this.listing.isOld) this.connect().catch(() => {});
    // A program is not started for its `ttlMs` alone, or few would ever stay stopped.
    else if (this.listing.isStale && this.config.endpoint.kind !== "stdio") this.listing.dependOn(this.connect());
  }

  /**
   * Lists afresh for names that a request begun at `since` did not find. If that takes starting the server and shows
   * nothing new, it is stopped again.
   */
  async lookFor(names: readonly string[], since: number): Promise<void> {
    const { listing, uses } = this;
    if (this.phase.kind === "stopped" && listing.admitsMiss(names, since)) {
      const before = listing.value;
      const started = this.connect().then((connection) => {
        if (this.uses === uses && listing.value === before) this.drop(connection);
      });
      listing.dependOn(started);
    } else if (this.connection && listing.admitsMiss(names, since)) {
      listing.noteChanged();
    }
    await (this.phase.kind === "starting" && !this.failed ? this.phase.started.catch(() => {}) : listing.pending?.done);
  }

  /** Runs `work` on a live connection, starting the server if need be. */
  async use<Value>(signal: AbortSignal | undefined, work: (connection: Connection) => Promise<Value>): Promise<Value> {
    this.users++;
    this.uses++;
    let { connection } = this;
    try {
      connection ??= await unlessAborted(this.connectOnDemand(), signal);
      return await work(connection);
    } catch (error) {
      const wait = RetryAfter.leftOf(error);
      // A longer wait is not made, and may be about one tool alone.
      if (wait <= this.config.timeoutSecs * 1000) this.heldUntil = Math.max(this.heldUntil, Date.now() + wait);
      if (connection && (error instanceof StaleConnection || error instanceof LoginRequired)) this.drop(connection);
      if (!(error instanceof LoginRequired)) throw error;
      if (this.phase.kind === "stopped") this.fail(error);
      throw this.unavailable(error);
    } finally {
      this.users--;
      this.watchForIdleness();
    }
  }

  /** Like `use`, on a connection that has the roots of the requester's client, if the server is given those. */
  useFor<Value>(requester: Requester, work: (connection: Connection) => Promise<Value>): Promise<Value> {
    const { endpoint } = this.config;
    // A modern server asks for roots within each request that needs them.
    const keepsRoots = endpoint.kind !== "incomplete" && endpoint.relayed?.roots === true && !this.traits?.isModern;
    const use = (task: typeof work): Promise<Value> => this.use(requester.signal, task);
    return keepsRoots ? this.roots.use(requester, use, work) : use(work);
  }

  /** Waits until the server's `Retry-After` and `maxCallsPerMinute` let one more request leave. */
  async keepPace(signal: AbortSignal | undefined): Promise<void> {
    while (this.heldUntil > Date.now())
      await unlessAborted(sleep(this.heldUntil - Date.now(), undefined, { signal }), signal);
    const { maxCallsPerMinute } = this.config;
    if (maxCallsPerMinute === undefined) return;
    await this.pace.enter(signal);
    setTimeout(() => this.pace.leave(), 60_000 / maxCallsPerMinute).unref();
  }

  /** Waits until what the server offers is known, or why it is not. */
  async settle(): Promise<void> {
    if (this.phase.kind === "stopped" && this.listing.isStale) this.listing.dependOn(this.connect());
    const { pending, value } = this.listing;
    if (this.failed) await atMost(PATIENCE_MS, this.connectOnDemand());
    else if (pending) await (value ? atMost(PATIENCE_MS, pending.done) : pending.done);
  }

  /** Starts the idle time afresh. */
  watchForIdleness(): void {
    const { connection } = this;
    if (!connection) return;
    clearTimeout(this.timer);
    if (this.users > 0 || this.config.idleSecs === 0) return;
    this.timer = setTimeout(() => this.users === 0 && this.drop(connection), this.config.idleSecs * 1000).unref();
  }

  async close(): Promise<void> {
    const { phase } = this;
    this.enter({ kind: "closed" });
    if (phase.kind === "starting") {
      phase.control.abort(new Error("it was stopped"));
      await phase.started.catch(() => {});
    }
    await Promise.all(Array.from(this.connections, (connection) => connection.close()));
  }

  private enter(phase: Phase): void {
    if (this.phase.kind === "closed") return;
    clearTimeout(this.timer);
    this.phase = phase;
  }

  private async connectOnDemand(): Promise<Connection> {
    this.discover();
    const { phase } = this;
    try {
      if (phase.kind === "failed" && isResting(phase.failed)) throw phase.failed.error;
      return await this.connect();
    } catch (error) {
      throw this.unavailable(error);
    }
  }

  private unavailable(cause: unknown): Undelivered {
    return new Undelivered(`The skill '${this.config.name}' is unavailable: ${messageOf(cause)}`, cause);
  }

  private connect(): Promise<Connection> {
    const { phase, failed } = this;
    if (phase.kind === "starting") return phase.started;
    if (phase.kind === "closed") return Promise.reject(new ToolError("it was stopped."));
    const control = new AbortController();
    const started = this.start(control).then(
      (connection) => {
        this.enter({ kind: "ready", connection });
        this.onChange();
        this.watchForIdleness();
        this.listing.catchUp();
        return connection;
      },
      (error: unknown) => {
        this.fail(error);
        throw error;
      },
    );
    this.enter({ kind: "starting", started, control, failed });
    if (this.listing.isExpired && !failed) this.listing.dependOn(started);
    return started;
  }

  private async start(control: AbortController): Promise<Connection> {
    const { name, endpoint, startTimeoutSecs } = this.config;
    if (endpoint.kind === "incomplete") throw new ToolError(endpoint.reason);
    // The client SDK takes longer to load than an agent waits for our first answers.
    const [{ abandon, shakeHands }, { Connection }] = await Promise.all([
      import("./handshake.js"),
      import("./connection.js"),
    ]);
    control.signal.throwIfAborted();

    const tooSlow = (): void =>
      control.abort(new Error(`it did not start in ${startTimeoutSecs} s (startTimeoutSecs)`));
    const timer = setTimeout(tooSlow, startTimeoutSecs * 1000);

    try {
      const handshake = await shakeHands(
        { name, endpoint, configPath: this.configPath, roots: this.roots },
        this.traits,
        control.signal,
      );
      const connection: Connection = new Connection(name, handshake, {
        onListChanged: () => this.listing.noteChanged(),
        onClose: () => this.noteClosed(connection),
      });
      this.connections.add(connection);
      this.traits = handshake.traits;
      await this.listing.fetch(connection, control.signal).catch(async (error: unknown) => {
        throw await abandon(handshake.link, error, control.signal);
      });
      return connection;
    } finally {
      clearTimeout(timer);
    }
  }

  private noteClosed(connection: Connection): void {
    const { link } = connection.handshake;
    if (connection === this.connection) {
      const cause = link.failure?.message ?? "the connection closed";
      log.warn(`The server stopped, and will start again when needed: ${cause}.${link.lastWords()}`, {
        skill: this.config.name,
      });
      this.enter({ kind: "stopped" });
      this.onChange();
    }
    void connection.close().then(() => this.connections.delete(connection));
  }

  private drop(connection: Connection): void {
    if (connection === this.connection) this.enter({ kind: "stopped" });
    connection.retire();
    this.onChange();
  }

  private fail(error: unknown): void {
    if (this.phase.kind === "closed") return;
    const { name, endpoint } = this.config;
    if (messageOf(error) !== this.failure) log.warn(`The server is unavailable: ${messageOf(error)}`, { skill: name });
    const failed = { error, at: Date.now(), count: (this.failed?.count ?? 0) + 1 };
    this.enter({ kind: "failed", failed });
    this.listing.expire();
    this.onChange();
    // Only a person can mend these two.
    if (error instanceof LoginRequired || endpoint.kind === "incomplete") return;
    this.timer = setTimeout(() => this.connect().catch(() => {}), Math.max(backOff(failed), askedWait(failed))).unref();
  }
}

const backOff = ({ count }: FailedStart): number => Math.min(FIRST_RETRY_MS * 2 ** (count - 1), LONGEST_RETRY_MS);

const askedWait = ({ error }: FailedStart): number => Math.min(RetryAfter.leftOf(error), LONGEST_RETRY_MS);

const isResting = (failed: FailedStart): boolean =>
  askedWait(failed) > 0 || Date.now() - failed.at < Math.min(backOff(failed), LONGEST_RETRY_ON_DEMAND_MS);
