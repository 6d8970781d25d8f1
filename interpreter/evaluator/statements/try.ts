import type { PyException } from "../../objects/exception.js";
import { conclude, isPaused, type Outcome, raise, suspend, takeRaised } from "../../objects/pause.js";
import type { Value } from "../../objects/value.js";
import type { ast } from "../../syntax/index.js";
import type { Execute } from "../code.js";
import type { Compiler } from "../compiler.js";
import { type Flow, run } from "../flow.js";
import type { Frame } from "../frame.js";
import { asClosure, asFlow } from "../linking.js";
import { guarded } from "../run-frame.js";
import type { Signal } from "../signals.js";
import { compileGroupHandlers } from "./except-star.js";
import { caughtClasses, compileHandlerBody, errorAtHand, whileHandling } from "./handling.js";

export function compileTry(compiler: Compiler, node: ast.Try): Execute {
  const body = compiler.block(node.body);
  if (node.handlers.length === 0) return withFinally(compiler, node, body);
  const handled = withHandlers(compiler, node, body);
  return node.finalbody.length === 0 ? handled : withFinally(compiler, node, asFlow(node, handled));
}

const raiseAgain: Execute = (frame) => raise(errorAtHand(frame));

/** One `except` clause, which passes to `next` what it does not catch. */
function compileHandler(compiler: Compiler, node: ast.ExceptHandler, next: Flow): Flow {
  const body = compileHandlerBody(compiler, node);
  if (node.type === null) return body;
  const classes = compiler.expression(node.type);
  const choose = (frame: Frame, named: Value): Outcome<Signal> => {
    frame.at = node;
    const error = errorAtHand(frame);
    const isCaught = named === error.type || caughtClasses(named).some((type) => error.is(type));
    return run(frame, isCaught ? body : next);
  };
  return asFlow(
    node,
    compiler.chain(node, "classes", (frame) => classes.read(frame), choose),
  );
}

function withHandlers(compiler: Compiler, node: ast.Try, body: Flow): Execute {
  const orelse = compiler.block(node.orelse);
  const handlers =
    node.kind === "TryStar"
      ? asFlow(node, compileGroupHandlers(compiler, node))
      : node.handlers.reduceRight(
          (next: Flow, handler) => compileHandler(compiler, handler, next),
          asFlow(node, raiseAgain),
        );
  const succeed = (frame: Frame, signal: Signal): Outcome<Signal> =>
    signal === undefined ? orelse && run(frame, orelse) : signal;
  const fail = (frame: Frame, error: PyException): Outcome<Signal> => whileHandling(frame, error, handlers);
  const tried = compiler.recoveringStep<Signal, undefined, Signal>(node, "body", succeed, fail);
  return (frame) => {
    const signal = guarded(body, frame);
    if (!isPaused(signal)) return succeed(frame, signal);
    const error = takeRaised();
    return error === undefined ? suspend(tried, undefined) : fail(frame, error);
  };
}

function withFinally(compiler: Compiler, node: ast.Try, body: Flow): Execute {
  const cleanUp = asClosure(compiler.block(node.finalbody));
  // A `return` or a jump in the `finally` block overrides however the rest ended.
  const cleaned = compiler.step(node, "finally", (_, signal: Signal, pending: Signal) =>
    signal === undefined ? pending : signal,
  );
  const cleanUpAndRaise = asFlow(
    node,
    compiler.chain(node, "finally error", cleanUp, (frame, signal) =>
      signal === undefined ? raiseAgain(frame) : signal,
    ),
  );
  const tried = compiler.recoveringStep<Signal, undefined, Signal>(
    node,
    "protected",
    (frame, pending) => {
      const signal = cleanUp(frame);
      return isPaused(signal) ? suspend(cleaned, pending) : cleaned.resume(signal, pending);
    },
    (frame, error) => whileHandling(frame, error, cleanUpAndRaise),
  );
  return (frame) => conclude(guarded(body, frame), tried, undefined);
}
