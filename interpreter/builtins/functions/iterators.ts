/** The lazy iterators: `enumerate`, `zip`, `map` and `filter`. */

import * as arg from "../../objects/arg.js";
import { call, callFew } from "../../objects/call.js";
import { toTruth, truth } from "../../objects/conversions.js";
import { classMethod, defineIteratorType, defineMethods } from "../../objects/define.js";
import { typeError, valueError } from "../../objects/errors.js";
import { exceptions } from "../../objects/exception.js";
import { iterate } from "../../objects/iteration.js";
import { type Next, nextItem, PyIterator } from "../../objects/iterators.js";
import { declareKind } from "../../objects/kinds.js";
import { defineBuiltins } from "../../objects/module.js";
import {
  attempt,
  isPaused,
  mustCheckpoint,
  type Outcome,
  raise,
  recoveringStep,
  type Step,
  step,
  suspend,
  then,
} from "../../objects/pause.js";
import { newItems, noItems, PyTuple } from "../../objects/sequences.js";
import { type Int, normalizeInt, type PyType, type Value } from "../../objects/value.js";
import { subscriptable } from "../classes/aliases.js";

const enumerateType = defineIteratorType<Enumerate>("enumerate");
const zipType = defineIteratorType<Zip>("zip");
const mapType = defineIteratorType<MapIterator>("map");
const filterType = defineIteratorType<Filter>("filter");

class Enumerate extends PyIterator {
  constructor(
    type: PyType,
    readonly source: PyIterator,
    public count: Int,
  ) {
    super(type);
  }

  next(): Next {
    const item = nextItem(this.source);
    return isPaused(item) ? suspend(numberItem, this) : this.number(item);
  }

  number(item: Value | undefined): Value | undefined {
    if (item === undefined) return undefined;
    const { count } = this;
    const isSmall = typeof count === "number" && count < Number.MAX_SAFE_INTEGER;
    this.count = isSmall ? count + 1 : normalizeInt(BigInt(count) + 1n);
    return new PyTuple([count, item]);
  }
}
declareKind(Enumerate, "enumerate", ["source", "count"]);

const numberItem = step("enumerate.item", (item: Value | undefined, self: Enumerate) => self.number(item));
const makeEnumerate = step(
  "enumerate.new",
  (source: PyIterator, [type, start]: [PyType, Int]) => new Enumerate(type, source, start),
);

/** Takes one item from each of several iterators, and makes something of them. */
abstract class Lockstep extends PyIterator {
  readonly sources = noItems<PyIterator>();

  constructor(
    type: PyType,
    readonly isStrict: boolean,
  ) {
    super(type);
  }

  protected abstract combine(row: Value[]): Next;

  next(): Next {
    return this.sources.length === 0 ? undefined : this.fill(newItems(this.sources.length), 0);
  }

  /** The row has its full length from the start, since an array that grows takes several times the memory. */
  fill(row: Value[], filled: number): Next {
    const { sources } = this;
    for (let index = filled; index < sources.length; index++) {
      const item = nextItem(sources[index]);
      if (item === undefined) return this.end(index);
      if (isPaused(item)) return suspend(afterItem, [this, row.slice(0, index)]);
      row[index] = item;
    }
    return this.combine(row);
  }

  end(exhausted: number): Next {
    if (!this.isStrict) return undefined;
    return exhausted === 0 ? this.expectEnd(1) : this.mismatch(exhausted, "shorter");
  }

  expectEnd(index: number): Next {
    return index < this.sources.length ? then(this.sources[index].next(), afterSurplus, [this, index]) : undefined;
  }

  mismatch(index: number, relation: string): never {
    const name = this instanceof Zip ? "zip" : "map";
    const earlier = index === 1 ? "argument 1" : `arguments 1-${index}`;
    throw valueError(`${name}() argument ${index + 1} is ${relation} than ${earlier}`);
  }
}

const afterItem = step("zip.item", (item: Value | undefined, [self, row]: [Lockstep, Value[]]) =>
  item === undefined ? self.end(row.length) : self.fill([...row, item], row.length + 1),
);
const afterSurplus = step("zip.surplus", (item: Value | undefined, [self, index]: [Lockstep, number]) =>
  item === undefined ? self.expectEnd(index + 1) : self.mismatch(index, "longer"),
);

