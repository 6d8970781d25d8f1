/** Subscripts and membership. */

import { findAttribute } from "./attributes.js";
import { call, callSpecial } from "./call.js";
import { quickCharacterAt } from "./code-points.js";
import { equals } from "./compare.js";
import { toTruth } from "./conversions.js";
import { dictType, PyDict } from "./dict.js";
import { missingKey, typeError } from "./errors.js";
import { consumer, isIterable } from "./iteration.js";
import { type Outcome, raise, step, then } from "./pause.js";
import { rememberedText } from "./remembered-text.js";
import { listType, PyList, PySlice, plainItems } from "./sequences.js";
import { PySet, setType } from "./set.js";
import { PyType, typeName, type Value } from "./value.js";
import { spend } from "./vm.js";

/** A search in text up to this length is too brief to account for. */
const LONGEST_SEARCHED = 256;

const ITEM_METHODS = ["__getitem__", "__setitem__", "__contains__"];

/** Whether a value is a dict whose items are read and written in the usual way, as those of a `defaultdict` are. */
function isOrdinaryDict(value: Value): value is PyDict {
  if (!(value instanceof PyDict)) return false;
  const { type } = value;
  if (type === dictType || type.ordinaryDictAt === type.stamp) return true;
  if (ITEM_METHODS.some((name) => type.overrides(name, dictType))) return false;
  type.ordinaryDictAt = type.stamp;
  return true;
}

/** `container[key]`. */
export function getItem(container: Value, key: Value): Outcome {
  if (typeof key === "number") {
    if (typeof container === "string") {
      const character = quickCharacterAt(container, key);
      if (character !== undefined) return character;
    }
    const items = plainItems(container);
    if (items !== undefined) {
      const index = key < 0 ? key + items.length : key;
      if (index >= 0 && index < items.length) return items[index];
    }
  }
  if (isOrdinaryDict(container)) {
    const value = container.get(key);
    if (value !== undefined) return value;
    const text = key instanceof PySlice ? rememberedText(container) : undefined;
    if (text !== undefined) return getItem(text, key);
    const supplied = container.type === dictType ? undefined : callSpecial(container, "__missing__", key);
    return supplied === undefined ? raise(missingKey(container, key)) : supplied;
  }
  const item = callSpecial(container, "__getitem__", key);
  if (item !== undefined) return item;
  if (container instanceof PyType)
    return then(findAttribute(container, "__class_getitem__"), subscriptClass, [container, key]);
  return raise(typeError(`'${typeName(container)}' object is not subscriptable`));
}

const subscriptClass = step("subscript.class", (method: Value | undefined, [type, key]: [PyType, Value]) => {
  if (method === undefined || method === null) throw typeError(`type '${type.name}' is not subscriptable`);
  return call(method, [key]);
});

/** `container[key] = value`. */
export function setItem(container: Value, key: Value, value: Value): Outcome {
  if (isOrdinaryDict(container)) {
    container.set(key, value);
    return null;
  }
  if (container instanceof PyList && container.type === listType && typeof key === "number") {
    if (key >= 0 && key < container.items.length) {
      container.items[key] = value;
      return null;
    }
  }
  const done = callSpecial(container, "__setitem__", key, value);
  if (done === undefined) throw typeError(`'${typeName(container)}' object does not support item assignment`);
  return done;
}

/** `del container[key]`. */
export function deleteItem(container: Value, key: Value): Outcome {
  const done = callSpecial(container, "__delitem__", key);
  if (done !== undefined) return done;
  // CPython words this in two ways, by whether the operation was tried as one on a sequence.
  const verb = typeof key === "number" && isIterable(container) ? "doesn't" : "does not";
  throw typeError(`'${typeName(container)}' object ${verb} support item deletion`);
}

/** `item in container`. */
export function contains(container: Value, item: Value): Outcome<boolean> {
  if (typeof container === "string" && typeof item === "string" && container.length <= LONGEST_SEARCHED)
    return container.includes(item);
  if (isOrdinaryDict(container)) return container.has(item);
  if (container instanceof PySet && container.type === setType && !(item instanceof PySet)) return container.has(item);
  const items = plainItems(container);
  if (items !== undefined) {
    spend(items.length >> 2);
    for (let index = 0; index < items.length; index++) if (equals(items[index], item)) return true;
    return false;
  }
  const answer = callSpecial(container, "__contains__", item);
  if (typeof answer === "boolean") return answer;
  if (answer !== undefined) return then(answer, toTruth, undefined);
  if (isIterable(container)) return search(container, item);
  throw typeError(`argument of type '${typeName(container)}' is not a container or iterable`);
}

const search = consumer<Value, boolean>("contains", {
  each: (candidate, item) => equals(candidate, item) || undefined,
  end: () => false,
});
