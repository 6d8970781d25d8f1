import * as arg from "../../objects/arg.js";
import { call, callSpecial } from "../../objects/call.js";
import { compareNumbers } from "../../objects/compare.js";
import { asReal, repr } from "../../objects/conversions.js";
import { attribute, classMethod, defineMethods, type Member, method } from "../../objects/define.js";
import { typeError, valueError } from "../../objects/errors.js";
import { hashFloat } from "../../objects/hash.js";
import { defineBuiltins } from "../../objects/module.js";
import { type Outcome, raise, step, then } from "../../objects/pause.js";
import { rememberedText } from "../../objects/remembered-text.js";
import { PyTuple } from "../../objects/sequences.js";
import {
  asInt,
  floatType,
  NotImplemented,
  normalizeInt,
  PyFloat,
  typeName,
  unbox,
  type Value,
} from "../../objects/value.js";
import { comparisonMembers, operatorMembers } from "../operator-members.js";
import { refuseKeywords } from "../subclass-keywords.js";
import { floatRepr } from "../text/float-digits.js";
import { asInstanceOf, numeralIn } from "./construction.js";
import {
  floatOperand,
  floatRatio,
  floatToInt,
  floorDivideFloats,
  remainderOfFloats,
  roundFloat,
  roundHalfEven,
} from "./float-arithmetic.js";
import { floatFromHex, floatToHex, parseReal } from "./float-parsing.js";
import { raiseFloat } from "./float-power.js";
import { divisionByZero } from "./integer-arithmetic.js";
import { shortNumeralValue } from "./numerals.js";

const checkFloat = step("float.check", (answer: Value, source: Value) => {
  const value = unbox(answer);
  if (value instanceof PyFloat) return value;
  throw typeError(`${typeName(source)}.__float__ returned non-float (type ${typeName(answer)})`);
});

function convert(source: Value): Outcome<PyFloat> {
  if (typeof source === "number") return new PyFloat(source);
  if (typeof source === "string") {
    const short = shortNumeralValue(source, true);
    if (!Number.isNaN(short)) return new PyFloat(short);
  } else {
    if (source instanceof PyFloat) return source;
    const answer = callSpecial(source, "__float__");
    if (answer !== undefined) return then(answer, checkFloat, source);
    const real = asReal(source);
    if (real !== undefined) return new PyFloat(real);
  }
  const numeral = numeralIn(source);
  if (numeral === undefined) {
    return raise(typeError(`float() argument must be a string or a real number, not '${typeName(source)}'`));
  }
  const value = parseReal(numeral);
  if (value !== undefined) return new PyFloat(value);
  return raise(valueError(`could not convert string to float: ${repr(rememberedText(source) ?? source)}`));
}

function power(baseValue: Value, exponentValue: Value, modulus: Value): Value {
  if (modulus !== null) throw typeError("pow() 3rd argument not allowed unless all arguments are integers");
  const base = floatOperand(baseValue);
  const exponent = floatOperand(exponentValue);
  return base === undefined || exponent === undefined ? NotImplemented : raiseFloat(base, exponent);
}

const itself = method([], (self: PyFloat) => self);
const toIntBy = (round: (value: number) => number): Member<PyFloat> =>
  method([], (self: PyFloat) => floatToInt(round(self.value)));
const powerParameters = [arg.value("value"), arg.value("mod").or(null)] as const;

floatType.make = (source = 0) => convert(source);

defineMethods(floatType, {
  __new__: classMethod([arg.value("x").or(0), arg.keywords("kwargs")], (type, source, keywords) => {
    refuseKeywords(type, floatType, keywords);
    return asInstanceOf(type, convert(source));
  }),
  __getnewargs__: method([], (self) => new PyTuple([self])),
  __repr__: method([], (self) => floatRepr(self.value)),
  __hash__: method([], hashFloat),
  __bool__: method([], (self) => self.value !== 0),
  __float__: itself,
  __int__: toIntBy(Math.trunc),
  __trunc__: toIntBy(Math.trunc),
  __floor__: toIntBy(Math.floor),
  __ceil__: toIntBy(Math.ceil),
  __round__: method([arg.int("ndigits").orNone()], ({ value }, digits) =>
    digits === undefined ? floatToInt(roundHalfEven(value)) : new PyFloat(roundFloat(value, Number(digits))),
  ),
  __pos__: itself,
  __neg__: method([], (self) => new PyFloat(-self.value)),
  __abs__: method([], (self) => new PyFloat(Math.abs(self.value))),
  ...comparisonMembers((comparison, self: PyFloat, other) => {
    const right = asInt(other) ?? floatOperand(other);
    return right === undefined ? NotImplemented : compareNumbers(comparison, self.value, right);
  }),
  ...operatorMembers(floatOperand, {
    "+": (left, right) => new PyFloat(left + right),
    "-": (left, right) => new PyFloat(left - right),
    "*": (left, right) => new PyFloat(left * right),
    "/": (left, right) => (right === 0 ? raise(divisionByZero()) : new PyFloat(left / right)),
    "//": (left, right) => new PyFloat(floorDivideFloats(left, right)),
    "%": (left, right) => new PyFloat(remainderOfFloats(left, right)),
    "divmod()": (left, right) =>
      new PyTuple([new PyFloat(floorDivideFloats(left, right)), new PyFloat(remainderOfFloats(left, right))]),
  }),
  __pow__: method(powerParameters, power),
  __rpow__: method(powerParameters, (self, base, modulus) => power(base, self, modulus)),

  real: attribute((self) => self),
  imag: attribute(() => new PyFloat(0)),
  conjugate: itself,
  is_integer: method([], (self) => Number.isInteger(self.value)),
  as_integer_ratio: method([], (self) => new PyTuple(floatRatio(self.value).map(normalizeInt))),
  hex: method([], ({ value }) => (Number.isFinite(value) ? floatToHex(value) : floatRepr(value))),
  fromhex: classMethod([arg.str("string")], (type, text) => call(type, [new PyFloat(floatFromHex(text))])),
  from_number: classMethod([arg.float("number")], (type, value) => call(type, [new PyFloat(value)])),
});

defineBuiltins({ float: floatType });
