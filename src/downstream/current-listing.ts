import { setTimeout as sleep } from "node:timers/promises";
import type { ServerConfig } from "../config/config.js";
import { messageOf } from "../errors/user-error.js";
import { log } from "../logging/log.js";
import type { CachedCatalog } from "./catalog-cache.js";
import { type CatalogCache, EXPIRED } from "./catalog-cache.js";
import type { Connection } from "./connection.js";
import type { Listing, Pending } from "./offer.js";

/** A server that is never called would otherwise never be seen to change. */
const FRESH_MS = 24 * 3600 * 1000;
/** Most modern servers give a `ttlMs` of 0, and one request of an agent looks at the catalog several times. */
const SHORTEST_FRESH_MS = 250;
/** Within this time an unknown name is looked for once, and only so many of them are. */
const MISS_MS = 10_000;
const MOST_MISSES = 3;
/** Keeps a server that announces changes without pause from being asked without pause. */
const REFRESH_PAUSE_MS = 100;

/** The server whose listing it is. */
export interface ListedServer {
  readonly config: ServerConfig;
  readonly connection: Connection | undefined;
}

/** What a server offers, as last heard. It outlasts the server's connections, and through the cache this process. */
export class CurrentListing {
  value: Listing | undefined;
  pending: Pending | undefined;
  /** A running server has given it, so it is more than what an earlier process left in the cache. */
  isConfirmed = false;
  private listedAt: number;
  private ttlMs: number;
  private askedAt = 0;
  /** When each name was last looked for in vain. */
  private readonly misses = new Map<string, number>();
  /** The server has announced a change since it was last asked. */
  private isOutdated = false;
  private refreshing: Promise<void> | undefined;

  constructor(
    private readonly server: ListedServer,
    private readonly cache: CatalogCache,
    cached: CachedCatalog | undefined,
    private readonly onChange: () => void,
  ) {
    this.value = cached?.listing;
    this.listedAt = cached?.ttlMs === undefined ? EXPIRED : cached.savedAt;
    this.ttlMs = cached?.ttlMs ?? FRESH_MS;
  }

  get isOld(): boolean {
    return Date.now() - this.listedAt > FRESH_MS;
  }

  /** The time for which the server vouched has passed. A try that failed counts too, or each request would repeat it. */
  get isStale(): boolean {
    return Date.now() - Math.max(this.listedAt, this.askedAt) > Math.max(this.ttlMs, SHORTEST_FRESH_MS);
  }

  get isExpired(): boolean {
    return this.listedAt === EXPIRED;
  }

  expire(): void {
    this.listedAt = EXPIRED;
    this.cache.expire();
  }

  async fetch(connection: Connection, signal?: AbortSignal): Promise<void> {
    const { fetchListing } = await import("./listing.js");
    const { name, startTimeoutSecs } = this.server.config;
    this.isOutdated = false;
    const { listing, ttlMs } = await fetchListing(name, connection, { signal, timeoutSecs: startTimeoutSecs }).finally(
      () => {
        this.askedAt = Date.now();
      },
    );
    // The same object for the same content spares everything that is derived from it.
    if (JSON.stringify(listing) !== JSON.stringify(this.value)) this.value = listing;
    this.listedAt = Date.now();
    this.ttlMs = Math.min(ttlMs, FRESH_MS);
    this.isConfirmed = true;
    const { traits } = connection.handshake;
    this.cache.write("catalog", { savedAt: this.listedAt, ttlMs: this.ttlMs, traits, listing });
  }

  /** Asks again if it is stale, unless the server gave no time at all and announces its changes instead. */
  revalidate(): void {
    const announces = this.server.connection?.handshake.client.getServerCapabilities()?.tools?.listChanged;
    if (this.isStale && !this.refreshing && !(announces && this.ttlMs === 0)) this.noteChanged();
  }

  /** Whether these unknown names, met by a request that began at `since`, are worth a fresh listing. Notes them if so. */
  admitsMiss(names: readonly string[], since: number): boolean {
    for (const [known, at] of this.misses) if (Date.now() - at > MISS_MS) this.misses.delete(known);
    const key = names.toSorted().join();
    if (this.misses.has(key) || this.misses.size >= MOST_MISSES) return false;
    this.misses.set(key, Date.now());
    return this.listedAt <= since;
  }

  noteChanged(): void {
    this.isOutdated = true;
    this.catchUp();
  }

  /** Asks again if the server has announced a change, and is there to be asked. */
  catchUp(): void {
    const { connection, config } = this.server;
    if (!this.isOutdated || !connection || this.refreshing) return;
    const listed = this.fetch(connection).then(this.onChange, (error: unknown) => {
      log.debug(`The changed catalog could not be read: ${messageOf(error)}`, { skill: config.name });
    });
    this.refreshing = listed.then(async () => {
      if (this.isOutdated) await sleep(REFRESH_PAUSE_MS);
      this.refreshing = undefined;
      this.catchUp();
    });
    this.dependOn(this.refreshing);
  }

  /** Has requests for the catalog wait for `work`. */
  dependOn(work: Promise<unknown>): void {
    const settle = (): void => {
      if (this.pending === pending) this.pending = undefined;
    };
    const pending: Pending = { since: Date.now(), done: work.then(settle, settle) };
    this.pending = pending;
  }
}
