import { runtimeError, typeError, valueError } from "../objects/errors.js";
import { exceptions, PyException } from "../objects/exception.js";
import type { Sink } from "../objects/iterators.js";
import { type Next, PyIterator } from "../objects/iterators.js";
import { declareKind } from "../objects/kinds.js";
import {
  conclude,
  drive,
  isPaused,
  type Outcome,
  type Paused,
  pause,
  pauseReason,
  type Resumption,
  raise,
  recoveringStep,
  step,
  suspend,
  takeRaised,
  takeRecords,
} from "../objects/pause.js";
import { Unstarted } from "../objects/unstarted.js";
import { builtinType, PyObject, type PyType, type Value } from "../objects/value.js";
import { vm } from "../objects/vm.js";
import type { ast } from "../syntax/index.js";
import { currentFrame, type Frame } from "./frame.js";
import { checkDepth, guarded, raiseIn, startOf } from "./run-frame.js";
import type { Signal } from "./signals.js";
import { noteArrival } from "./traceback.js";

export const generatorType = builtinType<Generator>("generator", { isFinal: true });
export const coroutineType = builtinType<Coroutine>("coroutine", { isFinal: true });
export const coroutineWrapperType = builtinType<Generator>("coroutine_wrapper", { isFinal: true });
export const asyncGeneratorType = builtinType<AsyncGenerator>("async_generator", { isFinal: true });

/** Where a generator has stopped: at a `yield` whose result is unused, at another, or in an `await` that passes one on. */
export type Stop = "statement" | "expression" | "await";

/** What the `yield` that is on its way out carries. */
const outgoing: { value: Value; stop: Stop } = { value: null, stop: "expression" };

/** Pauses up to the innermost generator. */
export function yieldValue(value: Value, stop: Stop): Paused {
  outgoing.value = value;
  outgoing.stop = stop;
  return pause("yield");
}

export function takeYielded(): Value {
  const { value } = outgoing;
  outgoing.value = null;
  return value;
}

/**
 * A frame that can be left and entered again: a generator, or the body of a coroutine or asynchronous generator.
 * It keeps its own records. While it waits on the host it stays `running`, and its consumer holds one record for it.
 */
export class Generator extends PyIterator {
  state: "created" | "suspended" | "running" | "finished" = "created";
  records: Resumption | undefined;
  stop: Stop = "expression";
  /** The call that made it. Only a `for` over that very call asks, at once, so snapshots leave it out. */
  origin: ast.Node | undefined = undefined;

  constructor(
    readonly frame: Frame,
    public name: string,
    public qualifiedName: string,
    type: PyType = generatorType,
  ) {
    super(type);
    this.records = startOf(frame);
    this.result = null;
  }

  get isAwaiting(): boolean {
    return this.stop === "await";
  }

  /** How messages name it. */
  get noun(): string {
    const { isCoroutine, isGenerator } = this.frame.code.scope;
    return !isCoroutine ? "generator" : isGenerator ? "async generator" : "coroutine";
  }

  next(): Next {
    return this.pour();
  }

  /** For a generator expression that returns each item, this is all that `send` comes down to. */
  override pour<State>(sink?: Sink<State>, state?: State): Next {
    const { frame } = this;
    const loop = frame.code.itemLoop;
    const caller = vm.frame;
    const isReady = this.state === "suspended" || this.state === "created";
    if (loop === undefined || !isReady || caller.depth >= vm.depthLimit) return this.send(null);
    frame.caller = caller;
    frame.depth = caller.depth + 1;
    this.state = "running";
    vm.frame = frame;
    let signal: Outcome<Signal>;
    try {
      signal = loop.over(frame, frame.slots[0] as PyIterator, sink, state); // It was made with its iterator there.
    } catch (thrown) {
      signal = raiseIn(frame, thrown);
    }
    vm.frame = caller;
    return this.conclude(signal);
  }

  /** Runs it to its next `yield`, with a value or an exception for the last one. At its end, `result` is set. */
  send(input: Value, error?: PyException): Next {
    if (this.state !== "suspended") {
      if (this.state === "running") throw valueError(`${this.noun} already executing`);
      if (this.state === "finished") return this.sendWhenFinished(error);
      if (input !== null) throw typeError(`can't send non-None value to a just-started ${this.noun}`);
      if (this.type === coroutineWrapperType) vm.realm.unstarted?.remove(this);
    }
    const { frame } = this;
    frame.caller = vm.frame;
    frame.depth = vm.frame.depth + 1;
    const isDeep = frame.depth > vm.depthLimit;
    if (isDeep) checkDepth(frame);
    const runsFromTop = error === undefined && (frame.code.givesOneItem || this.state === "created");
    this.state = "running";
    // To the statements around it, a value would be the signal of a `return`.
    const received = this.stop === "statement" ? undefined : input;
    if (isDeep) {
      pause("deep");
      return suspend(enterLater, [this, received, error]);
    }
    return this.conclude(runsFromTop ? runOnce(frame) : drive(this.records, received, error, false));
  }

