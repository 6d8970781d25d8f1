import { callBound } from "./call.js";
import { notIterable, typeError } from "./errors.js";
import type { Sink } from "./iterators.js";
import { IndexIterator, ProtocolIterator, PyIterator, StrIterator } from "./iterators.js";
import { isPaused, mustCheckpoint, now, type Outcome, type Step, step, suspend, then } from "./pause.js";
import { appendItem, noItems, plainItems } from "./sequences.js";
import { typeName, typeOf, type Value } from "./value.js";

export function isIterable(value: Value): boolean {
  const method = typeOf(value).lookup("__iter__");
  return method === undefined ? typeOf(value).lookup("__getitem__") !== undefined : method !== null;
}

/** `iter(value)`: the iterator as a script sees it. */
export function iteratorObject(value: Value): Outcome {
  if (!isIterable(value)) throw notIterable(value);
  const method = typeOf(value).lookup("__iter__");
  return method === undefined ? new IndexIterator(value) : then(callBound(method, value, []), checkIterator, undefined);
}

const checkIterator = step("iterate.check", (iterator: Value, _: undefined) => {
  if (typeOf(iterator).lookup("__next__") !== undefined) return iterator;
  throw typeError(`iter() returned non-iterator of type '${typeName(iterator)}'`);
});

/** The native face of an object that has `__next__`. */
export const asIterator = (iterator: Value): PyIterator =>
  iterator instanceof PyIterator && iterator.type.isBuiltin ? iterator : new ProtocolIterator(iterator);

const adaptIterator = step("iterate.adapt", (iterator: Value, _: undefined) => asIterator(iterator));

/** Starts to iterate over any value. */
export function iterate(value: Value): Outcome<PyIterator> {
  if (typeof value === "string") return new StrIterator(value);
  const type = typeOf(value);
  if (type.iteratorOf !== undefined) return type.iteratorOf(value);
  return value instanceof PyIterator && type.isBuiltin ? value : then(iteratorObject(value), adaptIterator, undefined);
}

export interface Consumption<State, Result> extends Partial<Sink<State>> {
  /** Takes an item, and may change `state`. Gives `undefined` to go on, or else the result. It may pause. */
  each(item: Value, state: State): Outcome<Result | undefined>;
  /** Gives the result when the items run out. */
  end(state: State): Outcome<Result>;
}

type Progress<State> = [iterator: PyIterator, state: State];

class Consumer<State, Result> {
  private readonly afterIterate: Step<PyIterator, State, Result>;
  private readonly afterCheckpoint: Step<unknown, Progress<State>, Result>;
  private readonly afterEach: Step<Result | undefined, Progress<State>, Result>;
  private readonly afterNext: Step<Value | undefined, Progress<State>, Result>;

  constructor(
    name: string,
    private readonly each: Consumption<State, Result>["each"],
    private readonly end: Consumption<State, Result>["end"],
    private readonly sink: Sink<State> | undefined,
  ) {
    this.afterIterate = step(`${name}.iterate`, (iterator, state) => this.loop(iterator, state));
    this.afterCheckpoint = step(`${name}.loop`, (_, progress) => this.loop(...progress));
    this.afterEach = step(`${name}.each`, (result, progress) => {
      if (result !== undefined) return result;
      return mustCheckpoint() ? suspend(this.afterCheckpoint, progress) : this.loop(...progress);
    });
    this.afterNext = step(`${name}.next`, (item, progress) =>
      item === undefined ? end(progress[1]) : then(each(item, progress[1]), this.afterEach, progress),
    );
  }

  consume(iterable: Value, state: State): Outcome<Result> {
    const iterator = iterate(iterable);
    return isPaused(iterator) ? suspend(this.afterIterate, state) : this.loop(iterator, state);
  }

  private loop(iterator: PyIterator, state: State): Outcome<Result> {
    const sink = iterator.pour && this.sink;
    for (;;) {
      const item = sink === undefined ? iterator.next() : iterator.pour?.(sink, state);
      if (item === undefined) return this.end(state);
      if (isPaused(item)) return suspend(this.afterNext, [iterator, state]);
      const result = this.each(item, state);
      if (result !== undefined) return isPaused(result) ? suspend(this.afterEach, [iterator, state]) : result;
      if (mustCheckpoint()) return suspend(this.afterCheckpoint, [iterator, state]);
    }
  }
}

/** Declares a native loop over any iterable that spends fuel and can pause anywhere: `sum`, `any`, `max` and so on. */
export function consumer<State, Result = Value>(
  name: string,
  { each, end, absorb }: Consumption<State, Result>,
): (iterable: Value, state: State) => Outcome<Result> {
  const declared = new Consumer(name, each, end, absorb && { absorb });
  return (iterable, state) => declared.consume(iterable, state);
}

/** Appends all the items of an iterable to an array, and gives the array. */
export const collectInto = consumer<Value[], Value[]>("collect", {
  each(item, items) {
    appendItem(items, item);
    return undefined;
  },
  absorb(item, items) {
    appendItem(items, item);
    return true;
  },
  end: (items) => items,
});

/** All the items of an iterable, in a new array. */
export const collect = (iterable: Value): Outcome<Value[]> =>
  plainItems(iterable)?.slice() ?? collectInto(iterable, noItems());

/** `collect` for native code that cannot pause. An `arg.items` or `.drained()` parameter has been drained already. */
export const toArray = (iterable: Value): Value[] => now(collect(iterable));
