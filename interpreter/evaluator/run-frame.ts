import { recursionError } from "../objects/errors.js";
import {
  caught,
  conclude,
  isPaused,
  mustCheckpoint,
  type Outcome,
  type Paused,
  pause,
  Resumption,
  raise,
  recoveringStep,
  step,
  suspend,
} from "../objects/pause.js";
import type { Value } from "../objects/value.js";
import { vm } from "../objects/vm.js";
import { type Flow, run } from "./flow.js";
import type { Frame } from "./frame.js";
import type { Signal } from "./signals.js";
import { noteArrival } from "./traceback.js";

/** Runs statements, and turns a thrown exception into a raised one: only the first costs a JavaScript `throw`. */
export function guarded(flow: Flow, frame: Frame): Outcome<Signal> {
  try {
    return run(frame, flow);
  } catch (thrown) {
    return raiseIn(frame, thrown);
  }
}

export function raiseIn(frame: Frame, thrown: unknown): Paused {
  const error = caught(thrown);
  vm.frame = frame;
  return raise(error);
}

/** No jump leaves a function, so what is left of a signal is a value or nothing. */
const resultOf = (signal: Signal): Value => (signal ?? null) as Value;

const runBody = step("frame.start", (_: unknown, frame: Frame) => run(frame, frame.code.body));

const leave = recoveringStep<Signal, Frame>("frame.leave", resultOf, (error, frame) =>
  raise(noteArrival(error, frame)),
);

export function checkDepth(frame: Frame): void {
  if (frame.depth > vm.realm.recursionLimit) throw recursionError("maximum recursion depth exceeded");
}

/** Runs a frame that has just been made, and gives what it returns. */
export function runFrame(frame: Frame): Outcome {
  const mayStop = frame.depth > vm.depthLimit || vm.fuel <= 0;
  if (mayStop && stopsBefore(frame)) return leavePaused(frame, suspend(runBody, frame));
  if (!mayStop) vm.fuel--;
  vm.frame = frame;
  const signal = guarded(frame.code.body, frame);
  if (isPaused(signal)) return leavePaused(frame, signal);
  vm.frame = frame.caller;
  return resultOf(signal);
}

/** Spends the fuel for a call, and says whether a pause has begun: a checkpoint, or one to free the JavaScript stack. */
function stopsBefore(frame: Frame): boolean {
  const isDeep = frame.depth > vm.depthLimit;
  if (isDeep) {
    checkDepth(frame);
    pause("deep");
  }
  vm.frame = frame;
  // A checkpoint comes first, so that a script spends the same fuel however its stack is unwound.
  return mustCheckpoint() || isDeep;
}

function leavePaused(frame: Frame, paused: Paused): Outcome {
  const result = conclude(paused, leave, frame);
  vm.frame = frame.caller;
  return result;
}

/** The records that run a frame when they are driven. */
export const startOf = (frame: Frame): Resumption => new Resumption(runBody, frame, frame);

/** Like `startOf`, but the frame is also left as a function's is: its outcome is a value, or a noted exception. */
export function wholeRunOf(frame: Frame): Resumption {
  const start = startOf(frame);
  start.next = new Resumption(leave, frame, frame);
  return start;
}
