/**
 * Pausing: the one mechanism behind host calls, generators, `await`, time slices, deep recursion and snapshots.
 *
 * An operation that cannot finish now returns `PAUSED`. Each caller that has work left calls `suspend` with a step and
 * its state, which adds a record to the trail, and returns `PAUSED` too. A caller with nothing left to do just returns
 * it. Whoever takes the trail can `drive` it later: the outcome of each record goes to the next one out.
 *
 * An exception may travel the same way (`raise`), because a JavaScript `throw` costs microseconds; it leaves no
 * records. So `PAUSED` must never be dropped: return it, `suspend`, or hand it to `then`, `attempt` or `now`.
 */
import { toException } from "./errors.js";
import type { PyException } from "./exception.js";
import { declareKind, declareStatic } from "./kinds.js";
import type { Value } from "./value.js";
import { type Activation, exert, vm } from "./vm.js";

export const PAUSED = Symbol("paused");
export type Paused = typeof PAUSED;
export type Outcome<T = Value> = T | Paused;

/** Three times as fast as `=== PAUSED`, which V8 compiles to a general comparison. No value is a symbol. */
export const isPaused = (outcome: unknown): outcome is Paused => typeof outcome === "symbol";

/** The rest of an operation, after the part that paused. Its state must be data that a snapshot can hold. */
export interface Step<Input, State, Output> {
  resume(input: Input, state: State): Outcome<Output>;
  /** Takes over if the paused part ends in an exception. Use such a step only through `attempt` or `conclude`. */
  recover?(error: PyException, state: State): Outcome<Output>;
}

export interface RecoveringStep<Input, State, Output> extends Step<Input, State, Output> {
  recover(error: PyException, state: State): Outcome<Output>;
}

/** Declares a step of native code. Snapshots hold its name and its state, so the meaning of both is fixed for good. */
export const step = <Input, State, Output = Value>(
  name: string,
  resume: (input: Input, state: State) => Outcome<Output>,
): Step<Input, State, Output> => declareStatic(`step ${name}`, { resume, recover: undefined });

export const recoveringStep = <Input, State, Output = Value>(
  name: string,
  resume: (input: Input, state: State) => Outcome<Output>,
  recover: (error: PyException, state: State) => Outcome<Output>,
): RecoveringStep<Input, State, Output> => declareStatic(`step ${name}`, { resume, recover });

/** One record of a paused computation. `next` leads outwards. */
export class Resumption {
  next: Resumption | undefined = undefined;

  constructor(
    readonly step: Step<unknown, unknown, unknown>,
    readonly state: unknown,
    readonly frame: Activation,
  ) {}
}
declareKind(Resumption, "resumption", ["step", "state", "frame", "next"]);

/** A pause that only the scheduler can answer, such as a host call. */
export abstract class Request {
  /** What the script gets instead, where native code is waiting and cannot pause. */
  abstract refusal(): PyException;
}

/**
 * - `yield` stops at the innermost generator.
 * - `checkpoint` lets the host measure, switch scripts or take a snapshot. It is resumed with `None`.
 * - `deep` stops at the innermost `drive` of a fresh stack, which goes on with the JavaScript stack unwound.
 */
export type Reason = "yield" | "checkpoint" | "deep" | Request;

/** The pause that is on its way out. While ordinary code runs, there are no records and nothing is raised. */
class Trail {
  reason: Reason = "checkpoint";
  raised: PyException | undefined = undefined;
  innermost: Resumption | undefined = undefined;
  outermost: Resumption | undefined = undefined;
}
const trail = new Trail();

export function pause(reason: Reason): Paused {
  trail.reason = reason;
  return PAUSED;
}

export const pauseReason = (): Reason => trail.reason;

/** Like `throw`, but cheap. Worth using for errors that scripts often catch, from a function that returns an outcome. */
export function raise(error: PyException): Paused {
  trail.raised = error;
  return PAUSED;
}

/** If the pause at hand is an exception, ends it and gives the exception. */
export function takeRaised(): PyException | undefined {
  const { raised } = trail;
  trail.raised = undefined;
  return raised;
}

/** Ends the pause at hand, and gives its records. */
export function takeRecords(): Resumption | undefined {
  const { innermost } = trail;
  trail.innermost = undefined;
  trail.outermost = undefined;
  return innermost;
}

/** Forgets any pause that a JavaScript exception has cut short. */
export function clearTrail(): void {
  takeRecords();
  takeRaised();
}

/** The Python exception that a `catch` clause has caught. Throws on whatever a script must not see. */
export function caught(thrown: unknown): PyException {
  clearTrail();
  return toException(thrown);
}

