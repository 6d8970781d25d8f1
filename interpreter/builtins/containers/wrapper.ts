/** The methods by which a wrapper gives its value's answers. What is not here, it does as any dict does. */
import * as arg from "../../objects/arg.js";
import { callMethod } from "../../objects/attributes.js";
import { call, callSpecial } from "../../objects/call.js";
import { compare, equals } from "../../objects/compare.js";
import { length, toFormatted, toStr, truth } from "../../objects/conversions.js";
import { defineMethods, type Member, method } from "../../objects/define.js";
import { dictType, PyDict } from "../../objects/dict.js";
import { typeError } from "../../objects/errors.js";
import { hash, unhashable } from "../../objects/hash.js";
import { contains, deleteItem, getItem, setItem } from "../../objects/items.js";
import { iteratorObject } from "../../objects/iteration.js";
import { nativeModule } from "../../objects/module.js";
import {
  binaryOperation,
  inPlaceOperation,
  type Operator,
  operatorMethods,
  unaryOperation,
} from "../../objects/operators.js";
import type { Outcome } from "../../objects/pause.js";
import { PyList, PySlice } from "../../objects/sequences.js";
import { asString, NotImplemented, typeName, unwrapped, type Value } from "../../objects/value.js";
import { Wrapper, wrapperType } from "../../objects/wrappers.js";
import { comparisonMembers, withOperand } from "../operator-members.js";
import { haveSameEntries } from "./dict.js";

const callBuiltin = (name: string, args: Value[]): Outcome => call(nativeModule("builtins")?.get(name) ?? null, args);

function asDict(self: Wrapper, name: string, args: Value[]): Outcome {
  const own = dictType.lookup(name);
  if (own === undefined) throw typeError(`'dict' object does not support ${name}`);
  return call(own, [self, ...args]);
}

/** Methods that ask the value, for as long as there is one. */
function forwarded(answers: Record<string, (value: Value, args: Value[]) => Outcome>): Record<string, Member<Wrapper>> {
  const member = (name: string): Member<Wrapper> =>
    method([arg.rest("args")], (self: Wrapper, args) => {
      const { wrapped } = self;
      return wrapped === undefined ? asDict(self, name, args) : answers[name](wrapped, args);
    });
  return Object.fromEntries(Object.keys(answers).map((name) => [name, member(name)]));
}

const rounding =
  (name: string) =>
  (value: Value): Outcome => {
    const answer = callSpecial(value, name);
    if (answer === undefined) throw typeError(`must be real number, not ${typeName(value)}`);
    return answer;
  };

const isField = (self: Wrapper, key: Value): boolean => asString(key) === self.field;

/** The value, if a change at this key is one that it can take. Any other key is added to the dict. */
function holderOf(self: Wrapper, key: Value): Value | undefined {
  const { wrapped } = self;
  if (isField(self, key)) return undefined;
  const isPosition = key instanceof PySlice || typeof key === "number";
  return wrapped instanceof PyDict || (wrapped instanceof PyList && isPosition) ? wrapped : undefined;
}

function isEqual(self: Wrapper, other: Value): boolean {
  if (other instanceof PyDict && haveSameEntries(self, other)) return true;
  const { wrapped } = self;
  return wrapped !== undefined && equals(wrapped, unwrapped(other));
}

function operatorMember(operator: Operator, side: "forward" | "reflected" | "inPlace"): Member<Wrapper> {
  return withOperand((self: Wrapper, other) => {
    const { wrapped } = self;
    const operand = unwrapped(other);
    if (operator === "|" && operand instanceof PyDict) return asDict(self, operatorMethods["|"][side], [other]);
    // Added to text, anything but text stands for the text that it came as.
    const joinsText = operator === "+" && typeof operand === "string" && typeof wrapped !== "string";
    if (wrapped === undefined || (joinsText && !(side === "inPlace" && wrapped instanceof PyList)))
      return NotImplemented;
    if (side === "reflected") return binaryOperation(operator, operand, wrapped);
    return (side === "forward" ? binaryOperation : inPlaceOperation)(operator, wrapped, operand);
  });
}

/** Its value is copied too, since a script that changes the copy of a list expects the original to stay. */
function copyOf(self: Wrapper): Value {
  const { wrapped } = self;
  if (wrapped === undefined) return self.copy();
  const value = wrapped instanceof PyList ? new PyList(wrapped.items.slice()) : wrapped;
  return new Wrapper(self.field, value instanceof PyDict ? value.copy() : value);
}

// `Object.keys` forgets the type of keys.
for (const operator of Object.keys(operatorMethods) as Operator[]) {
  for (const side of ["forward", "reflected", "inPlace"] as const) {
    defineMethods(wrapperType, { [operatorMethods[operator][side]]: operatorMember(operator, side) });
  }
}

defineMethods(wrapperType, {
  ...forwarded({
    __len__: length,
    __iter__: iteratorObject,
    __reversed__: (value) => callBuiltin("reversed", [value]),
    __str__: toStr,
    __format__: (value, [spec]) => toFormatted(value, asString(spec ?? "") ?? ""),
    __neg__: (value) => unaryOperation("-", value),
    __pos__: (value) => unaryOperation("+", value),
    __invert__: (value) => unaryOperation("~", value),
    __abs__: (value) => callBuiltin("abs", [value]),
    __round__: (value, digits) => callBuiltin("round", [value, ...digits]),
    __floor__: rounding("__floor__"),
    __ceil__: rounding("__ceil__"),
    __trunc__: rounding("__trunc__"),
  }),
  ...comparisonMembers((comparison, self: Wrapper, other) => {
    if (comparison === "==" || comparison === "!=") return isEqual(self, other) === (comparison === "==");
    return self.wrapped === undefined ? NotImplemented : compare(comparison, self.wrapped, unwrapped(other));
  }),
  __bool__: method([], ({ wrapped, size }) => (wrapped === undefined ? size > 0 : truth(wrapped))),
  __hash__: method([], (self) => {
    if (self.wrapped === undefined) throw unhashable(self);
    return hash(self.wrapped);
  }),
  __contains__: withOperand((self, item) => {
    const { wrapped } = self;
    if (wrapped === undefined) return self.has(item);
    if (isField(self, item)) return true;
    const canHold = wrapped instanceof PyList || wrapped instanceof PyDict;
    return (canHold || (typeof wrapped === "string" && asString(item) !== undefined)) && contains(wrapped, item);
  }),
  __getitem__: withOperand((self, key) => {
    const { wrapped } = self;
    return wrapped === undefined || isField(self, key) ? asDict(self, "__getitem__", [key]) : getItem(wrapped, key);
  }),
  __setitem__: method([arg.value("key"), arg.value("value")], (self, key, value) => {
    const holder = holderOf(self, key);
    return holder === undefined ? asDict(self, "__setitem__", [key, value]) : setItem(holder, key, value);
  }),
  __delitem__: withOperand((self, key) => {
    const holder = holderOf(self, key);
    return holder === undefined ? asDict(self, "__delitem__", [key]) : deleteItem(holder, key);
  }),
  pop: method([arg.rest("args")], (self, args) => {
    const holder = holderOf(self, args.length === 0 ? -1 : args[0]);
    return holder === undefined ? asDict(self, "pop", args) : callMethod(holder, "pop", args);
  }),
  copy: method([], copyOf),
});
