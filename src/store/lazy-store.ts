import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Config } from "../config/config.js";
import { stateFolder, stateHome } from "../files/state-folder.js";
import { loadDriver } from "./sqlite/driver.js";
import { type Store, StoreFailure } from "./store.js";

/** The store that a config names. Neither it nor its driver is loaded until something has to be kept. */
export class LazyStore {
  onOpened: (store: Store) => void = () => {};
  private opening: Promise<Store> | undefined;
  private isClosed = false;
  /** Which store it is stays as it was at the start, though the config may be edited. */
  private readonly config: Config;

  constructor(
    private readonly currentConfig: () => Config,
    /** In SQLite, shows the runs of every config. New ones still belong to this one. */
    private readonly showsEveryConfig = false,
  ) {
    this.config = currentConfig();
  }

  /** Whether several machines share it. */
  get isShared(): boolean {
    return this.config.settings.runs.redisUrl !== undefined;
  }

  get leaseMs(): number {
    return Math.round(this.config.settings.runs.leaseSecs * 1000);
  }

  mayHoldAnything(): boolean {
    return this.isShared || existsSync(databasePath());
  }

  /** After a failure, the next call tries again. */
  open(): Promise<Store> {
    if (this.isClosed) return Promise.reject(new StoreFailure("The server is shutting down.", true));
    this.opening ??= this.connect().then(
      (store) => {
        this.onOpened(store);
        return store;
      },
      (error: unknown) => {
        this.opening = undefined;
        throw error;
      },
    );
    return this.opening;
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await (await this.opening?.catch(() => undefined))?.close();
  }

  private async connect(): Promise<Store> {
    const { redisUrl, namespace } = this.config.settings.runs;
    const { leaseMs } = this;
    if (redisUrl !== undefined) return (await import("./redis/store.js")).RedisStore.open(redisUrl, namespace, leaseMs);
    await loadDriver();
    const { SqliteStore } = await import("./sqlite/store.js");
    const config = this.config.path ?? "";
    stateFolder();
    const variables = (): Config["variables"] => this.currentConfig().variables;
    return SqliteStore.open(
      databasePath(),
      { config, visible: this.showsEveryConfig ? null : config, variables },
      leaseMs,
    );
  }
}

const databasePath = (): string => join(stateHome(), "runs.db");
