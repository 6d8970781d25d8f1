import { setTimeout as sleep } from "node:timers/promises";
import type { ServerConfig } from "../config/config.js";
import { LoginRequired, StaleConnection, ToolError, Undelivered } from "../errors/call-errors.js";
import { messageOf } from "../errors/user-error.js";
import { log } from "../logging/log.js";
import type { SkillState } from "../skills/types.js";
import { atMost, unlessAborted } from "../waiting/patience.js";
import { CatalogCache, EXPIRED, type Traits } from "./catalog-cache.js";
import type { Connection } from "./connection.js";
import type { Listing, Pending } from "./offer.js";

const FIRST_RETRY_MS = 1000;
const LONGEST_RETRY_MS = 300_000;
/** Somebody who needs the server does not wait out a long back-off. */
const LONGEST_RETRY_ON_DEMAND_MS = 10_000;
/** A server is not waited for long when its last failure or its last catalog can be shown instead. */
const PATIENCE_MS = 4000;
/** A server that is never called would otherwise never be seen to change. */
const CATALOG_FRESH_MS = 24 * 3600 * 1000;
/** Keeps a server that announces changes without pause from being asked without pause. */
const REFRESH_PAUSE_MS = 100;

interface FailedStart {
  readonly error: unknown;
  readonly at: number;
  /** How many starts in a row have failed. */
  readonly count: number;
}

/** The life of one server: starting it when it is needed, stopping it when it is not, and retrying when it fails. */
export class DownstreamServer {
  readonly cache: CatalogCache;
  listing: Listing | undefined;
  pending: Pending | undefined;
  private traits: Traits | undefined;
  private listedAt: number;
  private connection: Connection | undefined;
  /** The current connection, and those that are finishing their last calls or their closing. */
  private readonly connections = new Set<Connection>();
  private connecting: Promise<Connection> | undefined;
  private refreshing = false;
  private isListingStale = false;
  private lastFailure: FailedStart | undefined;
  private users = 0;
  private idleTimer: NodeJS.Timeout | undefined;
  private retryTimer: NodeJS.Timeout | undefined;
  private startControl: AbortController | undefined;
  private isClosed = false;

  /** `config` may be replaced by one with the same endpoint. */
  constructor(
    public config: ServerConfig,
    private readonly configPath: string | undefined,
    private readonly onChange: () => void,
  ) {
    this.cache = new CatalogCache(config.name, config.endpoint);
    const cached = this.cache.read("catalog");
    this.listing = cached?.listing;
    this.traits = cached?.traits;
    this.listedAt = cached?.savedAt ?? EXPIRED;
  }

  get state(): SkillState {
    if (this.connection) return "ready";
    if (this.lastFailure) return "failed";
    return this.listing ? "idle" : "starting";
  }

  get failure(): string | undefined {
    return this.lastFailure && messageOf(this.lastFailure.error);
  }

  /** Connects in the background, if that is what it takes to know what the server offers. */
  discover(): void {
    const { error } = this.lastFailure ?? {};
    const isMended = error instanceof LoginRequired && error.isMended();
    if (isMended) this.lastFailure = undefined;
    const isUnknown = !this.lastFailure && !this.connection && Date.now() - this.listedAt > CATALOG_FRESH_MS;
    if (isMended || isUnknown) this.connect().catch(() => {});
  }

  /** Runs `work` on a live connection, starting the server if need be. */
  async use<Value>(signal: AbortSignal | undefined, work: (connection: Connection) => Promise<Value>): Promise<Value> {
    this.users++;
    let connection = this.connection;
    try {
      connection ??= await unlessAborted(this.connectOnDemand(), signal);
      return await work(connection);
    } catch (error) {
      if (connection && (error instanceof StaleConnection || error instanceof LoginRequired)) this.drop(connection);
      if (!(error instanceof LoginRequired)) throw error;
      this.fail(error);
      throw this.unavailable(error);
    } finally {
      this.users--;
      this.watchForIdleness();
    }
  }

  /** Waits until what the server offers is known, or why it is not. */
  async settle(): Promise<void> {
    if (this.lastFailure) await atMost(PATIENCE_MS, this.connectOnDemand());
    else if (this.pending) await (this.listing ? atMost(PATIENCE_MS, this.pending.done) : this.pending.done);
  }

  /** Starts the idle time afresh. */
  watchForIdleness(): void {
    clearTimeout(this.idleTimer);
    const { connection } = this;
    if (!connection || this.users > 0 || this.config.idleSecs === 0) return;
    this.idleTimer = setTimeout(() => this.users === 0 && this.drop(connection), this.config.idleSecs * 1000).unref();
  }

  async close(): Promise<void> {
    this.isClosed = true;
    clearTimeout(this.idleTimer);
    clearTimeout(this.retryTimer);
    this.startControl?.abort(new Error("it was stopped"));
    await this.connecting?.catch(() => {});
    await Promise.all(Array.from(this.connections, (connection) => connection.close()));
  }

  private async connectOnDemand(): Promise<Connection> {
    this.discover();
    const { lastFailure } = this;
    try {
      const isResting =
        lastFailure && Date.now() - lastFailure.at < Math.min(backOff(lastFailure), LONGEST_RETRY_ON_DEMAND_MS);
      if (isResting && !this.connecting) throw lastFailure.error;
      return await this.connect();
    } catch (error) {
      throw this.unavailable(error);
    }
  }

