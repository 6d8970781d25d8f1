import { setTimeout as sleep } from "node:timers/promises";
import type { Caller } from "../caller.js";
import type { Config } from "../config/config.js";
import { callerNamed } from "../config/config.js";
import { messageOf, UserError } from "../errors/user-error.js";
import { log } from "../logging/log.js";
import { collectSooner, IdleMemory } from "../waiting/idle-memory.js";
import { atMost } from "../waiting/patience.js";
import type { App, AppOptions } from "./app.js";

/** How long calls that were cut short get to say so. */
const LAST_WORDS_MS = 500;

/**
 * The app, as a server's connections share it. Loading it takes longer than some clients wait for their first
 * answers, so it is put off until those are given.
 */
export class LazyApp {
  isStopping = false;
  /** Called once the app has loaded, and then whenever what its skills offer may have changed. */
  onCatalogChange: ((app: App) => void) | undefined;
  private starting: Promise<App> | undefined;
  private app: App | undefined;
  private hasServed = false;
  private readonly memory = new IdleMemory(() => this.calls.size === 0);
  private readonly calls = new Set<Promise<unknown>>();

  constructor(
    private readonly firstConfig: Config,
    private readonly options: AppOptions,
  ) {}

  get config(): Config {
    return this.app?.config ?? this.firstConfig;
  }

  get started(): App | undefined {
    return this.app;
  }

  caller(name: string): Caller {
    // A token that was removed in the middle of a request may use nothing.
    return callerNamed(this.config.settings, name) ?? { name, skills: [] };
  }

  startSoon(delayMs = 0): void {
    if (this.starting) return;
    setTimeout(() => {
      if (!this.isStopping) this.start().catch((error) => log.error("could not start", { cause: messageOf(error) }));
    }, delayMs).unref();
  }

  /** Runs a client's request, which a shutdown then waits for. */
  async serve<Answer>(work: (app: App) => Promise<Answer>): Promise<Answer> {
    if (this.isStopping) throw new UserError("The server is shutting down, and did nothing. Try again shortly.");
    const call = this.start().then(work);
    this.calls.add(call);
    try {
      return await call;
    } finally {
      this.calls.delete(call);
      this.memory.noteWork();
      if (!this.hasServed) collectSooner();
      this.hasServed = true;
    }
  }

  /** Refuses new calls, and waits for those under way, but no longer than `graceMs`. */
  async drain(graceMs: number): Promise<void> {
    this.isStopping = true;
    await Promise.all([this.callsEnded(graceMs), this.app?.drain(graceMs)]);
  }

  /** Ends whatever still runs, and every process that was started. */
  async close(): Promise<void> {
    const app = await this.starting?.catch(() => undefined);
    await app?.close();
    await this.callsEnded(LAST_WORDS_MS);
  }

  private start(): Promise<App> {
    this.starting ??= import("./app.js").then(({ App }) => {
      const app = new App(this.firstConfig, this.options);
      this.app = app;
      app.registry.onSettled = () => this.onCatalogChange?.(app);
      app.startAsServer();
      this.onCatalogChange?.(app);
      return app;
    });
    return this.starting;
  }

  private async callsEnded(limitMs: number): Promise<void> {
    await atMost(limitMs, Promise.allSettled(this.calls));
    // The SDK writes a result a few promise steps after the handler returns it.
    await sleep(0);
  }
}
