/** What `try`, `except*` and `with` share. */

import { typeError } from "../../objects/errors.js";
import type { PyException } from "../../objects/exception.js";
import { conclude, isPaused, type Outcome, raise, recoveringStep } from "../../objects/pause.js";
import { PyTuple } from "../../objects/sequences.js";
import type { PyType, Value } from "../../objects/value.js";
import type { ast } from "../../syntax/index.js";
import type { Compiler } from "../compiler.js";
import type { Flow } from "../flow.js";
import type { Frame } from "../frame.js";
import { asFlow } from "../linking.js";
import { guarded } from "../run-frame.js";
import type { Signal } from "../signals.js";
import { noteArrival } from "../traceback.js";
import { compileBind, unbind } from "../variables.js";
import { isExceptionClass } from "./raising.js";

/** Runs `flow` with `error` as the exception being handled, which is also where it finds it. */
export function whileHandling(frame: Frame, error: PyException, flow: Flow): Outcome<Signal> {
  const previous = frame.handling;
  frame.handling = noteArrival(error, frame);
  const signal = guarded(flow, frame);
  if (isPaused(signal)) return conclude(signal, handled, [frame, previous]);
  frame.handling = previous;
  return signal;
}

const handled = recoveringStep<Signal, [Frame, PyException | undefined], Signal>(
  "exception.handled",
  (signal, [frame, previous]) => {
    frame.handling = previous;
    return signal;
  },
  (error, [frame, previous]) => {
    noteArrival(error, frame);
    frame.handling = previous;
    return raise(error);
  },
);

/** The exception of the innermost `whileHandling`. */
export const errorAtHand = (frame: Frame): PyException => frame.handling as PyException; // Only its callees ask.

/** The classes that an `except` clause names. */
export function caughtClasses(named: Value): readonly PyType[] {
  const classes = named instanceof PyTuple ? named.items : [named];
  if (classes.every(isExceptionClass)) return classes;
  throw typeError("catching classes that do not inherit from BaseException is not allowed");
}

/** The body of an `except` clause, with its name bound to the exception at hand and unbound afterwards. */
export function compileHandlerBody(compiler: Compiler, node: ast.ExceptHandler): Flow {
  const body = compiler.block(node.body);
  const { variable } = node;
  if (variable === null) return body;
  const bind = compileBind(node, variable);
  const left = compiler.recoveringStep<Signal, undefined, Signal>(
    node,
    "body",
    (frame, signal) => {
      unbind(frame, variable);
      return signal;
    },
    (frame, error) => {
      unbind(frame, variable);
      return raise(error);
    },
  );
  return asFlow(node, (frame) => {
    bind(frame, errorAtHand(frame));
    return conclude(guarded(body, frame), left, undefined);
  });
}
