import { InternalError } from "../boundary/errors.js";
import type { DoneEvent, HostEvent, Usage } from "../boundary/events.js";
import type { HostOptions, ScriptOptions } from "../boundary/options.js";
import type { Code } from "../evaluator/code.js";
import { moduleFrame } from "../evaluator/compile.js";
import { takeYielded } from "../evaluator/generator.js";
import { refreshHostModules } from "../evaluator/host-modules.js";
import { loadedModules } from "../evaluator/imports.js";
import { wholeRunOf } from "../evaluator/run-frame.js";
import { limitError, raisedError } from "../exchange/failure.js";
import { HostFault } from "../exchange/host-fault.js";
import { Question } from "../exchange/host-function.js";
import { fromHost } from "../exchange/inward.js";
import { Export } from "../exchange/outward.js";
import { repr } from "../objects/conversions.js";
import { runtimeError, toException } from "../objects/errors.js";
import { exceptions, PyException } from "../objects/exception.js";
import { nativeModule, PyModule } from "../objects/module.js";
import { clearTrail, isPaused, pauseReason, Resumption, takeRaised, takeRecords } from "../objects/pause.js";
import { asString, hasType, strType, type Value } from "../objects/value.js";
import { vm } from "../objects/vm.js";
import { endScript, reportUnnoticed } from "../scheduler/ending.js";
import type { Scheduler } from "../scheduler/scheduler.js";
import { bottomFrame, type Task } from "../scheduler/task.js";
import { nextTurn, SchedulingRequest } from "../scheduler/waiting.js";
import { LimitPassed } from "./budget.js";
import { finishStrandedGenerators, type Run } from "./run.js";
import { type FunctionNames, Surroundings } from "./surroundings.js";

/** Drives one run from each answer of the host to the next thing that the host must hear. */
export class Machine {
  readonly surroundings: Surroundings;
  readonly scheduler: Scheduler;
  /** Told once, when the run has ended in any way. */
  onEnd: (() => void) | undefined = undefined;

  constructor(
    readonly run: Run,
    options: HostOptions,
    functions: FunctionNames,
  ) {
    this.surroundings = new Surroundings(run, options, functions);
    this.scheduler = run.workspace.scheduler;
  }

  get usage(): Usage {
    const { durationMs, steps, toolCalls } = this.run.budget;
    return { durationSecs: durationMs / 1000, steps, toolCalls };
  }

  /** Sets global variables, and runs nothing. */
  define(inputs: ScriptOptions["inputs"]): void {
    this.attempt(() => this.setGlobals(inputs));
  }

  start(code: Code, inputs: ScriptOptions["inputs"]): HostEvent {
    return this.advance(() => {
      const { scheduler } = this;
      const { workspace } = this.run;
      const { globals, session } = workspace;
      if (workspace.wasCutShort) finishStrandedGenerators(workspace);
      this.setGlobals(inputs);
      this.shadowBuiltins();
      if (code.unit.isLenient && session) refreshHostModules();
      const records = wholeRunOf(moduleFrame(code, globals));
      let last = records;
      while (last.next !== undefined) last = last.next;
      last.next = new Resumption(endScript, session !== undefined, bottomFrame);
      scheduler.isAsynchronous = code.scope.isCoroutine;
      scheduler.script = scheduler.create("script", records, scheduler.mainThread);
      scheduler.agenda.first(scheduler.script);
    });
  }

  /** Lets `prepare` act on the script, then runs it to its next event. Whatever this throws has ended the run. */
  advance(prepare: () => void): HostEvent {
    return this.attempt(() => this.nextEvent(prepare));
  }

  private setGlobals(inputs: ScriptOptions["inputs"]): void {
    const { globals } = this.run.workspace;
    if (globals.size === 0) {
      globals.set("__name__", "__main__");
      globals.set("__doc__", null);
      loadedModules().set("__main__", new PyModule(globals));
    }
    for (const [name, input] of Object.entries(inputs ?? {})) globals.set(name, fromHost(input));
  }

  /** The host is asked for a name only after the builtins, yet one that offers `input` means its own. */
  private shadowBuiltins(): void {
    const { surroundings } = this;
    const { functions } = surroundings;
    const { globals } = this.run.workspace;
    const builtins = nativeModule("builtins");
    for (const name of functions.size < (builtins?.size ?? 0) ? functions : (builtins?.allKeys() ?? [])) {
      if (typeof name !== "string" || !functions.has(name) || !builtins?.has(name) || globals.has(name)) continue;
      globals.set(name, surroundings.hostFunction(name));
    }
  }

  private attempt<T>(action: () => T): T {
    try {
      return this.withRegistersLoaded(action);
    } catch (thrown) {
      this.abort();
      throw explain(thrown);
    }
  }

  private withRegistersLoaded<T>(action: () => T): T {
    const { surroundings } = this;
    const { realm, host, frame, depthLimit, fuel, allowance, unbuiltAllowance } = vm;
    vm.realm = this.run.workspace.realm;
    vm.host = surroundings;
    vm.frame = bottomFrame;
    vm.depthLimit = 0;
    surroundings.meter.start();
    try {
      return action();
    } catch (thrown) {
      clearTrail();
      vm.frame = bottomFrame;
      throw new HostFault(raisedError(toException(thrown)));
    } finally {
      clearTrail();
      surroundings.meter.stop();
      Object.assign(vm, { realm, host, frame, depthLimit, fuel, allowance, unbuiltAllowance });
    }
  }

