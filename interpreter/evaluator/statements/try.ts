import type { PyException } from "../../objects/exception.js";
import type { RecoveringStep } from "../../objects/pause.js";
import { conclude, isPaused, type Outcome, raise, suspend, takeRaised } from "../../objects/pause.js";
import type { Value } from "../../objects/value.js";
import type { ast } from "../../syntax/index.js";
import type { Execute } from "../code.js";
import type { Compiler } from "../compiler.js";
import { type Flow, run } from "../flow.js";
import type { Frame } from "../frame.js";
import { asClosure, asFlow, ending } from "../linking.js";
import { Operand } from "../operand.js";
import { guarded } from "../run-frame.js";
import type { Signal } from "../signals.js";
import { compileUse } from "../single-operand.js";
import { compileGroupHandlers } from "./except-star.js";
import { caughtClasses, compileHandlerBody, errorAtHand, whileHandling } from "./handling.js";
import { isExceptionClass } from "./raising.js";

export function compileTry(compiler: Compiler, node: ast.Try): Operand<Signal> {
  const body = compiler.block(node.body);
  if (node.handlers.length === 0) return Operand.computed(node, withFinally(compiler, node, body));
  const handled = withHandlers(compiler, node, body);
  return node.finalbody.length === 0 ? handled : Operand.computed(node, withFinally(compiler, node, ending(handled)));
}

const raiseAgain: Execute = (frame) => raise(errorAtHand(frame));

/** One `except` clause, which passes to `next` what it does not catch. */
function compileHandler(compiler: Compiler, node: ast.ExceptHandler, next: Flow): Flow {
  const body = compileHandlerBody(compiler, node);
  if (node.type === null) return body;
  const choose = (frame: Frame, named: Value): Outcome<Signal> =>
    run(frame, isCaughtBy(errorAtHand(frame), named) ? body : next);
  return ending(compileUse(compiler, node, compiler.expression(node.type), choose));
}

function isCaughtBy(error: PyException, named: Value): boolean {
  if (isExceptionClass(named)) return error.is(named);
  return caughtClasses(named).some((type) => error.is(type));
}

interface Trial {
  readonly body: Flow;
  readonly handlers: Flow;
  readonly orelse: Flow;
  readonly tried: RecoveringStep<Signal, undefined, Signal>;
}

function runTrial(frame: Frame, site: Trial): Outcome<Signal> {
  const signal = guarded(site.body, frame);
  if (signal === undefined) return site.orelse && run(frame, site.orelse);
  if (!isPaused(signal)) return signal;
  const error = takeRaised();
  return error === undefined ? suspend(site.tried, undefined) : whileHandling(frame, error, site.handlers);
}

function withHandlers(compiler: Compiler, node: ast.Try, body: Flow): Operand<Signal> {
  const orelse = compiler.block(node.orelse);
  const handlers =
    node.kind === "TryStar"
      ? asFlow(node, compileGroupHandlers(compiler, node))
      : node.handlers.reduceRight(
          (next: Flow, handler) => compileHandler(compiler, handler, next),
          asFlow(node, raiseAgain),
        );
  const tried = compiler.recoveringStep<Signal, undefined, Signal>(
    node,
    "body",
    (frame, signal) => (signal === undefined ? run(frame, orelse) : signal),
    (frame, error) => whileHandling(frame, error, handlers),
  );
  return Operand.at(node, runTrial, { body, handlers, orelse, tried });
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
