/** CPython closes a generator as soon as nothing refers to it. The one such moment that we can be sure of is here. */

import type { PyException } from "../objects/exception.js";
import { attempt, conclude, type Outcome, raise, recoveringStep } from "../objects/pause.js";
import type { ast } from "../syntax/index.js";
import type { Compiler } from "./compiler.js";
import { Generator } from "./generator.js";
import { asFlow } from "./linking.js";
import type { Loop } from "./loop.js";
import { guarded } from "./run-frame.js";
import type { Signal } from "./signals.js";

// As in CPython, an exception from closing a dropped generator goes nowhere.
const leave = (_: unknown, signal: Signal): Outcome<Signal> => signal;
const thenLeave = recoveringStep("dropped generator.leave", leave, leave);
const reraise = (_: unknown, error: PyException): Outcome<Signal> => raise(error);
const thenReraise = recoveringStep("dropped generator.raise", reraise, reraise);

/** For `for item in pages():`, where only the loop holds the generator, so that leaving early runs its `finally`. */
export function closingOwnGenerator(compiler: Compiler, node: ast.For, loop: Loop): Loop {
  const left = compiler.recoveringStep<Signal, Generator, Signal>(
    node,
    "left",
    (_frame, signal, generator) =>
      generator.state === "finished" ? signal : attempt(() => generator.close(), thenLeave, signal),
    (_frame, error, generator) => attempt(() => generator.close(), thenReraise, error),
  );
  return (frame, iterator) =>
    iterator instanceof Generator && iterator.origin === node.iter
      ? conclude(
          guarded(
            asFlow(node, () => loop(frame, iterator)),
            frame,
          ),
          left,
          iterator,
        )
      : loop(frame, iterator);
}