  private unavailable(cause: unknown): Undelivered {
    return new Undelivered(`The skill '${this.config.name}' is unavailable: ${messageOf(cause)}`);
  }

  private connect(): Promise<Connection> {
    if (this.connecting) return this.connecting;
    clearTimeout(this.retryTimer);
    const connecting = this.start().then(
      (connection) => {
        [this.connecting, this.connection, this.lastFailure] = [undefined, connection, undefined];
        this.onChange();
        this.watchForIdleness();
        if (this.isListingStale) this.noteListChanged();
        return connection;
      },
      (error: unknown) => {
        this.connecting = undefined;
        this.fail(error);
        throw error;
      },
    );
    this.connecting = connecting;
    if (this.listedAt === EXPIRED && !this.lastFailure) this.notePending(connecting);
    return connecting;
  }

  private async start(): Promise<Connection> {
    const { name, endpoint, startTimeoutSecs } = this.config;
    if (endpoint.kind === "incomplete") throw new ToolError(endpoint.reason);
    // The client SDK takes longer to load than an agent waits for our first answers.
    const [{ abandon, shakeHands }, { Connection }] = await Promise.all([
      import("./handshake.js"),
      import("./connection.js"),
    ]);
    if (this.isClosed) throw new ToolError("it was stopped.");
    const control = new AbortController();
    const tooSlow = (): void =>
      control.abort(new Error(`it did not start in ${startTimeoutSecs} s (startTimeoutSecs)`));
    const timer = setTimeout(tooSlow, startTimeoutSecs * 1000);
    this.startControl = control;
    try {
      const handshake = await shakeHands({ name, endpoint, configPath: this.configPath }, this.traits, control.signal);
      const connection: Connection = new Connection(name, handshake, {
        onListChanged: () => this.noteListChanged(),
        onClose: () => this.noteClosed(connection),
      });
      this.connections.add(connection);
      this.traits = handshake.traits;
      await this.list(connection, control.signal).catch(async (error: unknown) => {
        throw await abandon(handshake.link, error, control.signal);
      });
      return connection;
    } finally {
      clearTimeout(timer);
    }
  }

  private async list(connection: Connection, signal?: AbortSignal): Promise<void> {
    const { fetchListing } = await import("./listing.js");
    const { name, startTimeoutSecs } = this.config;
    this.isListingStale = false;
    const listing = await fetchListing(name, connection, { signal, timeoutSecs: startTimeoutSecs, isOurOwn: true });
    // The same object for the same content spares everything that is derived from it.
    if (JSON.stringify(listing) !== JSON.stringify(this.listing)) this.listing = listing;
    this.listedAt = Date.now();
    this.cache.write("catalog", { savedAt: this.listedAt, traits: connection.handshake.traits, listing });
  }

  private noteListChanged(): void {
    this.isListingStale = true;
    const { connection } = this;
    if (!connection || this.refreshing) return;
    this.refreshing = true;
    const listed = this.list(connection).then(this.onChange, (error: unknown) => {
      log.debug(`The changed catalog could not be read: ${messageOf(error)}`, { skill: this.config.name });
    });
    const caughtUp = listed.then(async () => {
      if (this.isListingStale) await sleep(REFRESH_PAUSE_MS);
      this.refreshing = false;
      if (this.isListingStale) this.noteListChanged();
    });
    this.notePending(caughtUp);
  }

  private notePending(work: Promise<unknown>): void {
    const settle = (): void => {
      if (this.pending === pending) this.pending = undefined;
    };
    const pending: Pending = { since: Date.now(), done: work.then(settle, settle) };
    this.pending = pending;
  }

  private noteClosed(connection: Connection): void {
    const { link } = connection.handshake;
    if (connection === this.connection && !this.isClosed) {
      const cause = link.failure?.message ?? "the connection closed";
      log.warn(`The server stopped, and will start again when needed: ${cause}.${link.lastWords()}`, {
        skill: this.config.name,
      });
      this.connection = undefined;
      this.onChange();
    }
    void connection.close().then(() => this.connections.delete(connection));
  }

  private drop(connection: Connection): void {
    if (connection === this.connection) this.connection = undefined;
    connection.retire();
    this.onChange();
  }

  private fail(error: unknown): void {
    if (this.isClosed) return;
    const { name, endpoint } = this.config;
    if (messageOf(error) !== this.failure) log.warn(`The server is unavailable: ${messageOf(error)}`, { skill: name });
    this.lastFailure = { error, at: Date.now(), count: (this.lastFailure?.count ?? 0) + 1 };
    this.listedAt = EXPIRED;
    this.cache.expire();
    this.onChange();
    // Only a person can mend these two.
    if (error instanceof LoginRequired || endpoint.kind === "incomplete") return;
    this.retryTimer = setTimeout(() => this.connect().catch(() => {}), backOff(this.lastFailure)).unref();
  }
}

const backOff = ({ count }: FailedStart): number => Math.min(FIRST_RETRY_MS * 2 ** (count - 1), LONGEST_RETRY_MS);