function open(self: Lockstep, iterables: readonly Value[]): Outcome {
  while (self.sources.length < iterables.length) {
    const source = iterate(iterables[self.sources.length]);
    if (isPaused(source)) return suspend(afterOpening, [self, iterables]);
    self.sources.push(source);
  }
  return self;
}
const afterOpening: Step<PyIterator, [Lockstep, readonly Value[]], Value> = step(
  "zip.open",
  (source, [self, iterables]) => {
    self.sources.push(source);
    return open(self, iterables);
  },
);

class Zip extends Lockstep {
  protected combine(row: Value[]): Value {
    return new PyTuple(row);
  }
}
declareKind(Zip, "zip", ["sources", "isStrict"]);

/** A `StopIteration` from the function ends the iteration, as it does from any `__next__`. */
export const orEnd = recoveringStep<Value, undefined, Value | undefined>(
  "map.result",
  (item) => item,
  (error) => (error.is(exceptions.StopIteration) ? undefined : raise(error)),
);

class MapIterator extends Lockstep {
  constructor(
    type: PyType,
    readonly transform: Value,
    isStrict: boolean,
  ) {
    super(type, isStrict);
  }

  override next(): Next {
    if (this.sources.length > 1) return super.next();
    const item = this.sources[0].next();
    if (isPaused(item)) return suspend(afterItem, [this, []]);
    return item === undefined ? undefined : attempt(() => callFew(this.transform, item), orEnd, undefined);
  }

  protected combine(row: Value[]): Next {
    return attempt(() => call(this.transform, row), orEnd, undefined);
  }
}
declareKind(MapIterator, "map", ["sources", "isStrict", "transform"]);

class Filter extends PyIterator {
  constructor(
    type: PyType,
    readonly source: PyIterator,
    readonly predicate: Value,
  ) {
    super(type);
  }

  next(): Next {
    for (;;) {
      const item = this.source.next();
      if (item === undefined) return undefined;
      if (isPaused(item)) return suspend(afterCandidate, this);
      const passes = this.test(item);
      if (isPaused(passes)) return suspend(afterTest, [this, item]);
      if (passes) return item;
      if (mustCheckpoint()) return suspend(afterCheckpoint, this);
    }
  }

  test(item: Value): Outcome<boolean> {
    return this.predicate === null ? truth(item) : then(callFew(this.predicate, item), toTruth, undefined);
  }
}
declareKind(Filter, "filter", ["source", "predicate"]);

const afterCheckpoint = step("filter.loop", (_: unknown, self: Filter) => self.next());
const afterTest = step("filter.test", (passes: boolean, [self, item]: [Filter, Value]) =>
  passes ? item : self.next(),
);
const afterCandidate = step("filter.item", (item: Value | undefined, self: Filter) =>
  item === undefined ? undefined : then(self.test(item), afterTest, [self, item]),
);
const makeFilter = step(
  "filter.new",
  (source: PyIterator, [type, predicate]: [PyType, Value]) => new Filter(type, source, predicate),
);

const strict = arg.bool("strict").or(false).keywordOnly();

defineMethods(enumerateType, {
  __new__: classMethod([arg.value("iterable").named(), arg.int("start").or(0).named()], (type, iterable, start) =>
    then(iterate(iterable), makeEnumerate, [type, start]),
  ),
  __class_getitem__: subscriptable,
});

defineMethods(zipType, {
  __new__: classMethod([arg.rest("iterables"), strict], (type, iterables, isStrict) =>
    open(new Zip(type, isStrict), iterables),
  ),
});

defineMethods(mapType, {
  __new__: classMethod([arg.rest("args"), strict], (type, [transform, ...iterables], isStrict) => {
    if (iterables.length === 0) throw typeError("map() must have at least two arguments.");
    return open(new MapIterator(type, transform, isStrict), iterables);
  }),
});

defineMethods(filterType, {
  __new__: classMethod([arg.value("function"), arg.value("iterable")], (type, predicate, iterable) =>
    then(iterate(iterable), makeFilter, [type, predicate]),
  ),
});

defineBuiltins({ enumerate: enumerateType, zip: zipType, map: mapType, filter: filterType });
