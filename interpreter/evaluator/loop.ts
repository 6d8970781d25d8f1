import { iterate } from "../objects/iteration.js";
import { nextItem, type PyIterator } from "../objects/iterators.js";
import { isPaused, mustCheckpoint, type Outcome, suspend } from "../objects/pause.js";
import type { Value } from "../objects/value.js";
import type { ast } from "../syntax/index.js";
import { iterateAsync } from "./async-iteration.js";
import type { Evaluate } from "./code.js";
import type { Compiler } from "./compiler.js";
import { type Flow, run } from "./flow.js";
import type { Frame } from "./frame.js";
import { executing } from "./linking.js";
import { BREAK, CONTINUE, type Signal } from "./signals.js";

/** A `for` statement, or one `for` clause of a comprehension. */
type Clause = ast.For | ast.Comprehension;

export function compileIterator(compiler: Compiler, clause: Clause): Evaluate<PyIterator> {
  const isAsync = clause.kind === "comprehension" ? clause.isAsync : clause.kind === "AsyncFor";
  const iterable = compiler.expression(clause.iter);
  const start = (frame: Frame, value: Value): Outcome<PyIterator> => {
    frame.at = clause.iter;
    return isAsync ? iterateAsync(value) : iterate(value);
  };
  const evaluated = compiler.step(clause, "iterable", start);
  return (frame) => {
    const value = iterable.read(frame);
    return isPaused(value) ? suspend(evaluated, undefined) : start(frame, value);
  };
}

export type Loop = (frame: Frame, iterator: PyIterator) => Outcome<Signal>;

/** Runs `body` for each item of an iterator, then `orelse` unless the body broke out. */
export function compileLoop(compiler: Compiler, clause: Clause, body: Flow, orelse?: Flow): Loop {
  const { iter } = clause;
  const target = compiler.target(clause.target);

  const loop: Loop = (frame, iterator) => {
    for (;;) {
      frame.at = iter;
      const item = nextItem(iterator);
      if (item === undefined) return orelse && run(frame, orelse);
      if (isPaused(item)) return suspend(afterNext, iterator);
      if (isPaused(target.write(frame, item))) return suspend(afterStore, iterator);
      const signal = run(frame, body);
      if (signal !== undefined) {
        if (isPaused(signal)) return suspend(afterBody, iterator);
        if (signal !== CONTINUE) return signal === BREAK ? undefined : signal;
      }
      if (mustCheckpoint()) return suspend(afterCheckpoint, iterator);
    }
  };

  const afterNext = compiler.step(clause, "next", (frame, item: Value | undefined, iterator: PyIterator) => {
    if (item === undefined) return run(frame, orelse);
    return isPaused(target.write(frame, item)) ? suspend(afterStore, iterator) : afterStore.resume(undefined, iterator);
  });
  const afterStore = compiler.step(clause, "target", (frame, _: undefined, iterator: PyIterator): Outcome<Signal> => {
    const signal = run(frame, body);
    return isPaused(signal) ? suspend(afterBody, iterator) : afterBody.resume(signal, iterator);
  });
  const afterBody = compiler.step(clause, "body", (frame, signal: Signal, iterator: PyIterator): Outcome<Signal> => {
    if (signal !== undefined && signal !== CONTINUE) return signal === BREAK ? undefined : signal;
    return mustCheckpoint() ? suspend(afterCheckpoint, iterator) : loop(frame, iterator);
  });
  const afterCheckpoint = compiler.step(clause, "turn", (frame, _: unknown, iterator: PyIterator) =>
    loop(frame, iterator),
  );
  return loop;
}

/** The whole of a `for`, followed by `next`: its iterable, and the loop over it. */
export const looping = (compiler: Compiler, clause: Clause, loop: Loop, next: Flow): Flow =>
  executing(compiler, clause, compiler.chain(clause, "iterator", compileIterator(compiler, clause), loop), next);
