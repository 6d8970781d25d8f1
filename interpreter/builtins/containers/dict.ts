import * as arg from "../../objects/arg.js";
import { callSpecial } from "../../objects/call.js";
import { equals } from "../../objects/compare.js";
import { reprOnce } from "../../objects/conversions.js";
import { classMethod, defineMethods, method } from "../../objects/define.js";
import { dictType, newRow, PyDict } from "../../objects/dict.js";
import { keyError, missingKey } from "../../objects/errors.js";
import { DictIterator } from "../../objects/iterators.js";
import { defineBuiltins } from "../../objects/module.js";
import { answerWith, raise, then } from "../../objects/pause.js";
import { PyTuple } from "../../objects/sequences.js";
import { NotImplemented } from "../../objects/value.js";
import { spend } from "../../objects/vm.js";
import { operatorMembers, withOperand } from "../operator-members.js";
import { mappingFromKeys, updateDict, updateFromArguments } from "./dict-filling.js";
import { DictView, dictViewTypes, ReverseDictIterator } from "./dict-views.js";
import { itemText, listing } from "./sequence-operations.js";

export function haveSameEntries(left: PyDict, right: PyDict): boolean {
  if (left.size !== right.size) return false;
  spend(left.size);
  if (left.table === right.table && !left.table.isMixed)
    return left.values.every(
      (value, position) => position >= right.values.length || equals(value, right.values[position]),
    );
  const values = left.allValues();
  return left.allKeys().every((key, position) => {
    const counterpart = right.get(key);
    return counterpart !== undefined && equals(values[position], counterpart);
  });
}

export function entriesText(dict: PyDict): string {
  const values = dict.allValues();
  return `{${listing(dict.allKeys(), (key, position) => `${itemText(key)}: ${itemText(values[position])}`)}}`;
}

export const dictText = (dict: PyDict): string => reprOnce(dict, "{...}", () => entriesText(dict));

/** Removes the entry at a position of the key table, and gives it as a pair. */
export function takeEntry(dict: PyDict, position: number): PyTuple {
  const key = dict.table.keys[position] ?? null;
  return new PyTuple([key, dict.deleteAt(position)]);
}

const update = method([arg.value("other").optional(), arg.keywords("kwargs")], (self: PyDict, source, keywords) =>
  updateFromArguments(self, source, keywords, false),
);

const iterate = (self: PyDict): DictIterator => new DictIterator(self, "keys");

defineMethods(dictType, {
  __new__: classMethod([arg.rest("args"), arg.keywords("kwargs")], (type) =>
    type === dictType ? newRow() : new PyDict(undefined, [], type),
  ),
  __init__: update,
  __repr__: method([], dictText),
  __hash__: null,
  __len__: method([], (self) => self.size),
  __iter__: method([], iterate),
  __reversed__: method([], (self) => new ReverseDictIterator(self, "keys")),
  __contains__: withOperand((self, key) => self.has(key)),
  __eq__: withOperand((self, other) => (other instanceof PyDict ? haveSameEntries(self, other) : NotImplemented)),
  __ne__: withOperand((self, other) => (other instanceof PyDict ? !haveSameEntries(self, other) : NotImplemented)),

  __getitem__: withOperand((self, key) => {
    const value = self.get(key);
    if (value !== undefined) return value;
    const supplied = callSpecial(self, "__missing__", key);
    return supplied === undefined ? raise(missingKey(self, key)) : supplied;
  }),
  __setitem__: method([arg.value("key"), arg.value("value")], (self, key, value) => {
    self.set(key, value);
    return null;
  }),
  __delitem__: withOperand((self, key) => (self.delete(key) === undefined ? raise(missingKey(self, key)) : null)),

  ...operatorMembers((value) => (value instanceof PyDict ? value : undefined), {
    "|": (left, right) => {
      const merged = left.copy();
      return then(updateDict(merged, right), answerWith, merged);
    },
  }),
  __ior__: withOperand((self, other) => then(updateDict(self, other), answerWith, self)),

  fromkeys: classMethod([arg.value("iterable"), arg.value("value").or(null)], (type, keys, value) =>
    mappingFromKeys(type, keys, value),
  ),
  get: method([arg.value("key"), arg.value("default").optional()], (self, key, fallback = null) => {
    const value = self.get(key);
    return value === undefined ? fallback : value;
  }),
  setdefault: method([arg.value("key"), arg.value("default").or(null)], (self, key, fallback) => {
    const value = self.get(key);
    if (value !== undefined) return value;
    self.set(key, fallback);
    return fallback;
  }),
  pop: method([arg.value("key"), arg.value("default").optional()], (self, key, fallback) => {
    const value = self.size === 0 ? undefined : self.delete(key);
    if (value !== undefined) return value;
    return fallback === undefined ? raise(missingKey(self, key)) : fallback;
  }),
  popitem: method([], (self) =>
    self.size === 0 ? raise(keyError("popitem(): dictionary is empty")) : takeEntry(self, self.table.keys.length - 1),
  ),
  update,
  clear: method([], (self) => {
    self.clear();
    return null;
  }),
  copy: method([], (self) => self.copy()),
  keys: method([], (self) => new DictView(self, "keys", dictViewTypes.keys)),
  values: method([], (self) => new DictView(self, "values", dictViewTypes.values)),
  items: method([], (self) => new DictView(self, "items", dictViewTypes.items)),
});

dictType.make = (source) => {
  const dict = newRow();
  return source === undefined ? dict : then(updateDict(dict, source), answerWith, dict);
};
dictType.iteratorOf = iterate;
dictType.sizeOf = (self) => self.size;

defineBuiltins({ dict: dictType });
