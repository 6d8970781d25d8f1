/** `BaseException`. */
import { Traceback } from "../../evaluator/traceback.js";
import * as arg from "../../objects/arg.js";
import { findAttribute, setAttribute } from "../../objects/attributes.js";
import type { Keywords } from "../../objects/call.js";
import { repr, toStr } from "../../objects/conversions.js";
import { attribute, classMethod, defineMethods, type Member, method } from "../../objects/define.js";
import { PyDict } from "../../objects/dict.js";
import { typeError } from "../../objects/errors.js";
import { exceptions, PyException } from "../../objects/exception.js";
import { toArray } from "../../objects/iteration.js";
import { defineBuiltins } from "../../objects/module.js";
import { now, type Outcome } from "../../objects/pause.js";
import { PyList, PyTuple } from "../../objects/sequences.js";
import { asString, typeName, type Value } from "../../objects/value.js";
import { ANY_ARGUMENTS } from "../classes/descriptors.js";
import { dictAttribute } from "../classes/instance-dict.js";
import { shortName } from "../classes/names.js";
import { toAttributeName } from "../classes/object.js";

export const detail = (error: PyException, name: string): Value => error.details?.get(name) ?? null;

/** Attributes that live in `details`, and are `None` until they are set. */
export const detailAttributes = (...names: string[]): Record<string, Member<PyException>> =>
  Object.fromEntries(
    names.map((name) => [
      name,
      attribute(
        (self: PyException) => detail(self, name),
        (self, value) => (value === undefined ? self.details?.delete(name) : self.withDetail(name, value)),
      ),
    ]),
  );

/** An `__init__` that keeps its arguments, and lets `unpack` take details from them. */
export const initializer = (unpack?: (self: PyException, args: Value[]) => void): Member<PyException> =>
  method(ANY_ARGUMENTS, (self: PyException, args, keywords) => {
    refuseKeywords(self, keywords);
    self.args = args;
    unpack?.(self, args);
    return null;
  });

export function refuseKeywords(error: PyException, keywords: Keywords | undefined): void {
  if (keywords !== undefined) throw typeError(`${error.type.name}() takes no keyword arguments`);
}

export function plainMessage({ args }: PyException): Outcome<string> {
  if (args.length === 0) return "";
  return toStr(args.length === 1 ? args[0] : new PyTuple(args));
}

export function reduceException(error: PyException, args: readonly Value[], state = error.dict): PyTuple {
  return new PyTuple([error.type, new PyTuple(args), ...(state === undefined || state.size === 0 ? [] : [state])]);
}

export function addNote(error: PyException, note: Value): void {
  const notes = now(findAttribute(error, "__notes__"));
  if (notes === undefined) now(setAttribute(error, "__notes__", new PyList([note])));
  else if (notes instanceof PyList) notes.items.push(note);
  else throw typeError("Cannot add note: __notes__ is not a list");
}

function linked(value: Value | undefined, role: string): PyException | null {
  if (value === undefined) throw typeError(`__${role}__ may not be deleted`);
  if (value === null || value instanceof PyException) return value;
  throw typeError(`exception ${role} must be None or derive from BaseException`);
}

function setTraceback(self: PyException, value: Value | undefined): void {
  if (value === undefined) throw typeError("__traceback__ may not be deleted");
  if (value !== null && !(value instanceof Traceback)) {
    throw typeError("__traceback__ must be a traceback or None");
  }
  self.traceback = value;
}

defineMethods(exceptions.BaseException, {
  __new__: classMethod(ANY_ARGUMENTS, (type, args) => new PyException(type, args)),
  __init__: initializer(),
  __str__: method([], plainMessage),
  __repr__: method([], ({ type, args }) => `${shortName(type)}(${args.map(repr).join(", ")})`),
  __dict__: dictAttribute,
  args: attribute(
    (self) => new PyTuple(self.args),
    (self, value) => {
      if (value === undefined) throw typeError("args may not be deleted");
      self.args = toArray(value);
    },
  ),
  __traceback__: attribute((self) => self.traceback, setTraceback),
  __cause__: attribute(
    (self) => self.cause,
    (self, value) => {
      self.cause = linked(value, "cause");
      self.suppressContext = true;
    },
  ),
  __context__: attribute(
    (self) => self.context,
    (self, value) => {
      self.context = linked(value, "context");
    },
  ),
  __suppress_context__: attribute(
    (self) => self.suppressContext,
    (self, value) => {
      if (typeof value !== "boolean") throw typeError("attribute value type must be bool");
      self.suppressContext = value;
    },
  ),
  with_traceback: method([arg.value("tb")], (self, traceback) => {
    setTraceback(self, traceback);
    return self;
  }),
  add_note: method([arg.value("note")], (self, note) => {
    if (asString(note) === undefined) {
      throw typeError(`add_note() argument must be str, not ${note === null ? "None" : typeName(note)}`);
    }
    addNote(self, note);
    return null;
  }),
  __reduce__: method([], (self) => reduceException(self, self.args)),
  __setstate__: method([arg.value("state")], (self, state) => {
    if (state === null) return null;
    if (!(state instanceof PyDict)) throw typeError("state is not a dictionary");
    for (const [name, value] of state.entries()) now(setAttribute(self, toAttributeName(name), value));
    return null;
  }),
});

// The ones that scripts raise most, none of which has a `__new__` or an `__init__` of its own.
for (const type of [
  exceptions.Exception,
  exceptions.KeyError,
  exceptions.RuntimeError,
  exceptions.TypeError,
  exceptions.ValueError,
]) {
  type.make = (argument) => new PyException(type, argument === undefined ? [] : [argument]);
}

defineBuiltins({ ...exceptions, EnvironmentError: exceptions.OSError, IOError: exceptions.OSError });
