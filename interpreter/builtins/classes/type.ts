/** `type`: what classes can do. */
import * as arg from "../../objects/arg.js";
import { noSuchAttribute } from "../../objects/attributes.js";
import { bind, Descriptor, instantiate, isCallable } from "../../objects/call.js";
import {
  attribute,
  classMethod,
  defineMethods,
  func,
  type Member,
  method,
  staticMethod,
} from "../../objects/define.js";
import { PyDict } from "../../objects/dict.js";
import { attributeError, typeError, unsupported } from "../../objects/errors.js";
import { declareStatic } from "../../objects/kinds.js";
import { defineBuiltins } from "../../objects/module.js";
import { type Outcome, raise } from "../../objects/pause.js";
import { PyList, PyTuple } from "../../objects/sequences.js";
import { asString, classOf, objectType, PyType, typeName, typeType, type Value } from "../../objects/value.js";
import { PyMappingProxy } from "../containers/mapping-proxy.js";
import { aliasOf } from "./aliases.js";
import { evaluateAnnotations } from "./annotations.js";
import { isPlainInstance, toClass } from "./class-checks.js";
import { createClass } from "./class-creation.js";
import { ANY_ARGUMENTS } from "./descriptors.js";
import { fullName, moduleName, shortName } from "./names.js";
import { classNames } from "./object.js";
import { layoutBase } from "./slots.js";

/** An attribute that scripts can set on their own classes. The check is repeated, as `__set__` can be called directly. */
const settable = (
  name: string,
  read: (self: PyType) => Outcome,
  write: (self: PyType, value: Value | undefined) => void = (self, value) => store(self, name, value),
): Member<PyType> =>
  attribute(read, (self, value) => {
    if (self.isBuiltin) throw typeError(`cannot set '${name}' attribute of immutable type '${self.name}'`);
    write(self, value);
  });

function store(type: PyType, name: string, value: Value | undefined): void {
  if (value !== undefined) type.define(name, value);
  else if (!type.remove(name)) throw attributeError(name);
}

/** What a script's class has itself under a name. The namespace of a builtin type describes its instances instead. */
const own = (type: PyType, name: string): Value | undefined => (type.isBuiltin ? undefined : type.namespace.get(name));

function toName(type: PyType, name: string, value: Value | undefined): string {
  if (value === undefined) throw typeError(`cannot delete '${name}' attribute of immutable type '${type.name}'`);
  const text = asString(value);
  if (text === undefined) throw typeError(`can only assign string to ${type.name}.${name}, not '${typeName(value)}'`);
  return text;
}

function annotator(type: PyType): Value {
  if (type.isBuiltin) throw attributeError(`type object '${type.name}' has no attribute '__annotate__'`);
  return own(type, "__annotate__") ?? own(type, "__annotate_func__") ?? null;
}

const ANNOTATIONS_CACHE = "__annotations_cache__";

function annotations(type: PyType): Outcome {
  if (type.isBuiltin) throw attributeError(`type object '${type.name}' has no attribute '__annotations__'`);
  const known = own(type, "__annotations__") ?? own(type, ANNOTATIONS_CACHE);
  if (known !== undefined) return bind(known, undefined, type);
  const evaluated = evaluateAnnotations(annotator(type));
  type.define(ANNOTATIONS_CACHE, evaluated);
  return evaluated;
}

const subscriptType = func([arg.value("item")], (key) => aliasOf(typeType, key)).build("__class_getitem__", "type");

/** Serves `type[int]` alone. An ordinary class method of `type` would show through on every class. */
class TypeSubscript extends Descriptor {
  get(instance: Value | undefined, owner: PyType): Outcome {
    if (instance === undefined && owner === typeType) return subscriptType;
    return raise(noSuchAttribute(instance ?? owner, "__class_getitem__"));
  }
}

