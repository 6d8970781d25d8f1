/** The methods of `set` and `frozenset`. */
import * as arg from "../../objects/arg.js";
import { compareNumbers } from "../../objects/compare.js";
import { reprOnce } from "../../objects/conversions.js";
import { classMethod, defineIteratorType, defineMethods, type Member, method } from "../../objects/define.js";
import { PyDict } from "../../objects/dict.js";
import { keyError, runtimeError } from "../../objects/errors.js";
import { shortHash } from "../../objects/hash.js";
import { consumer } from "../../objects/iteration.js";
import { PyIterator } from "../../objects/iterators.js";
import { KeyTable } from "../../objects/key-table.js";
import { declareKind } from "../../objects/kinds.js";
import { defineBuiltins } from "../../objects/module.js";
import { answerWith, type Outcome, raise, step, then } from "../../objects/pause.js";
import { PyList, PyTuple, plainItems } from "../../objects/sequences.js";
import { frozensetType, PySet, setType } from "../../objects/set.js";
import { NotImplemented, typeOf, unwrapped, type Value } from "../../objects/value.js";
import { spend } from "../../objects/vm.js";
import { comparisonMembers, operatorMembers, withOperand } from "../operator-members.js";
import { refuseKeywords } from "../subclass-keywords.js";
import { itemsText } from "./sequence-operations.js";
import {
  addAll,
  asSet,
  baseTypeOf,
  difference,
  intersection,
  isDisjoint,
  isSubset,
  membersOf,
  removeAll,
  symmetricDifference,
  toggleAll,
  union,
} from "./set-algebra.js";

const setIteratorType = defineIteratorType<SetIterator>("set_iterator", { isFinal: true });

class SetIterator extends PyIterator {
  source: PySet | undefined;
  position: number;
  readonly size: number;
  remaining: number;

  constructor(source: PySet) {
    super(setIteratorType);
    this.source = source;
    this.position = source.table instanceof KeyTable ? source.table.first : 0;
    this.size = source.size;
    this.remaining = source.size;
  }

  next(): Value | undefined {
    const { source } = this;
    if (source === undefined) return undefined;
    if (source.size !== this.size) throw runtimeError("Set changed size during iteration");
    const start = this.position;
    let item: Value | undefined;
    while (item === undefined && this.position < source.table.keys.length) item = source.at(this.position++);
    spend((this.position - start) >> 4);
    if (item === undefined) this.source = undefined;
    else this.remaining--;
    return item;
  }
}
declareKind(SetIterator, "set iterator", ["source", "position", "size", "remaining"]);

defineMethods(setIteratorType, { __length_hint__: method([], (self) => Math.max(0, self.remaining)) });

/** One at a time, since a generator may look at the set that it is filling. */
const addEach = consumer<PySet>("set.fill", {
  each(item, set) {
    set.add(item);
    return undefined;
  },
  end: (set) => set,
});

function fill(set: PySet, given: Value): Outcome {
  const iterable = unwrapped(given);
  if (iterable instanceof PySet || iterable instanceof PyDict) return addAll(set, iterable);
  const items = plainItems(iterable);
  if (items === undefined) return addEach(iterable, set);
  for (let position = 0; position < items.length; position++) {
    spend(1);
    set.add(items[position]);
  }
  return set;
}

const goOn = step("set.filled", (_filled: Value, _: undefined) => undefined);

const fillFromEach = consumer<PySet, null>("set.update", {
  each: (iterable, set) => then(fill(set, iterable), goOn, undefined),
  end: () => null,
});

/** A `set` has no hash, but it may be sought as if it were frozen. */
const sought = (item: Value): Value =>
  item instanceof PySet && item.type.lookup("__hash__") === null ? item.copy(frozensetType) : item;

function setText(set: PySet): string {
  const { name } = set.type;
  if (set.size === 0) return `${name}()`;
  return reprOnce(set, `${name}(...)`, () => {
    const display = `{${itemsText(set.items())}}`;
    return set.type === setType ? display : `${name}(${display})`;
  });
}

const other = arg.value("other").drained();
const others = arg.rest("others").drained();

const copyOf = (set: PySet): PySet => set.copy(baseTypeOf(set));
const commonTo = (set: PySet, iterables: Value[]): PySet =>
  iterables.length === 0 ? copyOf(set) : iterables.reduce(intersection, set);

const iterate = (self: PySet): SetIterator => new SetIterator(self);