  private sendWhenFinished(error: PyException | undefined): Next {
    if (this.noun === "coroutine") throw runtimeError("cannot reuse already awaited coroutine");
    this.result = null;
    return error === undefined ? undefined : raise(error);
  }

  /** Goes on after a pause that was not its own. */
  proceed(input: unknown, error: PyException | undefined): Next {
    return this.conclude(drive(this.records, input, error));
  }

  private conclude(outcome: unknown): Next {
    if (!isPaused(outcome)) {
      const returned = outcome as Value | undefined; // The last record is the body's, which ends in a `return` or nothing.
      if (returned !== undefined && this.frame.code.givesOneItem) {
        this.state = "suspended";
        this.records = undefined;
        return returned;
      }
      this.finish();
      this.result = returned ?? null;
      return undefined;
    }
    const raised = takeRaised();
    if (raised !== undefined) return this.fail(raised);
    this.records = takeRecords();
    if (pauseReason() !== "yield") return suspend(unblock, this);
    this.state = "suspended";
    this.stop = outgoing.stop;
    return takeYielded();
  }

  /** Raises `GeneratorExit` where it stands, and gives what it returns. */
  close(): Outcome {
    if (this.state === "finished") return null;
    return conclude(this.send(null, new PyException(exceptions.GeneratorExit, [])), closed, this);
  }

  private finish(): void {
    this.state = "finished";
    this.records = undefined;
  }

  private fail(error: PyException): Paused {
    this.finish();
    noteArrival(error, this.frame);
    const endsIteration =
      error.is(exceptions.StopIteration) ||
      (this.noun === "async generator" && error.is(exceptions.StopAsyncIteration));
    if (!endsIteration) return raise(error);
    const name = error.is(exceptions.StopIteration) ? "StopIteration" : "StopAsyncIteration";
    const replacement = runtimeError(`${this.noun} raised ${name}`);
    return raise(Object.assign(replacement, { cause: error, context: error, suppressContext: true }));
  }
}
declareKind(Generator, "generator", ["frame", "name", "qualifiedName", "state", "records", "stop", "result"]);

const unblock = recoveringStep<unknown, Generator, Value | undefined>(
  "generator.unblock",
  (input, generator) => generator.proceed(input, undefined),
  (error, generator) => generator.proceed(null, error),
);

const enterLater = step(
  "generator.enter",
  (_: unknown, [generator, input, error]: [Generator, unknown, PyException | undefined]) => {
    if (generator.frame.code.givesOneItem) generator.records = startOf(generator.frame);
    return generator.proceed(input, error);
  },
);

/** Runs a body from its top, which needs no records. A generator expression that returns each item always does. */
function runOnce(frame: Frame): unknown {
  vm.frame = frame;
  const signal = guarded(frame.code.body, frame);
  vm.frame = frame.caller;
  return signal;
}

const closed = recoveringStep<Value | undefined, Generator>(
  "generator.closed",
  (item, generator) => {
    if (item !== undefined) throw runtimeError(`${generator.noun} ignored GeneratorExit`);
    return generator.result ?? null;
  },
  (error) => (error.is(exceptions.GeneratorExit) ? null : raise(error)),
);

export class Coroutine extends PyObject {
  constructor(readonly body: Generator) {
    super(coroutineType);
    vm.realm.unstarted ??= new Unstarted();
    vm.realm.unstarted.add(body);
  }
}
declareKind(Coroutine, "coroutine", ["body"]);

export class AsyncGenerator extends PyObject {
  constructor(readonly body: Generator) {
    super(asyncGeneratorType);
  }
}
declareKind(AsyncGenerator, "async generator", ["body"]);

/** What calling a generator function or an `async def` gives. */
export function suspendedCall(frame: Frame, name: string, qualifiedName: string): PyObject {
  const { isCoroutine, isGenerator } = frame.code.scope;
  if (isCoroutine && !isGenerator)
    return new Coroutine(new Generator(frame, name, qualifiedName, coroutineWrapperType));
  const generator = new Generator(frame, name, qualifiedName);
  generator.origin = currentFrame()?.at;
  return isCoroutine ? new AsyncGenerator(generator) : generator;
}
