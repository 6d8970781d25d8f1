/** CPython closes a generator as soon as nothing refers to it. The one such moment that we can be sure of is here. */

import type { PyException } from "../objects/exception.js";
import type { PyIterator } from "../objects/iterators.js";
import type { RecoveringStep } from "../objects/pause.js";
import { attempt, conclude, type Outcome, raise, recoveringStep } from "../objects/pause.js";
import type { ast } from "../syntax/index.js";
import type { Compiler } from "./compiler.js";
import type { Frame } from "./frame.js";
import { Generator } from "./generator.js";
import { asFlow } from "./linking.js";
import type { Loop } from "./loop.js";
import { compileIteration } from "./loop.js";
import type { Operand } from "./operand.js";
import { guarded } from "./run-frame.js";
import type { Signal } from "./signals.js";

// As in CPython, an exception from closing a dropped generator goes nowhere.
const leave = (_: unknown, signal: Signal): Outcome<Signal> => signal;
const thenLeave = recoveringStep("dropped generator.leave", leave, leave);
const reraise = (_: unknown, error: PyException): Outcome<Signal> => raise(error);
const thenReraise = recoveringStep("dropped generator.raise", reraise, reraise);

interface LoopOverCall {
  readonly call: ast.Node;
  readonly loop: Loop;
  readonly left: RecoveringStep<Signal, Generator, Signal>;
}

function loopAndClose(frame: Frame, iterator: PyIterator, site: LoopOverCall): Outcome<Signal> {
  if (!(iterator instanceof Generator) || iterator.origin !== site.call) return site.loop.over(frame, iterator);
  const whole = asFlow(site.call, () => site.loop.over(frame, iterator));
  return conclude(guarded(whole, frame), site.left, iterator);
}

/** For `for item in pages():`, where only the loop holds the generator, so that leaving early runs its `finally`. */
export function compileLoopOverCall(compiler: Compiler, node: ast.For, loop: Loop): Operand<Signal> {
  const left = compiler.recoveringStep<Signal, Generator, Signal>(
    node,
    "left",
    (_frame, signal, generator) =>
      generator.state === "finished" ? signal : attempt(() => generator.close(), thenLeave, signal),
    (_frame, error, generator) => attempt(() => generator.close(), thenReraise, error),
  );
  return compileIteration(compiler, node, node, loopAndClose, { call: node.iter, loop, left });
}
