/** What `keys()`, `values()` and `items()` give, and the iterators that go backwards over a dict. */
import * as arg from "../../objects/arg.js";
import { compareNumbers, equals } from "../../objects/compare.js";
import { length, reprOnce } from "../../objects/conversions.js";
import { attribute, defineIteratorType, defineMethods, type Member, method } from "../../objects/define.js";
import type { PyDict } from "../../objects/dict.js";
import { runtimeError } from "../../objects/errors.js";
import { contains } from "../../objects/items.js";
import { toArray } from "../../objects/iteration.js";
import { DictIterator, type DictPart, PyIterator } from "../../objects/iterators.js";
import { declareKind } from "../../objects/kinds.js";
import { now } from "../../objects/pause.js";
import { PyTuple } from "../../objects/sequences.js";
import { PySet, setType } from "../../objects/set.js";
import { builtinType, NotImplemented, PyObject, type PyType, type Value } from "../../objects/value.js";
import { comparisonMembers, operatorMembers, withOperand } from "../operator-members.js";
import { PyMappingProxy } from "./mapping-proxy.js";
import { itemsText } from "./sequence-operations.js";
import { addAll, intersection, membersOf, removeAll, toggleAll } from "./set-algebra.js";

const reverseIteratorTypes = {
  keys: defineIteratorType("dict_reversekeyiterator", { isFinal: true }),
  values: defineIteratorType("dict_reversevalueiterator", { isFinal: true }),
  items: defineIteratorType("dict_reverseitemiterator", { isFinal: true }),
};

export class ReverseDictIterator extends PyIterator {
  source: PyDict | undefined;
  position: number;
  readonly size: number;

  constructor(
    source: PyDict,
    readonly part: DictPart,
  ) {
    super(reverseIteratorTypes[part]);
    this.source = source;
    this.position = source.table.keys.length;
    this.size = source.size;
  }

  next(): Value | undefined {
    const { source } = this;
    if (source === undefined) return undefined;
    if (source.size !== this.size) throw runtimeError("dictionary changed size during iteration");
    while (this.position > 0) {
      const key = source.table.keys[--this.position];
      if (key === undefined) continue;
      const value = source.values[this.position];
      return this.part === "keys" ? key : this.part === "values" ? value : new PyTuple([key, value]);
    }
    this.source = undefined;
    return undefined;
  }
}
declareKind(ReverseDictIterator, "reverse dict iterator", ["source", "part", "position", "size"]);

export const dictViewTypes = {
  keys: builtinType<DictView>("dict_keys", { isFinal: true }),
  values: builtinType<DictView>("dict_values", { isFinal: true }),
  items: builtinType<DictView>("dict_items", { isFinal: true }),
};

export class DictView extends PyObject {
  constructor(
    readonly source: PyDict,
    readonly part: DictPart,
    type: PyType = dictViewTypes[part],
  ) {
    super(type);
  }
}
declareKind(DictView, "dict view", ["source", "part"]);

const iterate = (self: DictView): DictIterator => new DictIterator(self.source, self.part);

const viewMembers: Record<string, Member<DictView>> = {
  __repr__: method([], (self) => reprOnce(self, "...", () => `${self.type.name}([${itemsText(toArray(self))}])`)),
  __len__: method([], (self) => self.source.size),
  __iter__: method([], iterate),
  __reversed__: method([], (self) => new ReverseDictIterator(self.source, self.part)),
  mapping: attribute((self) => new PyMappingProxy(self.source)),
};

const isSetLike = (value: Value): value is PySet | DictView =>
  value instanceof PySet || (value instanceof DictView && value.part !== "values");

const holds = (container: Value, item: Value): boolean => now(contains(container, item));
const isWithin = (inner: Value, outer: Value): boolean => membersOf(inner).every((item) => holds(outer, item));

const toSet = (operand: Value): PySet =>
  addAll(new PySet(), operand instanceof DictView && operand.part === "keys" ? operand.source : operand);

/** Only the common items are hashed, so the others may have values without a hash. */
function commonItems(left: Value, right: Value): PySet {
  const [view, other] = left instanceof DictView && isSetLike(left) ? [left, right] : [right, left];
  const size = now(length(view));
  if (other instanceof PySet && other.type === setType && size <= other.size) return intersection(other, view);
  const [walked, consulted] =
    other instanceof DictView && isSetLike(other) && other.source.size > size ? [view, other] : [other, view];
  return PySet.from(membersOf(walked).filter((item) => holds(consulted, item)));
}

function unsharedItems(left: Value, right: Value): PySet {
  const arePairs = [left, right].every((operand) => operand instanceof DictView && operand.part === "items");
  if (!arePairs) return toggleAll(toSet(left), right);
  const only = (one: Value, other: Value): Value[] => membersOf(one).filter((item) => !holds(other, item));
  return PySet.from([...only(right, left), ...only(left, right)]);
}

const setLikeMembers: Record<string, Member<DictView> | null> = {
  ...viewMembers,
  __hash__: null,
  ...comparisonMembers((comparison, self: DictView, other) => {
    if (!isSetLike(other)) return NotImplemented;
    const otherSize = now(length(other));
    if (comparison === "!=") return self.source.size !== otherSize || !isWithin(self, other);
    if (!compareNumbers(comparison, self.source.size, otherSize)) return false;
    return comparison.startsWith(">") ? isWithin(other, self) : isWithin(self, other);
  }),
  ...operatorMembers((value) => value, {
    "|": (left, right) => addAll(toSet(left), right),
    "&": commonItems,
    "-": (left, right) => removeAll(toSet(left), right),
    "^": unsharedItems,
  }),
  isdisjoint: method([arg.items("other")], (self, items) => !items.some((item) => holds(self, item))),
};

for (const type of Object.values(dictViewTypes)) type.iteratorOf = iterate;

defineMethods(dictViewTypes.values, viewMembers);

defineMethods(dictViewTypes.keys, {
  ...setLikeMembers,
  __contains__: withOperand((self, key) => self.source.has(key)),
});

defineMethods(dictViewTypes.items, {
  ...setLikeMembers,
  __contains__: withOperand((self, pair) => {
    if (!(pair instanceof PyTuple) || pair.items.length !== 2) return false;
    const value = self.source.get(pair.items[0]);
    return value !== undefined && equals(value, pair.items[1]);
  }),
});
