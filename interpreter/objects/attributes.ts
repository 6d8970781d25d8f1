import { bind, Callable, call, callBound, callWith, Descriptor, type Keywords } from "./call.js";
import { dictOf } from "./dict.js";
import { attributeError, missingAttribute, typeError } from "./errors.js";
import { exceptions, type PyException } from "./exception.js";
import { attempt, type Outcome, raise, recoveringStep, then } from "./pause.js";
import { extrasOf, rememberedText } from "./remembered-text.js";
import { PyList } from "./sequences.js";
import { objectType, PyObject, PyType, strType, typeOf, unwrapped, type Value } from "./value.js";

export function isDataDescriptor(attribute: Value | undefined): attribute is PyObject {
  if (!(attribute instanceof PyObject) || attribute instanceof Callable) return false;
  if (attribute instanceof Descriptor && attribute.type.isBuiltin) return attribute.set !== undefined;
  return attribute.type.lookup("__set__") !== undefined || attribute.type.lookup("__delete__") !== undefined;
}

const hasGetter = (attribute: PyObject): boolean =>
  attribute instanceof Descriptor || attribute.type.lookup("__get__") !== undefined;

/** `object.__getattribute__`, which serves classes too, but with `undefined` for a name that is not there. */
export function genericAttribute(owner: Value, name: string): Outcome | undefined {
  const type = typeOf(owner);
  const inherited = type.lookup(name);
  if (owner instanceof PyObject && !(isDataDescriptor(inherited) && hasGetter(inherited))) {
    const own = owner instanceof PyType ? owner.lookup(name) : owner.dict?.get(name);
    if (own !== undefined) return owner instanceof PyType ? bind(own, undefined, owner) : own;
  }
  return inherited === undefined ? undefined : bind(inherited, owner, type);
}

export const noSuchAttribute = (owner: Value, name: string): PyException =>
  owner instanceof PyType
    ? missingAttribute(owner, name, `type object '${owner.name}' has no attribute '${name}'`)
    : missingAttribute(owner, name);

function firstTry(owner: Value, type: PyType, name: string): Outcome | undefined {
  if (!type.overrides("__getattribute__", objectType)) return genericAttribute(owner, name);
  return callBound(type.lookup("__getattribute__") ?? null, owner, [name]);
}

/** `owner.name`, but possibly with `undefined` in place of an `AttributeError`. */
function seekAttribute(owner: Value, name: string): Outcome<Value | undefined> {
  const type = typeOf(owner);
  const hook = type.lookup("__getattr__");
  if (hook !== undefined) return attempt(() => firstTry(owner, type, name), orAskHook, [hook, owner, name]);
  const found = firstTry(owner, type, name);
  return found !== undefined || name.startsWith("_") ? found : borrowedAttribute(owner, name);
}

/** What a value from the host has beyond its class: its extras, and the attributes of what it wraps or came as. */
function borrowedAttribute(owner: Value, name: string): Outcome | undefined {
  const extras = name === "extra_blocks" ? extrasOf(owner) : undefined;
  if (extras !== undefined) return new PyList([...extras]);
  const inner = unwrapped(owner);
  const found = inner === owner ? undefined : genericAttribute(inner, name);
  if (found !== undefined || strType.lookup(name) === undefined) return found;
  const text = rememberedText(owner);
  return text === undefined ? undefined : genericAttribute(text, name);
}

const orAskHook = recoveringStep<Value | undefined, [hook: Value, owner: Value, name: string]>(
  "attribute.hook",
  (found, [hook, owner, name]) => (found === undefined ? callBound(hook, owner, [name]) : found),
  (error, [hook, owner, name]) => (error.is(exceptions.AttributeError) ? callBound(hook, owner, [name]) : raise(error)),
);

/** `owner.name`. */
export function getAttribute(owner: Value, name: string): Outcome {
  const found = seekAttribute(owner, name);
  return found === undefined ? raise(noSuchAttribute(owner, name)) : found;
}

/** `owner.name`, or `undefined` where that would be an `AttributeError`. */
export const findAttribute = (owner: Value, name: string): Outcome<Value | undefined> =>
  attempt(() => seekAttribute(owner, name), orAbsent, undefined);

const orAbsent = recoveringStep<Value | undefined, undefined, Value | undefined>(
  "attribute.find",
  (found) => found,
  (error) => (error.is(exceptions.AttributeError) ? undefined : raise(error)),
);

/** `owner.name(*args, **keywords)`. */
export const callMethod = (owner: Value, name: string, args: Value[] = [], keywords?: Keywords): Outcome =>
  then(getAttribute(owner, name), callWith, [args, keywords]);

/** `owner.name = value`, or `del owner.name` if the value is absent. */
export function setAttribute(owner: Value, name: string, value: Value | undefined): Outcome<unknown> {
  const type = typeOf(owner);
  const hook = value === undefined ? "__delattr__" : "__setattr__";
  if (!type.overrides(hook, objectType)) return genericSetAttribute(owner, name, value);
  return callBound(type.lookup(hook) ?? null, owner, value === undefined ? [name] : [name, value]);
}

/** `object.__setattr__` and `object.__delattr__`, which serve classes too. */
export function genericSetAttribute(owner: Value, name: string, value: Value | undefined): Outcome<unknown> {
  if (owner instanceof PyType && owner.isBuiltin) {
    throw typeError(`cannot set '${name}' attribute of immutable type '${owner.name}'`);
  }
  const type = typeOf(owner);
  const inherited = type.lookup(name);
  if (isDataDescriptor(inherited)) return setThrough(inherited, owner, value);
  if (owner instanceof PyType) {
    if (value !== undefined) owner.define(name, value);
    else if (!owner.remove(name)) throw noSuchAttribute(owner, name);
  } else if (owner instanceof PyObject && type.hasDict) {
    if (value !== undefined) dictOf(owner).set(name, value);
    else if (owner.dict?.delete(name) === undefined) throw noSuchAttribute(owner, name);
  } else if (inherited === undefined) {
    const message = `'${type.name}' object has no attribute '${name}' and no __dict__ for setting new attributes`;
    throw missingAttribute(owner, name, message);
  } else {
    throw attributeError(`'${type.name}' object attribute '${name}' is read-only`);
  }
  return null;
}

function setThrough(descriptor: PyObject, owner: Value, value: Value | undefined): Outcome<unknown> {
  if (descriptor instanceof Descriptor && descriptor.type.isBuiltin) return descriptor.set?.(owner, value);
  const name = value === undefined ? "__delete__" : "__set__";
  const method = descriptor.type.lookup(name);
  if (method === undefined) throw attributeError(name);
  return call(method, value === undefined ? [descriptor, owner] : [descriptor, owner, value]);
}
