import * as arg from "../../objects/arg.js";
import { compareItems } from "../../objects/compare.js";
import { reprOnce } from "../../objects/conversions.js";
import { classMethod, defineMethods, func, method } from "../../objects/define.js";
import { indexError, typeError, valueError } from "../../objects/errors.js";
import { PyException } from "../../objects/exception.js";
import { collect, consumer, isIterable } from "../../objects/iteration.js";
import { ItemsIterator } from "../../objects/iterators.js";
import { defineBuiltins } from "../../objects/module.js";
import {
  answerWith,
  attempt,
  isPaused,
  now,
  type Outcome,
  raise,
  recoveringStep,
  step,
  then,
} from "../../objects/pause.js";
import { appendItem, checkItemCount, ITEM_BYTES, listType, noItems, PyList, PySlice } from "../../objects/sequences.js";
import { type SliceBounds, settled, sliceBounds } from "../../objects/slices.js";
import { NotImplemented, type Value } from "../../objects/value.js";
import { charge, spend, vm } from "../../objects/vm.js";
import { comparisonMembers, withOperand } from "../operator-members.js";
import { allItems, readyItems } from "./ready-items.js";
import { ReverseListIterator } from "./reversed.js";
import {
  countItem,
  findItem,
  itemsText,
  joined,
  positionOf,
  repeated,
  repetitions,
  reserveItems,
  searchParameters,
  sliceOf,
  subscriptIndex,
} from "./sequence-operations.js";
import { sortedItems, sortParameters } from "./sorting.js";

function append(list: PyList, item: Value): null {
  appendItem(list.items, item);
  return null;
}

/** One at a time, since a generator may look at the list that it is filling. */
const appendEach = consumer<PyList, null>("list.extend", {
  each: (item, list) => append(list, item) ?? undefined,
  absorb(item, list) {
    append(list, item);
    return true;
  },
  end: () => null,
});

function extend(list: PyList, iterable: Value): Outcome<null> {
  const added = iterable === list ? list.items.slice() : readyItems(iterable);
  if (added === undefined) return appendEach(iterable, list);
  if (iterable === list) reserveItems(added.length);
  checkItemCount(list.items.length + added.length);
  if (list.items.length === 0) list.items = added;
  else for (let position = 0; position < added.length; position++) list.items.push(added[position]);
  return null;
}

function removeAt(position: number, items: Value[]): Value {
  const item = items[position];
  spend((items.length - position) >> 6);
  if (position === items.length - 1) items.pop();
  else if (position === 0) items.shift();
  else items.splice(position, 1);
  return item;
}

const replaceSlice = step("list.assign", (added: Value[], [list, slice]: [PyList, PySlice]) => {
  const { start, step, count } = sliceBounds(settled(slice), list.items.length);
  const { items } = list;
  if (added.length === count) {
    spend(count >> 3);
    for (let turn = 0; turn < count; turn++) {
      items[start + turn * step] = added[turn];
    }
  } else if (step === 1) {
    reserveItems(added.length);
    checkItemCount(items.length - count + added.length);
    spend((items.length - start) >> 3);
    const tail = items.splice(start).slice(count);
    for (const item of added) items.push(item);
    for (const item of tail) items.push(item);
  } else {
    throw valueError(`attempt to assign sequence of size ${added.length} to extended slice of size ${count}`);
  }
  return null;
});

function deleteSlice(list: PyList, { start, step, count }: SliceBounds): void {
  spend((list.items.length - start) >> 6);
  if (step === 1) {
    list.items.splice(start, count);
    return;
  }
  spend(list.items.length >> 2);
  list.items = list.items.filter((_, position) => {
    const turn = (position - start) / step;
    return !Number.isInteger(turn) || turn < 0 || turn >= count;
  });
}

function assignedPosition(list: PyList, key: Value): number {
  const position = positionOf(subscriptIndex(key, "list"), list.items.length);
  if (position < 0) throw indexError("list assignment index out of range");
  return position;
}

const finishSort = recoveringStep<Value[], [list: PyList, unsorted: Value[]], null>(
  "list.sorted",
  (sorted, [list]) => {
    vm.realm.beingSorted?.delete(list);
    const wasChanged = list.items.length > 0;
    list.items = sorted;
    if (wasChanged) throw valueError("list modified during sort");
    return null;
  },
  (error, [list, unsorted]) => {
    vm.realm.beingSorted?.delete(list);
    list.items = unsorted;
    return raise(error);
  },
);

/** As in CPython, the list looks empty while it is being sorted. */
function sort(list: PyList, key: Value | undefined, isReversed: boolean): Outcome<null> {
  const { items } = list;
  list.items = [];
  try {
    const outcome = attempt(() => sortedItems(items, key, isReversed), finishSort, [list, items]);
    if (isPaused(outcome) && list.items !== items) {
      vm.realm.beingSorted ??= new Map();
      vm.realm.beingSorted.set(list, items);
    }
    return outcome;
  } catch (thrown) {
    // Unless the sort has ended, this is a limit, which a session outlives.
    if (!(thrown instanceof PyException)) list.items = items;
    throw thrown;
  }
}

