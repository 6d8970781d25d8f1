/** `isinstance` and `issubclass`. */
import { Frame } from "../../evaluator/frame.js";
import * as arg from "../../objects/arg.js";
import { findAttribute } from "../../objects/attributes.js";
import { callSpecial } from "../../objects/call.js";
import { isTrue } from "../../objects/conversions.js";
import { func } from "../../objects/define.js";
import { typeError } from "../../objects/errors.js";
import { defineBuiltins } from "../../objects/module.js";
import { now } from "../../objects/pause.js";
import { PyTuple } from "../../objects/sequences.js";
import { objectType, PyFloat, PyObject, PyType, typeOf, typeType, unwrapped, type Value } from "../../objects/value.js";
import { spend, vm } from "../../objects/vm.js";
import { Union } from "./unions.js";

/** What `type.__instancecheck__` answers. A proxy may claim another class through `__class__`. */
export function isPlainInstance(value: Value, type: PyType): boolean {
  const actual = typeOf(value);
  if (actual.isSubtypeOf(type)) return true;
  if (actual.wrappedValueOf !== undefined) return passesInLibrary(unwrapped(value), type);
  if (actual.isBuiltin || !actual.overrides("__class__", objectType)) return false;
  const claimed = now(findAttribute(value, "__class__"));
  return claimed instanceof PyType && claimed.isSubtypeOf(type);
}

/** The library asks whether it was given text or a number only to use it as one, which a wrapper of one allows. */
function passesInLibrary(wrapped: Value, type: PyType): boolean {
  const isScalar = !(wrapped instanceof PyObject) || wrapped instanceof PyFloat;
  const { frame } = vm;
  return isScalar && frame instanceof Frame && frame.code.unit.mode === "library" && typeOf(wrapped).isSubtypeOf(type);
}

export function toClass(candidate: Value): PyType {
  if (candidate instanceof PyType) return candidate;
  throw typeError("issubclass() arg 1 must be a class");
}

function alternatives(classes: Value): readonly Value[] | undefined {
  spend(1);
  if (classes instanceof PyTuple) return classes.items;
  return classes instanceof Union ? classes.members : undefined;
}

export function isInstance(value: Value, classes: Value): boolean {
  if (classes instanceof PyType && (classes.type === typeType || typeOf(value) === classes)) {
    return isPlainInstance(value, classes);
  }
  const options = alternatives(classes);
  if (options !== undefined) {
    for (let position = 0; position < options.length; position++) if (isInstance(value, options[position])) return true;
    return false;
  }
  const answer = now(callSpecial(classes, "__instancecheck__", value));
  if (answer === undefined) throw typeError("isinstance() arg 2 must be a type, a tuple of types, or a union");
  return isTrue(answer);
}

export function isSubclass(candidate: Value, classes: Value): boolean {
  if (classes instanceof PyType && classes.type === typeType) return toClass(candidate).isSubtypeOf(classes);
  const options = alternatives(classes);
  if (options !== undefined) return options.some((option) => isSubclass(candidate, option));
  const answer = now(callSpecial(classes, "__subclasscheck__", candidate));
  if (answer !== undefined) return isTrue(answer);
  toClass(candidate);
  throw typeError("issubclass() arg 2 must be a class, a tuple of classes, or a union");
}

defineBuiltins({
  isinstance: func([arg.value("obj"), arg.value("class_or_tuple")], isInstance),
  issubclass: func([arg.value("cls"), arg.value("class_or_tuple")], isSubclass),
});