  private nextEvent(prepare: () => void): HostEvent {
    const { run } = this;
    run.event = run.rememberedTexts = run.wrappers = undefined;
    prepare();
    const event = this.runTasks();
    this.surroundings.meter.review(undefined);
    run.event = event;
    run.cancelled = this.scheduler.calls.abandoned.splice(0);
    if (event.kind === "done") this.end();
    return event;
  }

  abort(): void {
    const { workspace } = this.run;
    const { script, tasks, threads } = this.scheduler;
    workspace.wasCutShort ||= script?.isPending !== false || tasks.size + threads.size > 0;
    for (const [list, items] of workspace.realm.beingSorted ?? []) list.items = items;
    workspace.realm.unstarted = workspace.realm.beingSorted = undefined;
    this.scheduler.discardAll();
    this.run.event = undefined;
    this.end();
  }

  private end(): void {
    const { onEnd } = this;
    this.onEnd = this.scheduler.script = undefined;
    onEnd?.();
  }

  private runTasks(): HostEvent {
    const { scheduler } = this;
    for (let task = scheduler.next(); task !== undefined; task = scheduler.next()) {
      const outcome = task.proceed();
      const error = takeRaised();
      if (isPaused(outcome) && error === undefined) {
        task.records = takeRecords();
        const event = this.attendTo(task);
        if (event !== undefined) return event;
        continue;
      }
      const value = error === undefined ? (outcome as Value) : null; // A task's last record gives a Python value.
      if (task !== scheduler.script) scheduler.retire(task, value, error);
      else if (error === undefined) return this.finish(value);
      else {
        task.discard();
        throw error;
      }
    }
    const { agenda, calls } = scheduler;
    const pending = [...calls.byId.keys()];
    const wakeAt = agenda.nextTurn.length > 0 ? 0 : agenda.wakeAt;
    return wakeAt === undefined ? { kind: "wait", pending } : { kind: "wait", pending, wakeAt: Math.ceil(wakeAt) };
  }

  /** Deals with the pause that a task has just made. */
  private attendTo(task: Task): HostEvent | undefined {
    const { meter } = this.surroundings;
    const reason = pauseReason();
    if (reason instanceof SchedulingRequest) {
      reason.place(task);
    } else if (reason === "yield") {
      // Futures pause without yielding, so this comes from a hand-written `__await__`.
      const yielded = takeYielded();
      if (yielded !== null) task.toRaise = runtimeError(`Task got bad yield: ${repr(yielded)}`);
      nextTurn.place(task);
    } else {
      task.agenda.first(task);
      // So that a limit passed now is reported where the task stands.
      vm.frame = task.records?.frame ?? bottomFrame;
      if (reason instanceof Question) return this.pose(reason, task);
      meter.checkpoint(undefined);
      if (meter.pauseReason !== undefined) return { kind: "pause", reason: meter.pauseReason };
      vm.frame = bottomFrame;
    }
    return undefined;
  }

  private pose({ event, rememberedTexts, wrappers }: Question, task: Task): HostEvent | undefined {
    const { surroundings, run } = this;
    if (event.kind !== "call") return event;
    if (!surroundings.functions.has(event.name) && !run.answeredNames.has(event.name)) {
      task.toRaise = new PyException(exceptions.NameError, [`the host no longer offers the function '${event.name}'`]);
      vm.frame = bottomFrame;
      return undefined;
    }
    surroundings.meter.countCall();
    run.rememberedTexts = rememberedTexts;
    run.wrappers = wrappers;
    return { ...event, id: ++this.scheduler.calls.lastId };
  }

  private finish(result: Value): DoneEvent {
    const { run, scheduler, surroundings } = this;
    surroundings.meter.review(result);
    reportUnnoticed();
    const copies = new Export();
    const value = copies.copy(result);
    const extras = Array.from(copies.extras, (extra) => copies.copy(extra));
    const warnings = scheduler.warnings.splice(0);
    const done: DoneEvent = { kind: "done", value, warnings, ...(extras.length > 0 && { extras }) };
    run.wrappers = copies.wrappers;
    run.rememberedTexts = copies.rememberedTexts;
    if (!run.displays || result === null) return done;
    const isPrompt = run.displays === "prompt";
    if (isPrompt) run.workspace.globals.set("_", result);
    const text = (!isPrompt && hasType(result, strType) ? asString(result) : undefined) ?? repr(result);
    surroundings.meter.countPrinted(text.length);
    return { ...done, text };
  }
}

/** The one place where a failure becomes what the host catches. */
function explain(thrown: unknown): unknown {
  if (thrown instanceof HostFault) return thrown.cause;
  if (thrown instanceof LimitPassed) return limitError(thrown.limit, thrown.type, thrown.message, thrown.frame);
  return new InternalError(thrown);
}
