import { iterate } from "../objects/iteration.js";
import { ItemsIterator, type Next, type PyIterator, RangeIterator, type Sink } from "../objects/iterators.js";
import { isPaused, mustCheckpoint, type Outcome, type Step, suspend, then } from "../objects/pause.js";
import type { Value } from "../objects/value.js";
import type { ast } from "../syntax/index.js";
import { iterateAsync } from "./async-iteration.js";
import type { Compiler } from "./compiler.js";
import { type Flow, run } from "./flow.js";
import type { Frame } from "./frame.js";
import { Operand } from "./operand.js";
import { BREAK, CONTINUE, type Signal } from "./signals.js";
import type { Target } from "./target.js";

/** A `for` statement, or one `for` clause of a comprehension. */
type Clause = ast.For | ast.Comprehension;

/** What follows the `in` of a clause. */
class Source {
  private readonly iterable: Operand;
  private readonly isAsync: boolean;
  private readonly evaluated: Step<Value, undefined, PyIterator>;

  constructor(compiler: Compiler, clause: Clause) {
    this.iterable = compiler.expression(clause.iter);
    this.isAsync = clause.kind === "comprehension" ? clause.isAsync : clause.kind === "AsyncFor";
    this.evaluated = compiler.step(clause, "iterable", (frame, value) => this.start(frame, value));
  }

  open(frame: Frame): Outcome<PyIterator> {
    const value = this.iterable.read(frame);
    return isPaused(value) ? suspend(this.evaluated, undefined) : this.start(frame, value);
  }

  private start(frame: Frame, value: Value): Outcome<PyIterator> {
    frame.at = this.iterable.node;
    return this.isAsync ? iterateAsync(value) : iterate(value);
  }
}

/** Runs `body` for each item of an iterator, then `orelse` unless the body broke out. */
export class Loop {
  private readonly place: ast.Node;
  private readonly target: Target;
  private readonly afterNext: Step<Value | undefined, PyIterator, Signal>;
  private readonly afterStore: Step<undefined, PyIterator, Signal>;
  private readonly afterBody: Step<Signal, PyIterator, Signal>;
  private readonly afterCheckpoint: Step<unknown, PyIterator, Signal>;

  constructor(
    compiler: Compiler,
    clause: Clause,
    private readonly body: Flow,
    private readonly orelse?: Flow,
  ) {
    this.place = clause.iter;
    this.target = compiler.target(clause.target);
    this.afterNext = compiler.step(clause, "next", (frame, item, iterator) =>
      item === undefined ? run(frame, orelse) : then(this.target.write(frame, item), this.afterStore, iterator),
    );
    this.afterStore = compiler.step(clause, "target", (frame, _, iterator) =>
      then(run(frame, body), this.afterBody, iterator),
    );
    this.afterBody = compiler.step(clause, "body", (frame, signal, iterator) => {
      if (signal !== undefined && signal !== CONTINUE) return signal === BREAK ? undefined : signal;
      return mustCheckpoint() ? suspend(this.afterCheckpoint, iterator) : this.over(frame, iterator);
    });
    this.afterCheckpoint = compiler.step(clause, "turn", (frame, _, iterator) => this.over(frame, iterator));
  }

  /** `sink` is offered what the body returns, which in a generator expression is an item. */
  over<State>(frame: Frame, iterator: PyIterator, sink?: Sink<State>, state?: State): Outcome<Signal> {
    const { target, body } = this;
    // One call that sees every kind of iterator inlines none, so the commonest get calls of their own.
    const items = iterator instanceof ItemsIterator ? iterator : undefined;
    const range = items === undefined && iterator instanceof RangeIterator ? iterator : undefined;
    for (;;) {
      let item: Next;
      if (items !== undefined) {
        item = items.next();
      } else if (range !== undefined) {
        item = range.next();
      } else {
        frame.at = this.place;
        item = iterator.next();
        if (isPaused(item)) return suspend(this.afterNext, iterator);
      }
      if (item === undefined) return this.orelse && run(frame, this.orelse);
      if (target.write(frame, item) !== undefined) return suspend(this.afterStore, iterator);
      const signal = run(frame, body);
      if (signal !== undefined) {
        if (isPaused(signal)) return suspend(this.afterBody, iterator);
        if (sink !== undefined) {
          // Such a body has no other signal, and a sink comes with its state.
          if (!sink.absorb(signal as Value, state as State)) return signal;
        } else if (typeof signal !== "object" || signal !== CONTINUE) {
          return signal === BREAK ? undefined : signal;
        }
      }
      if (mustCheckpoint()) return suspend(this.afterCheckpoint, iterator);
    }
  }
}

/** A construct that opens a source, and does something with the iterator. */
interface Iteration<Site, Result> {
  readonly source: Source;
  readonly use: (frame: Frame, iterator: PyIterator, site: Site) => Outcome<Result>;
  readonly site: Site;
  readonly opened: Step<PyIterator, undefined, Result>;
}

function openAndUse<Site, Result>(frame: Frame, iteration: Iteration<Site, Result>): Outcome<Result> {
  const iterator = iteration.source.open(frame);
  return isPaused(iterator) ? suspend(iteration.opened, undefined) : iteration.use(frame, iterator, iteration.site);
}

/** Gives the iterator of `clause`, which is `node` or a part of it, to `use`. */
export function compileIteration<Site, Result>(
  compiler: Compiler,
  node: ast.Node,
  clause: Clause,
  use: Iteration<Site, Result>["use"],
  site: Site,
): Operand<Result> {
  const opened = compiler.step(node, "iterator", (frame, iterator: PyIterator, _: undefined) =>
    use(frame, iterator, site),
  );
  return Operand.at(node, openAndUse<Site, Result>, { source: new Source(compiler, clause), use, site, opened });
}

export const runLoop = (frame: Frame, iterator: PyIterator, loop: Loop): Outcome<Signal> => loop.over(frame, iterator);
