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
  private listedAt: number;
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
    this.listedAt = cached?.savedAt ?? EXPIRED;
  }

  get isOld(): boolean {
    return Date.now() - this.listedAt > FRESH_MS;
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
    const listing = await fetchListing(name, connection, { signal, timeoutSecs: startTimeoutSecs });
    // The same object for the same content spares everything that is derived from it.
    if (JSON.stringify(listing) !== JSON.stringify(this.value)) this.value = listing;
    this.listedAt = Date.now();
    this.cache.write("catalog", { savedAt: this.listedAt, traits: connection.handshake.traits, listing });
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