/** Notes what is left to do once the part that has just paused has its outcome. */
export function suspend<Input, State, Output>(step: Step<Input, State, Output>, state: State): Paused {
  if (trail.raised === undefined) {
    const record = new Resumption(step, state, vm.frame);
    append(record);
    trail.outermost = record;
  }
  return PAUSED;
}

function append(records: Resumption | undefined): void {
  if (trail.outermost === undefined) trail.innermost = records;
  else trail.outermost.next = records;
}

/** Goes on with `step`: at once, or when the outcome is ready. */
export function then<Input, State, Output>(
  outcome: Outcome<Input>,
  step: Step<Input, State, Output>,
  state: State,
): Outcome<Output> {
  return isPaused(outcome) ? suspend(step, state) : step.resume(outcome, state);
}

/** `then` for a recovering step, where the outcome came about without a `throw`. */
export function conclude<Input, State, Output>(
  outcome: Outcome<Input>,
  step: RecoveringStep<Input, State, Output>,
  state: State,
): Outcome<Output> {
  if (!isPaused(outcome)) return step.resume(outcome, state);
  const error = takeRaised();
  return error === undefined ? suspend(step, state) : step.recover(error, state);
}

/** A `try` that can pause. */
export function attempt<Input, State, Output>(
  action: () => Outcome<Input>,
  step: RecoveringStep<Input, State, Output>,
  state: State,
): Outcome<Output> {
  let outcome: Outcome<Input>;
  try {
    outcome = action();
  } catch (thrown) {
    outcome = raise(caught(thrown));
  }
  return conclude(outcome, step, state);
}

/**
 * Spends one step of fuel in a loop that can pause. When this is true a checkpoint has begun, and the caller must
 * `suspend` with a step that ignores its input.
 */
export const mustCheckpoint = (): boolean => --vm.fuel < 0 && refuelOrPause();

function refuelOrPause(): boolean {
  if (!vm.host.refuel()) return false;
  pause("checkpoint");
  return true;
}

/** How many Python calls may nest on the JavaScript stack before it is unwound into records. */
const CALLS_PER_STACK = 100;

/**
 * Feeds a value, or an exception, to the innermost record, and each outcome to the next. Gives the last outcome. If
 * that is `PAUSED`, the caller must take what was raised or else the records, and cannot add to them.
 * `isFreshStack` is false where the records are just one more level of a recursion, as those of a generator are.
 */
export function drive(
  records: Resumption | undefined,
  input: unknown,
  error?: PyException,
  isFreshStack = true,
): unknown {
  const { frame, depthLimit } = vm;
  let record = records;
  let outcome = error === undefined ? input : raise(error);
  while (record !== undefined) {
    const { step, state, next } = record;
    vm.frame = record.frame;
    if (isFreshStack) vm.depthLimit = Math.min(record.frame.depth + CALLS_PER_STACK, vm.realm.recursionLimit);
    record = next;
    try {
      if (trail.raised === undefined) outcome = step.resume(outcome, state);
      else if (step.recover !== undefined) outcome = step.recover(takeRaised() as PyException, state); // Checked above.
    } catch (thrown) {
      outcome = raise(caught(thrown));
    }
    if (isPaused(outcome) && trail.raised === undefined) {
      append(next);
      if (!isFreshStack || trail.reason !== "deep") break;
      record = takeRecords();
      outcome = null;
    }
  }
  vm.frame = frame;
  vm.depthLimit = depthLimit;
  return outcome;
}

/** What a call of a special method costs, for `exert`. */
const CALL_BYTES = 128;

/**
 * Finishes an operation for native code that cannot pause, and throws what it raises. A host call inside it is
 * refused, so keep this to places such as `__hash__`, `__eq__` and nested `__repr__`; docs/python.md lists them.
 */
export function now<T>(outcome: Outcome<T>): T {
  // Native code that recurses through special methods comes by here, so shared data cannot keep it going for ever.
  exert(CALL_BYTES);
  return isPaused(outcome) ? (finish() as T) : outcome; // The records of an operation end in that operation's result.
}

function finish(): unknown {
  for (;;) {
    const error = takeRaised();
    if (error !== undefined) throw error;
    const { reason } = trail;
    const records = takeRecords();
    if (reason === "checkpoint") vm.host.checkpoint(records);
    const outcome = drive(records, null, reason instanceof Request ? reason.refusal() : undefined);
    if (!isPaused(outcome)) return outcome;
  }
}

/** Ignores its input, and gives its state. */
export const answerWith = step("answer", (_: unknown, answer: Value) => answer);
