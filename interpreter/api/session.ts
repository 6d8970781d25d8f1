import { attachRememberedText, type HostValue, markAsWrapper } from "../boundary/host-values.js";
import type { LoadOptions, RunOptions, SnapshotOptions, StartOptions } from "../boundary/options.js";
import { checkLimits } from "../machine/budget.js";
import { compileScript, prepareRun } from "../machine/launch.js";
import { Machine } from "../machine/machine.js";
import { memoryOf, type SessionSettings, Workspace } from "../machine/run.js";
import { dumpSession, loadSession, loadStep } from "../snapshot/contents.js";
import { isCompleteInput } from "../syntax/index.js";
import { present } from "./live-step.js";
import type { CompileOptions } from "./program.js";
import { asStartOptions } from "./run-to-end.js";
import type { HostStep } from "./steps.js";

/** Defaults for every feed, except that `inputs` are set once. */
export interface SessionOptions extends RunOptions {
  readonly scriptName?: string | undefined;
}

/** Gives `loadSnapshot` the session of a feed that is under way. */
let sessionAround: (machine: Machine, options: LoadOptions) => Session;

/** Variables that last from one piece of code to the next, as at a prompt. */
export class Session {
  #workspace: Workspace;
  #settings: SessionSettings;
  #defaults: RunOptions;
  /** Settles when the feed under way has ended. */
  #feeding: Promise<void> | undefined = undefined;

  static {
    sessionAround = (machine, { os, ...options }) => {
      const session = new Session({ ...options, os: os === "steps" ? undefined : os });
      session.#adopt(machine.run.workspace, {});
      if (machine.run.event?.kind !== "done") session.#occupy(machine);
      return session;
    };
  }

  constructor({ scriptName = "main.py", limits = {}, lenientAwait = false, ...defaults }: SessionOptions = {}) {
    checkLimits(limits);
    this.#settings = { scriptName, limits: { ...limits }, lenientAwait };
    this.#workspace = new Workspace(this.#settings);
    this.#defaults = { ...defaults, inputs: undefined };
    this.#define(defaults.inputs);
  }

  static load(bytes: Uint8Array, { key, inputs, ...options }: SessionOptions & SnapshotOptions = {}): Session {
    const session = new Session(options);
    session.#adopt(loadSession(bytes, { key }), options);
    session.#define(inputs);
    return session;
  }

  /** Whether a prompt should run `code` now, or ask for another line. */
  static isComplete(code: string): boolean {
    return isCompleteInput(code);
  }

  /** Whether a feed is under way. */
  get busy(): boolean {
    return this.#feeding !== undefined;
  }

  async feed(code: string, options: RunOptions = {}): Promise<HostValue> {
    const merged = { ...this.#defaults, ...options };
    while (this.#feeding !== undefined) await this.#feeding;
    merged.signal?.throwIfAborted();
    return this.feedStart(code, asStartOptions(merged)).run(merged);
  }

  feedStart(code: string, options: StartOptions & Pick<CompileOptions, "lenient"> = {}): HostStep {
    this.#checkIdle("fed");
    const { scriptName, limits, lenientAwait } = this.#settings;
    const compiled = compileScript(code, scriptName, options.lenient);
    const machine = prepareRun(this.#workspace, {
      ...this.#defaults,
      ...options,
      functions: options.functions ?? Object.keys(this.#defaults.functions ?? {}),
      limits: { ...limits, ...options.limits },
      lenientAwait: options.lenientAwait ?? lenientAwait,
    });
    this.#occupy(machine);
    return present(machine, machine.start(compiled, options.inputs), this);
  }

  /** Its global variables. */
  names(): string[] {
    const keys = this.#workspace.globals.allKeys();
    return keys.filter((name) => typeof name === "string").filter((name) => !/^__\w+__$/.test(name));
  }

  memory(): number {
    return memoryOf(this.#workspace);
  }

  dump(options?: SnapshotOptions): Uint8Array {
    this.#checkIdle("dumped (its step can)");
    return dumpSession(this.#workspace, options);
  }

  #define(inputs: RunOptions["inputs"]): void {
    if (inputs !== undefined) prepareRun(this.#workspace, this.#settings).define(inputs);
  }

  #checkIdle(action: string): void {
    if (this.busy) throw new Error(`The session is busy, and cannot be ${action} until its feed ends or is aborted`);
  }

  /** The settings that were saved hold, unless the host gives others. */
  #adopt(workspace: Workspace, { scriptName, limits, lenientAwait }: SessionOptions): void {
    const saved = workspace.session ?? this.#settings;
    saved.scriptName = scriptName ?? saved.scriptName;
    saved.limits = { ...saved.limits, ...limits };
    saved.lenientAwait = lenientAwait ?? saved.lenientAwait;
    this.#settings = saved;
    this.#workspace = workspace;
  }

  #occupy(machine: Machine): void {
    this.#feeding = new Promise((resolve) => {
      machine.onEnd = () => {
        this.#feeding = undefined;
        resolve();
      };
    });
  }
}

/** The step that the bytes were dumped at. Each load is a separate copy of the script. */
export function loadSnapshot(bytes: Uint8Array, options: LoadOptions = {}): HostStep {
  const { run, event, functions } = loadStep(bytes, options);
  for (const [container, text] of run.rememberedTexts ?? []) attachRememberedText(container, text);
  for (const map of run.wrappers ?? []) markAsWrapper(map);
  const machine = new Machine(run, options, functions);
  return present(machine, event, run.workspace.session && sessionAround(machine, options));
}
