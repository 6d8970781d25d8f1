/** Runs a script to its end by answering its steps with the host's own functions. */
import { setImmediate as nextTick } from "node:timers/promises";
import type { CallResult, HostOutcome } from "../boundary/events.js";
import type { HostInput, HostValue } from "../boundary/host-values.js";
import type { RunOptions, RunToEndOptions, StartOptions } from "../boundary/options.js";
import type { Machine } from "../machine/machine.js";
import { systemClock } from "../machine/system.js";
import type { CallStep, DoneStep, HostStep, WaitStep } from "./steps.js";

/** How long `run` computes before it lets the event loop turn, so that timers, replies and aborts get through. */
const SLICE_MS = 20;
/** With no signal to listen for it does so more rarely, because V8 discards optimised code where it first pauses. */
const UNWATCHED_SLICE_MS = 250;

export function asStartOptions(options: RunOptions): StartOptions {
  const { functions = {}, pauses, signal } = options;
  const names = Object.keys(functions);
  const faulty = names.find((name) => typeof functions[name] !== "function");
  if (faulty !== undefined)
    throw new TypeError(`To run a script, \`functions\` must map names to functions: '${faulty}' does not`);
  return {
    ...options,
    functions: names,
    pauses: { everyMs: signal === undefined ? UNWATCHED_SLICE_MS : SLICE_MS, ...pauses },
  };
}

const failure = (error: unknown): HostOutcome => ({ error: error instanceof Error ? error : new Error(String(error)) });

const isPromise = (value: unknown): value is PromiseLike<HostInput> => typeof Object(value).then === "function";

class Runner {
  private readonly inFlight = new Map<number, AbortController>();
  private results: CallResult[] = [];
  private wake: (() => void) | undefined = undefined;
  private turnedAt = performance.now();

  constructor(
    private readonly machine: Machine,
    private readonly options: RunToEndOptions,
  ) {}

  async finish(first: HostStep): Promise<DoneStep> {
    const { signal } = this.options;
    const message = "the call was under way when the script was saved, and its outcome was not";
    const orphans = [...this.machine.scheduler.calls.byId.keys()];
    this.results = orphans.map((id) => ({ id, error: { type: "OutcomeUnknown", message } }));
    const onAbort = (): void => this.wake?.();
    signal?.addEventListener("abort", onAbort);
    let step = first;
    try {
      for (;;) {
        for (const id of step.cancelled) this.abandon(id);
        if (step.kind === "done") return step;
        if (step.kind === "wait") await this.wait(step);
        if (step.kind === "pause" || performance.now() - this.turnedAt > SLICE_MS) await this.letLoopTurn();
        signal?.throwIfAborted();
        step = this.answer(step);
      }
    } finally {
      signal?.removeEventListener("abort", onAbort);
      step.abort();
      for (const id of this.inFlight.keys()) this.abandon(id);
    }
  }

  private answer(step: Exclude<HostStep, { kind: "done" }>): HostStep {
    switch (step.kind) {
      case "call":
        return step.resume(this.call(step));
      case "wait":
        return step.resume({ results: this.results.splice(0) });
      case "os":
        return step.resume({ error: { code: "EACCES" } });
      default:
        return step.resume();
    }
  }

  private call({ id, name, args, kwargs }: CallStep): HostOutcome | { pending: true } {
    const { functions = {} } = this.options;
    if (!Object.hasOwn(functions, name))
      return { error: { type: "NameError", message: `name '${name}' is not defined` } };
    const controller = new AbortController();
    let result: HostInput | PromiseLike<HostInput>;
    try {
      // The controller makes its signal only if the function asks for it.
      result = functions[name](args, kwargs, controller);
    } catch (error) {
      return failure(error);
    }
    if (!isPromise(result)) return { value: result };
    this.inFlight.set(id, controller);
    result.then(
      (value) => this.receive(id, { value }),
      (error) => this.receive(id, failure(error)),
    );
    return { pending: true };
  }

  private receive(id: number, outcome: HostOutcome): void {
    if (!this.inFlight.delete(id)) return;
    this.results.push({ id, ...outcome });
    this.wake?.();
  }

  private abandon(id: number): void {
    this.inFlight.get(id)?.abort();
    this.inFlight.delete(id);
  }

  private async letLoopTurn(): Promise<void> {
    await nextTick();
    this.turnedAt = performance.now();
  }

  private async wait({ wakeAt }: WaitStep): Promise<void> {
    if (this.results.length > 0 || this.options.signal?.aborted) return;
    const woken = new Promise<void>((resolve) => {
      this.wake = resolve;
    });
    if (wakeAt === undefined) return woken;
    // A replaced clock may end a sleep at once; calls that are as good as answered should still come first.
    if (this.inFlight.size > 0) await this.letLoopTurn();
    const { clock = systemClock } = this.machine.surroundings.options;
    const delay = wakeAt - clock.now();
    if (delay <= 0 || this.results.length > 0 || this.options.signal?.aborted) return;
    const alarm = new AbortController();
    const sleep = async (): Promise<"slept"> => {
      await (clock.sleep ? clock.sleep(delay, alarm.signal) : systemClock.sleep(delay, alarm.signal));
      return "slept";
    };
    try {
      const ending = await Promise.race([woken, sleep()]);
      // A replaced clock may stand still, and a replaced sleep may skip the wait. Either way the timer is now due.
      if (ending === "slept" && clock !== systemClock) this.machine.scheduler.agenda.skipTo(wakeAt);
    } finally {
      alarm.abort();
    }
  }
}

export async function runToEnd(machine: Machine, step: HostStep, options: RunToEndOptions): Promise<HostValue> {
  const { value, warnings } = step.kind === "done" ? step : await new Runner(machine, options).finish(step);
  // A caller of `run` sees no steps, so the warnings go where CPython's would.
  for (const warning of warnings) machine.surroundings.options.print?.(`RuntimeWarning: ${warning}\n`, "stderr");
  return value;
}