const sharedMembers: Record<string, Member<PySet>> = {
  __repr__: method([], setText),
  __reduce__: method(
    [],
    (self) => new PyTuple([self.type, new PyTuple([new PyList(self.items())]), self.dict?.size ? self.dict : null]),
  ),
  __len__: method([], (self) => self.size),
  __iter__: method([], iterate),
  __contains__: withOperand((self, item) => self.has(sought(item))),
  ...comparisonMembers((comparison, self: PySet, other) => {
    if (!(other instanceof PySet)) return NotImplemented;
    if (comparison === "!=") return self.size !== other.size || !isSubset(self, other);
    if (!compareNumbers(comparison, self.size, other.size)) return false;
    return comparison.startsWith(">") ? isSubset(other, self) : isSubset(self, other);
  }),
  ...operatorMembers((value) => (value instanceof PySet ? value : undefined), {
    "|": (left, right) => (left === right ? copyOf(left) : union(left, right)),
    "&": intersection,
    "-": difference,
    "^": symmetricDifference,
  }),
  copy: method([], (self) => (self.type === frozensetType ? self : copyOf(self))),
  union: method([others], (self, iterables) => iterables.filter((each) => each !== self).reduce(addAll, copyOf(self))),
  intersection: method([others], commonTo),
  difference: method([others], (self, iterables) =>
    iterables.length === 0 ? copyOf(self) : iterables.slice(1).reduce(removeAll, difference(self, iterables[0])),
  ),
  symmetric_difference: method([other], symmetricDifference),
  isdisjoint: method([other], isDisjoint),
  issubset: method([other], (self, iterable) => isSubset(self, asSet(iterable))),
  issuperset: method([other], (self, iterable) => membersOf(iterable).every((item) => self.has(item))),
};

function keepCommon(set: PySet, iterables: Value[]): PySet {
  set.adopt(commonTo(set, iterables).table);
  return set;
}

const inPlace = (change: (set: PySet, other: PySet) => PySet): Member<PySet> =>
  withOperand((self, operand) => (operand instanceof PySet ? change(self, operand) : NotImplemented));

defineMethods(setType, {
  ...sharedMembers,
  __new__: classMethod([arg.rest("args"), arg.keywords("kwargs")], (type) => new PySet(type)),
  __init__: method([arg.value("iterable").optional()], (self, iterable) => {
    if (self.size > 0) self.clear();
    return iterable === undefined ? null : then(fill(self, iterable), answerWith, null);
  }),
  __hash__: null,
  __ior__: inPlace(addAll),
  __iand__: inPlace((self, operand) => keepCommon(self, [operand])),
  __isub__: inPlace(removeAll),
  __ixor__: inPlace(toggleAll),
  add: method([arg.value("object")], (self, item) => {
    self.add(item);
    return null;
  }),
  discard: method([arg.value("object")], (self, item) => {
    self.delete(sought(item));
    return null;
  }),
  remove: method([arg.value("object")], (self, item) => (self.delete(sought(item)) ? null : raise(keyError(item)))),
  pop: method([], (self) => {
    const item = self.pop();
    return item === undefined ? raise(keyError("pop from an empty set")) : item;
  }),
  clear: method([], (self) => {
    self.clear();
    return null;
  }),
  update: method([arg.rest("others")], (self, iterables) => fillFromEach(new PyTuple(iterables), self)),
  intersection_update: method([others], (self, iterables) => {
    keepCommon(self, iterables);
    return null;
  }),
  difference_update: method([others], (self, iterables) => {
    for (const iterable of iterables) removeAll(self, iterable);
    return null;
  }),
  symmetric_difference_update: method([other], (self, iterable) => {
    toggleAll(self, iterable);
    return null;
  }),
});

setType.make = (iterable) => (iterable === undefined ? new PySet() : fill(new PySet(), iterable));

const frozenHashes = new WeakMap<PySet, number>();

/** A sum does not depend on the order of the members, and stirring each hash first keeps {1, 4} apart from {2, 3}. */
function hashMembers(set: PySet): number {
  let total = frozenHashes.get(set);
  if (total !== undefined) return total;
  total = set.size;
  for (const item of membersOf(set)) {
    const stirred = Math.imul(shortHash(item) ^ 0x5bd1e995, 0x9e3779b1);
    total = (total + Math.imul(stirred ^ (stirred >>> 15), 0x85ebca6b)) | 0;
  }
  frozenHashes.set(set, total >>> 1);
  return total >>> 1;
}

defineMethods(frozensetType, {
  ...sharedMembers,
  __new__: classMethod([arg.value("iterable").optional(), arg.keywords("kwargs")], (type, iterable, keywords) => {
    refuseKeywords(type, frozensetType, keywords);
    if (iterable === undefined) return new PySet(type);
    return type === frozensetType && typeOf(iterable) === type ? iterable : fill(new PySet(type), iterable);
  }),
  __hash__: method([], hashMembers),
});

for (const type of [setType, frozensetType]) {
  type.sizeOf = (self) => self.size;
  type.iteratorOf = iterate;
}

defineBuiltins({ set: setType, frozenset: frozensetType });
