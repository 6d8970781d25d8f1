/** `object`: what every value can do unless its class says otherwise. */
import * as arg from "../../objects/arg.js";
import { genericAttribute, genericSetAttribute, noSuchAttribute } from "../../objects/attributes.js";
import { callSpecial } from "../../objects/call.js";
import { toRepr, toStr, truth } from "../../objects/conversions.js";
import { attribute, classMethod, defineMethods, method } from "../../objects/define.js";
import { typeError } from "../../objects/errors.js";
import { identityOf } from "../../objects/hash.js";
import { toArray } from "../../objects/iteration.js";
import { staticNameOf } from "../../objects/kinds.js";
import { defineBuiltins } from "../../objects/module.js";
import { answerWith, raise, step, then } from "../../objects/pause.js";
import { PyList } from "../../objects/sequences.js";
import {
  asString,
  classOf,
  NotImplemented,
  objectType,
  PyInstance,
  PyObject,
  PyType,
  typeName,
  typeOf,
  type Value,
} from "../../objects/value.js";
import { ANY_ARGUMENTS } from "./descriptors.js";
import { address, fullName } from "./names.js";
import { layoutOwner } from "./slots.js";

export function toAttributeName(given: Value): string {
  const name = asString(given);
  if (name === undefined) throw typeError(`attribute name must be string, not '${typeName(given)}'`);
  return name;
}

export const attributeName = arg.custom("name", toAttributeName);

/** The names that a class and its ancestors define. */
export function classNames(type: PyType): string[] {
  // CPython's own types keep their module elsewhere than in their namespace.
  const isListed = (owner: PyType, name: string) =>
    !owner.isBuiltin || name !== "__module__" || typeof owner.namespace.get(name) !== "string";
  return [...new Set(type.mro.flatMap((owner) => [...owner.namespace.keys()].filter((name) => isListed(owner, name))))];
}

function refuseAbstract(type: PyType): void {
  const declared = type.namespace.get("__abstractmethods__");
  if (declared === undefined || type.isBuiltin) return;
  const names = toArray(declared).map((name) => `'${asString(name)}'`);
  if (names.length === 0) return;
  const methods = `abstract method${names.length === 1 ? "" : "s"} ${names.sort().join(", ")}`;
  throw typeError(`Can't instantiate abstract class ${type.name} without an implementation for ${methods}`);
}

function changeClass(self: Value, type: Value | undefined): void {
  if (type === undefined) throw typeError("can't delete __class__ attribute");
  if (!(type instanceof PyType)) throw typeError(`__class__ must be set to a class, not '${typeName(type)}' object`);
  if (!(self instanceof PyObject) || staticNameOf(self) !== undefined || self.type.isBuiltin || type.isBuiltin) {
    throw typeError("__class__ assignment only supported for mutable types or ModuleType subclasses");
  }
  if (layoutOwner(type) !== layoutOwner(self.type) || type.hasDict !== self.type.hasDict) {
    throw typeError(`__class__ assignment: '${type.name}' object layout differs from '${self.type.name}'`);
  }
  self.type = type;
}

const negate = step("object.negate", (isEqual: boolean, _: undefined) => !isEqual);
const invertEquality = step("object.unequal", (answer: Value, _: undefined) =>
  answer === NotImplemented ? answer : then(truth(answer), negate, undefined),
);

const unordered = method([arg.value("other")], (_: Value) => NotImplemented);

defineMethods(objectType, {
  __new__: classMethod(ANY_ARGUMENTS, (type, args, keywords) => {
    if (args.length > 0 || keywords !== undefined) {
      if (type.overrides("__new__", objectType)) {
        throw typeError("object.__new__() takes exactly one argument (the type to instantiate)");
      }
      if (!type.overrides("__init__", objectType)) throw typeError(`${type.name}() takes no arguments`);
    }
    refuseAbstract(type);
    return new PyInstance(type);
  }),
  __init__: method(ANY_ARGUMENTS, (self, args, keywords) => {
    if (args.length === 0 && keywords === undefined) return null;
    const type = typeOf(self);
    const hasInit = type.overrides("__init__", objectType);
    if (!hasInit && type.overrides("__new__", objectType)) return null;
    throw typeError(
      `${hasInit ? "object" : type.name}.__init__() takes exactly one argument (the instance to initialize)`,
    );
  }),
  __init_subclass__: classMethod(ANY_ARGUMENTS, (type, args, keywords) => {
    const name = `${type.qualifiedName}.__init_subclass__()`;
    if (keywords !== undefined) throw typeError(`${name} takes no keyword arguments`);
    if (args.length > 0) throw typeError(`${name} takes no arguments (${args.length} given)`);
    return null;
  }),
  __subclasshook__: classMethod([arg.value("subclass")], () => NotImplemented),
  __class__: attribute(classOf, changeClass),
  __doc__: null,

  __repr__: method([], (self) => `<${fullName(typeOf(self))} object at ${address(self)}>`),
  __str__: method([], toRepr),
  __format__: method([arg.str("format_spec")], (self, spec) => {
    if (spec !== "") throw typeError(`unsupported format string passed to ${typeName(self)}.__format__`);
    return toStr(self);
  }),

  __hash__: method([], (self) => identityOf(self) / 16),
  __eq__: method([arg.value("other")], (self, other) => self === other || NotImplemented),
  __ne__: method([arg.value("other")], (self, other) =>
    then(callSpecial(self, "__eq__", other) ?? null, invertEquality, undefined),
  ),
  __lt__: unordered,
  __le__: unordered,
  __gt__: unordered,
  __ge__: unordered,

  __getattribute__: method([attributeName], (self, name) => {
    const found = genericAttribute(self, name);
    return found === undefined ? raise(noSuchAttribute(self, name)) : found;
  }),
  __setattr__: method([attributeName, arg.value("value")], (self, name, value) =>
    then(genericSetAttribute(self, name, value), answerWith, null),
  ),
  __delattr__: method([attributeName], (self, name) =>
    then(genericSetAttribute(self, name, undefined), answerWith, null),
  ),
  __dir__: method([], (self) => {
    const own = self instanceof PyObject ? (self.dict?.allKeys() ?? []) : [];
    return new PyList([...new Set([...own, ...classNames(typeOf(self))])]);
  }),
});

defineBuiltins({ object: objectType });
