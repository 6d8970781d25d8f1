import * as arg from "../../objects/arg.js";
import { call, callSpecial } from "../../objects/call.js";
import { compareNumbers } from "../../objects/compare.js";
import { asIndex, intToFloat, repr, toIndex } from "../../objects/conversions.js";
import { attribute, classMethod, defineMethods, method } from "../../objects/define.js";
import { typeError, valueError } from "../../objects/errors.js";
import { hash } from "../../objects/hash.js";
import { isIterable } from "../../objects/iteration.js";
import { replaceEach } from "../../objects/long-text.js";
import { defineBuiltins } from "../../objects/module.js";
import { now, type Outcome, raise, step, then } from "../../objects/pause.js";
import { rememberedText } from "../../objects/remembered-text.js";
import { repeatable } from "../../objects/repeatable.js";
import { bytesType, PyBytes, PyTuple } from "../../objects/sequences.js";
import {
  asInt,
  type Int,
  intType,
  isInt,
  NotImplemented,
  PyFloat,
  typeName,
  typeOf,
  unwrapped,
  type Value,
} from "../../objects/value.js";
import { spend } from "../../objects/vm.js";
import { isModest } from "../../objects/wide-integers.js";
import { comparisonMembers, operatorMembers } from "../operator-members.js";
import { asBuffer, toBuffer } from "../text/buffers.js";
import { bitLength } from "./big-integers.js";
import { asInstanceOf, numeralIn } from "./construction.js";
import { floatToInt } from "./float-arithmetic.js";
import { raiseFloat } from "./float-power.js";
import {
  absoluteInt,
  addInts,
  andInts,
  divideInts,
  divisionByZero,
  modularPower,
  multiplyInts,
  negateInt,
  orInts,
  raiseInt,
  remainderOfInts,
  roundInt,
  shiftLeft,
  shiftRight,
  subtractInts,
  trueDivideInts,
  xorInts,
} from "./integer-arithmetic.js";
import { intFromBytes, intToBytes } from "./integer-bytes.js";
import { intToDecimal, parseInteger } from "./integer-text.js";
import { plainNumeral, shortNumeralValue } from "./numerals.js";

const LONGEST_QUOTE = 200;

const repeatablePower = repeatable("int.power", raiseInt);

const isSmall = (value: Int): boolean => typeof value === "number" || isModest(value);

/** An operation that can only be slow with a large operand, and is `repeatable` then. */
function slowIfLarge(name: string, operation: (left: Int, right: Int) => Value): (left: Int, right: Int) => Outcome {
  const slow = repeatable(name, operation);
  return (left, right) => (isSmall(left) && isSmall(right) ? operation(left, right) : slow(left, right));
}

const quotient = slowIfLarge("int.floorDivide", (left, right) => divideInts(left, right)[0]);

function parse(source: Value, numeral: string, base: number): Outcome<Int> {
  const value = parseInteger(numeral, base);
  if (value !== undefined) return value;
  const bytes = typeof source === "string" ? undefined : asBuffer(source);
  const quoted = repr(bytes === undefined ? (rememberedText(source) ?? source) : new PyBytes(bytes));
  const shown = quoted.length <= LONGEST_QUOTE ? quoted : [...quoted].slice(0, LONGEST_QUOTE).join("");
  return raise(valueError(`invalid literal for int() with base ${base}: ${shown}`));
}

const checkInt = step("int.check", (answer: Value, _: undefined) => {
  const value = asInt(answer);
  if (value === undefined) throw typeError(`__int__ returned non-int (type ${typeName(answer)})`);
  return value;
});

function convert(source: Value): Outcome<Int> {
  if (typeof source === "string") {
    const short = shortNumeralValue(source, false);
    return Number.isNaN(short) ? parse(source, plainNumeral(source), 10) : short + 0;
  }
  if (isInt(source)) return source;
  if (typeof source === "boolean") return source ? 1 : 0;
  if (source instanceof PyFloat) return floatToInt(source.value);
  const answer = callSpecial(unwrapped(source), "__int__");
  const value = answer === undefined ? asIndex(source) : then(answer, checkInt, undefined);
  if (value !== undefined) return value;
  const numeral = numeralIn(source);
  if (numeral !== undefined) return parse(source, numeral, 10);
  const accepted = "a string, a bytes-like object or a real number";
  return raise(typeError(`int() argument must be ${accepted}, not '${typeName(source)}'`));
}

