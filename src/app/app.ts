import type { Caller } from "../caller.js";
import type { CallPathOptions } from "../calls/call-path.js";
import { CallPath } from "../calls/call-path.js";
import type { Config } from "../config/config.js";
import type { Settings } from "../config/schema.js";
import { watchConfig } from "../config/watch.js";
import { Background } from "../runs/background.js";
import { Outputs } from "../runs/outputs.js";
import { Runs } from "../runs/runs.js";
import { RUNS_SKILL, runsSkill } from "../runs/runs-skill.js";
import { Schedules } from "../runs/schedules.js";
import { Pool } from "../sandbox/pool.js";
import { Attempts } from "../scripts/attempts.js";
import { Scripts } from "../scripts/scripts.js";
import { SessionTurns } from "../scripts/session-turns.js";
import { SkillRegistry } from "../skills/registry.js";
import type { Skills } from "../skills/skills.js";
import { LazyStore } from "../store/lazy-store.js";
import { atMost } from "../waiting/patience.js";

/** After the deadline, how long stopped scripts have to be answered and runs to be put back. */
const LAST_WORDS_MS = 1000;

export interface AppOptions extends CallPathOptions {
  /** For a person's commands: in SQLite, show the runs of every config. */
  readonly showsEveryConfig?: boolean;
  /** For the REPL: keep sessions in this process even where the store could share them. */
  readonly keepsSessionsLocal?: boolean;
}

/** All the parts, put together for one config. Making it starts no process and opens no store. */
export class App {
  readonly registry: SkillRegistry;
  readonly calls: CallPath;
  readonly scripts: Scripts;
  readonly runs: Runs;
  readonly schedules: Schedules;
  readonly outputs: Outputs;
  private readonly pool: Pool;
  private readonly store: LazyStore;
  private readonly background: Background;
  private stopWatching = (): void => {};
  private draining: Promise<void> | undefined;
  private cutShort = (): void => {};

  /** `config` is replaced when its file is edited. Which store to use is settled once, at the start. */
  constructor(
    public config: Config,
    options: AppOptions = {},
  ) {
    const settings = (): Settings => this.config.settings;
    const registry = new SkillRegistry(config);
    const calls = new CallPath(registry, options);
    const pool = new Pool(settings);
    const store = new LazyStore(() => this.config, options.showsEveryConfig);
    const background = new Background({ pool, store, calls, settings });
    const sessions = new SessionTurns(store, settings, !options.keepsSessionsLocal);
    const runs = new Runs(store, background);
    const attempts = new Attempts(runs);
    const scripts = new Scripts({ pool, store, calls, settings, registry, background, sessions, attempts });

    const schedules = new Schedules(store, scripts);
    const outputs = new Outputs(store, settings);
    registry.addBuiltin(runsSkill({ runs, schedules, outputs, settings }));

    [this.registry, this.calls, this.pool, this.store, this.background] = [registry, calls, pool, store, background];
    [this.scripts, this.runs, this.schedules, this.outputs] = [scripts, runs, schedules, outputs];
  }

  /** The name of the built-in skill for runs, which gives way to a user's server. */
  get runsSkillName(): string {
    return this.registry.builtinName(RUNS_SKILL);
  }

  skillsOf({ skills }: Caller): Skills {
    return this.registry.restrictedTo(skills);
  }

  /** Also takes up background runs and fires schedules, unless the settings leave that to workers. */
  startAsServer(): void {
    this.followConfig();
    this.registry.keepSearchReady();
    if (!this.config.settings.runs.workersOnly) this.background.startWorking();
  }

  /** A worker is of no use if the store cannot be opened. */
  async startAsWorker(): Promise<void> {
    await this.store.open();
    this.background.startWorking();
    this.followConfig();
  }

  /**
   * Refuses new scripts, and gives those under way up to `graceMs` to finish or be passed on. Calling it again with
   * less time cuts the first call short.
   */
  drain(graceMs: number): Promise<void> {
    const timer = setTimeout(() => this.cutShort(), graceMs);
    this.draining ??= this.endScripts();
    return this.draining.finally(() => clearTimeout(timer));
  }

  /** Ends every script, process and connection. */
  async close(): Promise<void> {
    this.stopWatching();
    await this.drain(0);
    await this.registry.close();
  }

  private followConfig(): void {
    this.stopWatching = watchConfig(this.config, (edited) => {
      this.config = edited;
      this.registry.reload(edited);
    });
    this.registry.start();
  }

  private async endScripts(): Promise<void> {
    const { scripts, background } = this;
    const deadline = new Promise<void>((resolve) => {
      this.cutShort = resolve;
    });
    // A script may yet become a run, which is then drained in its turn.
    const drained = Promise.all([scripts.drain(), background.drain()]).then(() => background.drain());
    await Promise.race([drained, deadline]);
    scripts.cut();
    await atMost(LAST_WORDS_MS, Promise.all([drained, background.cut()]));
    await this.pool.close();
    await atMost(LAST_WORDS_MS, this.store.close());
  }
}
