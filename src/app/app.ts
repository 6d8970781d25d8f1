import type { Config } from "../config/config.js";
import { Background } from "../runs/background.js";
import { Outputs } from "../runs/outputs.js";
import { Runs } from "../runs/runs.js";
import { RUNS_SKILL, runsSkill } from "../runs/runs-skill.js";
import type { Runtime } from "../runs/runtime.js";
import { Schedules } from "../runs/schedules.js";
import { Pool } from "../sandbox/pool.js";
import { Scripts } from "../scripts/scripts.js";
import type { SkillRegistry } from "../skills/registry.js";
import { LazyStore } from "../store/lazy-store.js";

/** After the deadline, how long stopped scripts have to be answered and runs to be put back. */
const LAST_WORDS_MS = 1000;

export interface EngineOptions {
  readonly registry: SkillRegistry;
  /** The config now. Which store to use is settled once, at the start. */
  config(): Config;
  /** For a person's commands: in SQLite, show the runs of every config. */
  readonly showsEveryConfig?: boolean;
  /** For the REPL: keep sessions in this process even where the store could share them. */
  readonly keepsSessionsLocal?: boolean;
}

/** Everything that runs scripts. Making one starts no process and opens no file. */
export class Engine {
  readonly scripts: Scripts;
  readonly runs: Runs;
  readonly schedules: Schedules;
  readonly outputs: Outputs;
  private readonly runtime: Runtime;
  private readonly background: Background;
  private closing: Promise<void> | undefined;
  private cutShort = (): void => {};

  constructor(private readonly options: EngineOptions) {
    const { registry, config, showsEveryConfig, keepsSessionsLocal } = options;
    const settings: Runtime["settings"] = () => config().settings;
    this.runtime = {
      settings,
      sharesSessions: !keepsSessionsLocal,
      pool: new Pool(settings),
      store: new LazyStore(config(), showsEveryConfig),
      skillsOf: ({ skills }) => registry.restrictedTo(skills),
    };
    this.background = new Background(this.runtime);
    this.scripts = new Scripts(this.runtime, this.background);
    this.runs = new Runs(this.runtime.store, this.background);
    this.schedules = new Schedules(this.runtime.store, this.scripts);
    this.outputs = new Outputs(this.runtime);
    registry.addBuiltin(runsSkill({ runs: this.runs, schedules: this.schedules, outputs: this.outputs, settings }));
  }

  /** The built-in skill's name now, which gives way to a user's server. */
  get skillName(): string {
    return this.options.registry.builtinName(RUNS_SKILL);
  }

  /** For a server: takes up background runs and fires schedules, unless the settings leave that to workers. */
  startWorking(): void {
    if (!this.runtime.settings().runs.workersOnly) this.background.startWorking();
  }

  /** For a worker, which is of no use if the store cannot be opened. */
  async startAsWorker(): Promise<void> {
    await this.runtime.store.open();
    this.background.startWorking();
  }

  /**
   * Refuses new scripts, and gives those under way up to `graceMs` to finish or be passed on. Calling it again with
   * less time cuts the first call short.
   */
  close(graceMs: number): Promise<void> {
    const timer = setTimeout(() => this.cutShort(), graceMs);
    this.closing ??= this.shutDown();
    return this.closing.finally(() => clearTimeout(timer));
  }

  private async shutDown(): Promise<void> {
    const { scripts, background, runtime } = this;
    const deadline = new Promise<void>((resolve) => {
      this.cutShort = resolve;
    });
    // A script may yet become a run, which is then drained in its turn.
    const drained = Promise.all([scripts.drain(), background.drain()]).then(() => background.drain());
    await Promise.race([drained, deadline]);
    scripts.cut();
    await within(LAST_WORDS_MS, Promise.all([drained, background.cut()]));
    await runtime.pool.close();
    await within(LAST_WORDS_MS, runtime.store.close());
  }
}

function within(milliseconds: number, work: Promise<unknown>): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, milliseconds);
    const end = (): void => resolve(clearTimeout(timer));
    work.then(end, end);
  });
}