function convertInBase(source: Value | undefined, givenBase: Value): Outcome<Int> {
  if (source === undefined) throw typeError("int() missing string argument");
  const base = Number(toIndex(givenBase));
  if (base !== 0 && (base < 2 || base > 36)) throw valueError("int() base must be >= 2 and <= 36, or 0");
  const numeral = numeralIn(source);
  if (numeral === undefined) throw typeError("int() can't convert non-string with explicit base");
  return parse(source, numeral, base);
}

function power(baseValue: Value, exponentValue: Value, modulusValue: Value): Outcome {
  const base = asInt(baseValue);
  const exponent = asInt(exponentValue);
  if (base === undefined || exponent === undefined) return NotImplemented;
  if (modulusValue === null) {
    return exponent < 0 ? raiseFloat(intToFloat(base), intToFloat(exponent)) : repeatablePower(base, exponent);
  }
  const modulus = asInt(modulusValue);
  return modulus === undefined ? NotImplemented : modularPower(base, exponent, modulus);
}

function countOnes(value: Int): number {
  const digits = value.toString(2);
  spend(digits.length >> 4);
  return digits.length - replaceEach(digits, /1+/g, "").length;
}

function bytesOf(source: Value): Uint8Array {
  const isConvertible = typeof source !== "string" && (isIterable(source) || typeOf(source).lookup("__bytes__"));
  if (!isConvertible) throw typeError(`cannot convert '${typeName(source)}' object to bytes`);
  return asBuffer(source) ?? toBuffer(now(call(bytesType, [source])));
}

const itself = method([], (self: Int) => self);
const powerParameters = [arg.value("value"), arg.value("mod").or(null)] as const;
const byteOrder = arg.str("byteorder").or("big").named();
const signedness = arg.bool("signed").or(false).keywordOnly();

intType.make = (source) => (source === undefined ? 0 : convert(source));

defineMethods(intType, {
  __new__: classMethod([arg.value("x").optional(), arg.value("base").optional().named()], (type, source, base) =>
    asInstanceOf(type, base !== undefined ? convertInBase(source, base) : source === undefined ? 0 : convert(source)),
  ),
  __getnewargs__: method([], (self) => new PyTuple([self])),
  __repr__: method([], intToDecimal),
  __hash__: method([], hash),
  __bool__: method([], (self) => self !== 0),
  __int__: itself,
  __index__: itself,
  __trunc__: itself,
  __floor__: itself,
  __ceil__: itself,
  __round__: method([arg.int("ndigits").orNone()], (self, digits) => roundInt(self, digits ?? 0)),
  __float__: method([], (self) => new PyFloat(intToFloat(self))),
  __pos__: itself,
  __neg__: method([], negateInt),
  __abs__: method([], absoluteInt),
  __invert__: method([], (self) => subtractInts(-1, self)),
  ...comparisonMembers((comparison, self: Int, other) => {
    const right = asInt(other);
    return right === undefined ? NotImplemented : compareNumbers(comparison, self, right);
  }),
  ...operatorMembers(asInt, {
    "+": addInts,
    "-": subtractInts,
    "*": slowIfLarge("int.multiply", multiplyInts),
    "/": (left, right) => (right === 0 ? raise(divisionByZero()) : new PyFloat(trueDivideInts(left, right))),
    "//": (left, right) => (right === 0 ? raise(divisionByZero()) : quotient(left, right)),
    "%": slowIfLarge("int.remainder", remainderOfInts),
    "divmod()": slowIfLarge("int.divmod", (left, right) => new PyTuple(divideInts(left, right))),
    "<<": shiftLeft,
    ">>": shiftRight,
    "&": andInts,
    "|": orInts,
    "^": xorInts,
  }),
  __pow__: method(powerParameters, power),
  __rpow__: method(powerParameters, (self, base, modulus) => power(base, self, modulus)),

  real: attribute((self) => self),
  imag: attribute(() => 0),
  numerator: attribute((self) => self),
  denominator: attribute(() => 1),
  conjugate: itself,
  is_integer: method([], () => true),
  as_integer_ratio: method([], (self) => new PyTuple([self, 1])),
  bit_length: method([], bitLength),
  bit_count: method([], countOnes),
  to_bytes: method(
    [arg.size("length").or(1).named(), byteOrder, signedness],
    (self, length, order, isSigned) => new PyBytes(intToBytes(self, length, order, isSigned)),
  ),
  from_bytes: classMethod(
    [arg.custom("bytes", bytesOf).named().drained(), byteOrder, signedness],
    (type, bytes, order, isSigned) => call(type, [intFromBytes(bytes, order, isSigned)]),
  ),
});

defineBuiltins({ int: intType });