const repeat = withOperand((self: PyList, operand) => {
  const times = repetitions(operand);
  return times === undefined ? NotImplemented : new PyList(repeated(self.items, times));
});

const iterate = (self: PyList): ItemsIterator => new ItemsIterator(self);

defineMethods(listType, {
  __new__: classMethod([arg.rest("args"), arg.keywords("kwargs")], (type) => new PyList([], type)),
  __init__: method([arg.value("iterable").optional()], (self, iterable) => {
    self.items = noItems();
    return iterable === undefined ? null : extend(self, iterable);
  }),
  __repr__: method([], (self) => reprOnce(self, "[...]", () => `[${itemsText(self.items)}]`)),
  __hash__: null,
  __len__: method([], (self) => self.items.length),
  __iter__: method([], iterate),
  __reversed__: method([], (self) => new ReverseListIterator(self)),
  __contains__: withOperand((self, item) => findItem(self.items, item) >= 0),
  ...comparisonMembers((comparison, self: PyList, other) => {
    if (!(other instanceof PyList)) return NotImplemented;
    const isEquality = comparison === "==" || comparison === "!=";
    if (isEquality && self.items.length !== other.items.length) return comparison === "!=";
    return compareItems(comparison, self.items, other.items);
  }),

  __getitem__: withOperand((self, key) => {
    if (key instanceof PySlice) {
      const bounds = sliceBounds(settled(key), self.items.length);
      return new PyList(sliceOf(self.items, bounds));
    }
    const position = positionOf(subscriptIndex(key, "list"), self.items.length);
    return position < 0 ? raise(indexError("list index out of range")) : self.items[position];
  }),
  __setitem__: method([arg.value("key"), arg.value("value")], (self, key, value) => {
    if (key instanceof PySlice) {
      if (!isIterable(value)) throw typeError("must assign iterable to extended slice");
      return then(collect(value), replaceSlice, [self, key]);
    }
    const position = assignedPosition(self, key);
    self.items[position] = value;
    return null;
  }),
  __delitem__: withOperand((self, key) => {
    if (key instanceof PySlice) deleteSlice(self, sliceBounds(settled(key), self.items.length));
    else removeAt(assignedPosition(self, key), self.items);
    return null;
  }),

  __add__: withOperand((self, other) =>
    other instanceof PyList ? new PyList(joined(self.items, other.items)) : NotImplemented,
  ),
  __iadd__: withOperand((self, other) => then(extend(self, other), answerWith, self)),
  __mul__: repeat,
  __rmul__: repeat,
  __imul__: withOperand((self, operand) => {
    const times = repetitions(operand);
    if (times === undefined) return NotImplemented;
    self.items = repeated(self.items, times);
    return self;
  }),

  append: method([arg.value("object")], append),
  extend: method([arg.value("iterable")], extend),
  insert: method([arg.size("index"), arg.value("object")], (self, index, item) => {
    charge(ITEM_BYTES);
    checkItemCount(self.items.length + 1);
    spend(self.items.length >> 6);
    if (index === 0) self.items.unshift(item);
    else self.items.splice(index, 0, item);
    return null;
  }),
  pop: method([arg.size("index").or(-1)], ({ items }, index) => {
    if (items.length === 0) return raise(indexError("pop from empty list"));
    const position = positionOf(index, items.length);
    return position < 0 ? raise(indexError("pop index out of range")) : removeAt(position, items);
  }),
  remove: method([arg.value("value")], ({ items }, item) => {
    const position = findItem(items, item);
    if (position < 0) return raise(valueError("list.remove(x): x not in list"));
    removeAt(position, items);
    return null;
  }),
  clear: method([], (self) => {
    self.items = [];
    return null;
  }),
  copy: method([], (self) => new PyList(joined(self.items, []))),
  count: method([arg.value("value")], (self, item) => countItem(self.items, item)),
  index: method(searchParameters, (self, item, start, stop) => {
    const position = findItem(self.items, item, start, stop);
    return position < 0 ? raise(valueError("list.index(x): x not in list")) : position;
  }),
  reverse: method([], ({ items }) => {
    spend(items.length >> 4);
    items.reverse();
    return null;
  }),
  sort: method(sortParameters, sort),
});

listType.iteratorOf = iterate;
listType.make = (iterable) => {
  const items = iterable === undefined ? noItems() : readyItems(iterable);
  return items === undefined ? then(collect(iterable ?? null), toList, undefined) : new PyList(items);
};

/** Makes a list of its input. */
const toList = step("list.make", (items: Value[], _: undefined) => new PyList(items));

defineBuiltins({
  list: listType,
  sorted: func([arg.value("iterable").drained(), ...sortParameters], (iterable, key, isReversed) =>
    then(sortedItems(now(allItems(iterable)), key, isReversed), toList, undefined),
  ).worded({ wrongCount: (given) => `sorted expected 1 argument, got ${given}`, caller: "sort()" }),
});
