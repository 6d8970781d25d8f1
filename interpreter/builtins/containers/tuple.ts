import * as arg from "../../objects/arg.js";
import { compareItems } from "../../objects/compare.js";
import { reprOnce } from "../../objects/conversions.js";
import { classMethod, defineMethods, method } from "../../objects/define.js";
import { indexError, valueError } from "../../objects/errors.js";
import { hashItems } from "../../objects/hash.js";
import { ItemsIterator } from "../../objects/iterators.js";
import { defineBuiltins } from "../../objects/module.js";
import { raise, step, then } from "../../objects/pause.js";
import { PySlice, PyTuple, tupleType } from "../../objects/sequences.js";
import { sliceBounds } from "../../objects/slices.js";
import { NotImplemented, type PyType, typeOf, type Value } from "../../objects/value.js";
import { comparisonMembers, withOperand } from "../operator-members.js";
import { refuseKeywords } from "../subclass-keywords.js";
import { allItems } from "./ready-items.js";
import {
  countItem,
  findItem,
  itemsText,
  joined,
  positionOf,
  repeated,
  repetitions,
  searchParameters,
  sliceOf,
  subscriptIndex,
} from "./sequence-operations.js";

/** Makes a tuple of its input, of the class that is its state. */
export const toTuple = step("tuple.make", (items: Value[], type: PyType) => new PyTuple(items, type));

/** A tuple that has all the items of `whole` need not be a new one. */
const reusing = (whole: PyTuple, items: Value[]): PyTuple =>
  whole.type === tupleType && items.length === whole.items.length ? whole : new PyTuple(items);

const repeat = withOperand((self: PyTuple, operand) => {
  const times = repetitions(operand);
  return times === undefined ? NotImplemented : reusing(self, repeated(self.items, times));
});

const iterate = (self: PyTuple): ItemsIterator => new ItemsIterator(self);

defineMethods(tupleType, {
  __new__: classMethod([arg.value("iterable").optional(), arg.keywords("kwargs")], (type, iterable, keywords) => {
    refuseKeywords(type, tupleType, keywords);
    if (iterable === undefined) return new PyTuple([], type);
    return type === tupleType && typeOf(iterable) === tupleType ? iterable : then(allItems(iterable), toTuple, type);
  }),
  __getnewargs__: method([], (self) => new PyTuple([new PyTuple(self.items)])),
  __repr__: method([], (self) =>
    reprOnce(self, "(...)", () => `(${itemsText(self.items)}${self.items.length === 1 ? "," : ""})`),
  ),
  __hash__: method([], (self) => hashItems(self.items)),
  __len__: method([], (self) => self.items.length),
  __iter__: method([], iterate),
  __contains__: withOperand((self, item) => findItem(self.items, item) >= 0),
  ...comparisonMembers((comparison, self: PyTuple, other) =>
    other instanceof PyTuple ? compareItems(comparison, self.items, other.items) : NotImplemented,
  ),
  __getitem__: withOperand((self, key) => {
    const { items } = self;
    if (key instanceof PySlice) {
      const bounds = sliceBounds(key, items.length);
      return bounds.step === 1 ? reusing(self, sliceOf(items, bounds)) : new PyTuple(sliceOf(items, bounds));
    }
    const position = positionOf(subscriptIndex(key, "tuple"), items.length);
    return position < 0 ? raise(indexError("tuple index out of range")) : items[position];
  }),
  __add__: withOperand((self, other) =>
    other instanceof PyTuple
      ? reusing(self.items.length > 0 ? self : other, joined(self.items, other.items))
      : NotImplemented,
  ),
  __mul__: repeat,
  __rmul__: repeat,
  count: method([arg.value("value")], (self, item) => countItem(self.items, item)),
  index: method(searchParameters, (self, item, start, stop) => {
    const position = findItem(self.items, item, start, stop);
    return position < 0 ? raise(valueError("tuple.index(x): x not in tuple")) : position;
  }),
});

tupleType.iteratorOf = iterate;

defineBuiltins({ tuple: tupleType });
