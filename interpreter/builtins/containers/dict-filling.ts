/** Filling a dict from a mapping, from pairs or from keys, any of which may pause. */

import { findAttribute } from "../../objects/attributes.js";
import { call, type Keywords } from "../../objects/call.js";
import { dictType, PyDict } from "../../objects/dict.js";
import { plural, typeError, valueError } from "../../objects/errors.js";
import { getItem, setItem } from "../../objects/items.js";
import { collect, consumer, isIterable } from "../../objects/iteration.js";
import { PyIterator } from "../../objects/iterators.js";
import { type Outcome, step, then } from "../../objects/pause.js";
import { PyList, plainItems } from "../../objects/sequences.js";
import type { PyType, Value } from "../../objects/value.js";
import { spend } from "../../objects/vm.js";

/** `dict` ignores the `__setitem__` of a subclass as it fills, and `OrderedDict` heeds it. */
type Filling = [dict: PyDict, source: Value, heedsSubclass: boolean, pairsSeen: number];

const goOn = step("dict.assigned", (_done: unknown, _: undefined) => undefined);

function store(filling: Filling, key: Value, value: Value): Outcome<undefined> {
  const { 0: dict, 2: heedsSubclass } = filling;
  if (heedsSubclass) return then(setItem(dict, key, value), goOn, undefined);
  dict.set(key, value);
  return undefined;
}

const storeValue = step("dict.store", (value: Value, [filling, key]: [Filling, Value]) => store(filling, key, value));

const copyEachKey = consumer<Filling, null>("dict.copyKeys", {
  each: (key, filling) => then(getItem(filling[1], key), storeValue, [filling, key]),
  end: () => null,
});

const storePair = step("dict.pair", (pair: readonly Value[], filling: Filling) => {
  const index = filling[3]++;
  if (pair.length === 2) return store(filling, pair[0], pair[1]);
  const isOrdered = filling[0].type.mro.some(({ name }) => name === "collections.OrderedDict");
  if (isOrdered && pair.length > 2) throw valueError("too many values to unpack (expected 2)");
  if (isOrdered) throw valueError(`need more than ${plural(pair.length, "value")} to unpack`);
  throw valueError(`dictionary update sequence element #${index} has length ${pair.length}; 2 is required`);
});

const storeEachPair = consumer<Filling, null>("dict.pairs", {
  each(pair, filling) {
    const items = plainItems(pair);
    if (items !== undefined) return storePair.resume(items, filling);
    if (isIterable(pair)) return then(collect(pair), storePair, filling);
    const error = typeError("object is not iterable");
    const note = `Cannot convert dictionary update sequence element #${filling[3]} to a sequence`;
    error.dict = PyDict.from([["__notes__", new PyList([note])]]);
    throw error;
  },
  end: () => null,
});

const copyKeys = step("dict.keys", copyEachKey);

const fillByShape = step("dict.shape", (keysMethod: Value | undefined, filling: Filling) =>
  keysMethod === undefined ? storeEachPair(filling[1], filling) : then(call(keysMethod, []), copyKeys, filling),
);

/** Adds the entries of a mapping, or the pairs of any other iterable. */
export function updateDict(dict: PyDict, source: Value, heedsSubclass = false): Outcome<null> {
  if (heedsSubclass || !(source instanceof PyDict) || source.type.overrides("__iter__", dictType)) {
    const filling: Filling = [dict, source, heedsSubclass, 0];
    const isPairs = source instanceof PyIterator ? source.type.isBuiltin : plainItems(source) !== undefined;
    return isPairs ? storeEachPair(source, filling) : then(findAttribute(source, "keys"), fillByShape, filling);
  }
  spend(source.size >> 1);
  if (dict.size === 0) {
    const copy = source.copy();
    dict.table = copy.table;
    dict.values = copy.values;
  } else {
    const { table, values } = source;
    for (let position = table.first; position < table.keys.length; position++) {
      const key = table.keys[position];
      if (key !== undefined) dict.set(key, values[position] ?? null);
    }
  }
  return null;
}

const storeKeywords = step("dict.keywords", (_: unknown, [dict, keywords, heeds]: [PyDict, Keywords, boolean]) => {
  if (heeds) return updateDict(dict, PyDict.from(keywords), true);
  for (const [name, value] of keywords) dict.set(name, value);
  return null;
});

/** `dict.update`. */
export function updateFromArguments(
  dict: PyDict,
  source: Value | undefined,
  keywords: Keywords | undefined,
  heedsSubclass: boolean,
): Outcome<null> {
  const updated = source === undefined ? null : updateDict(dict, source, heedsSubclass);
  return keywords === undefined ? updated : then(updated, storeKeywords, [dict, keywords, heedsSubclass]);
}

const assignEachKey = consumer<[mapping: Value, value: Value]>("dict.fromkeys", {
  each: (key, [mapping, value]) => then(setItem(mapping, key, value), goOn, undefined),
  end: ([mapping]) => mapping,
});

const fillFromKeys = step("dict.made", (mapping: Value, [keys, value]: [Value, Value]) =>
  assignEachKey(keys, [mapping, value]),
);

/** `dict.fromkeys`. */
export const mappingFromKeys = (type: PyType, keys: Value, value: Value): Outcome =>
  then(call(type, []), fillFromKeys, [keys, value]);