defineMethods(typeType, {
  // Not a `classMethod`, which would refuse a metaclass that has `ABCMeta` among its bases.
  __new__: staticMethod([arg.value("cls"), ...ANY_ARGUMENTS], (metaclass, args, keywords) => {
    if (!(metaclass instanceof PyType)) {
      throw typeError(`type.__new__(X): X is not a type object (${typeName(metaclass)})`);
    }
    if (!metaclass.isSubtypeOf(typeType)) {
      throw typeError(`type.__new__(${metaclass.name}): ${metaclass.name} is not a subtype of type`);
    }
    if (args.length === 3) return createClass(metaclass, args, keywords);
    if (metaclass !== typeType) throw typeError(`type.__new__() takes exactly 3 arguments (${args.length} given)`);
    if (args.length !== 1) throw typeError("type() takes 1 or 3 arguments");
    if (keywords !== undefined) throw typeError("type() takes no keyword arguments");
    return classOf(args[0]);
  }),
  __init__: method(ANY_ARGUMENTS, (_, args) => {
    if (args.length !== 1 && args.length !== 3) throw typeError("type.__init__() takes 1 or 3 arguments");
    return null;
  }),
  __call__: method(ANY_ARGUMENTS, instantiate),
  __prepare__: classMethod(ANY_ARGUMENTS, () => new PyDict()),
  __instancecheck__: method([arg.value("instance")], (self, instance) => isPlainInstance(instance, self)),
  __subclasscheck__: method([arg.value("subclass")], (self, subclass) => toClass(subclass).isSubtypeOf(self)),
  __repr__: method([], (self) => `<class '${fullName(self)}'>`),
  __dir__: method([], (self) => new PyList(classNames(self))),
  mro: method([], (self) => new PyList([...self.mro])),
  __subclasses__: method([], (self) => {
    if (self.isBuiltin) throw unsupported("__subclasses__() of a builtin type");
    return new PyList([...self.subclasses]);
  }),

  __name__: settable("__name__", shortName, (self, value) => {
    self.name = toName(self, "__name__", value);
  }),
  __qualname__: settable(
    "__qualname__",
    (self) => self.qualifiedName,
    (self, value) => {
      self.qualifiedName = toName(self, "__qualname__", value);
    },
  ),
  __module__: settable("__module__", (self) => own(self, "__module__") ?? moduleName(self) ?? null),
  __doc__: settable("__doc__", (self) => bind(own(self, "__doc__") ?? null, undefined, self)),
  __type_params__: settable("__type_params__", (self) => own(self, "__type_params__") ?? new PyTuple([])),
  __abstractmethods__: settable("__abstractmethods__", (self) => {
    const names = own(self, "__abstractmethods__");
    if (names === undefined) throw attributeError("__abstractmethods__");
    return names;
  }),
  __annotations__: settable("__annotations__", annotations, (self, value) => {
    store(self, self.namespace.has("__annotations__") ? "__annotations__" : ANNOTATIONS_CACHE, value);
    self.remove("__annotate__");
    self.remove("__annotate_func__");
  }),
  __annotate__: settable("__annotate__", annotator, (self, value) => {
    if (value === undefined) throw typeError("cannot delete __annotate__ attribute");
    if (value !== null && !isCallable(value)) throw typeError("__annotate__ must be callable or None");
    self.remove("__annotate__");
    self.define("__annotate_func__", value);
    if (value !== null) self.remove(ANNOTATIONS_CACHE);
  }),
  __bases__: settable(
    "__bases__",
    (self) => new PyTuple(self.bases),
    () => {
      throw unsupported("Assigning to __bases__");
    },
  ),
  __base__: attribute((self) => (self === objectType ? null : layoutBase(self.bases))),
  __mro__: attribute((self) => new PyTuple(self.mro)),
  __dict__: attribute((self) => new PyMappingProxy(PyDict.from(self.namespace))),
  __class_getitem__: declareStatic("type subscript", new TypeSubscript(objectType)),
});

defineBuiltins({ type: typeType });
