/** Integers, floats and complex numbers as the format mini-language presents them. */

import { intToFloat } from "../../../objects/conversions.js";
import { overflowError, valueError } from "../../../objects/errors.js";
import type { Format, Int, PyFloat } from "../../../objects/value.js";
import { charge, spend } from "../../../objects/vm.js";
import { intToDecimal } from "../../numbers/integer-text.js";
import { exponentNotation, fixedNotation, floatRepr, isNegative, significantDigits } from "../float-digits.js";
import { align, repeat } from "../padding.js";
import { type FormatSpec, parseFormatSpec, unknownFormatCode } from "./spec.js";

/** Separates digits from the right, after adding zeros until the result is at least `width` long. */
function groupDigits(digits: string, separator: string, size: number, width: number): string {
  const count = Math.max(digits.length, width - Math.floor((width - 1) / (size + 1)));
  charge(8 * count);
  spend(count >> 2);
  const padded = count > digits.length ? digits.padStart(count, "0") : digits;
  let end = count % size || size;
  let grouped = padded.slice(0, end);
  for (; end < count; end += size) grouped += separator + padded.slice(end, end + size);
  return grouped;
}

function applyGrouping(prefix: string, body: string, spec: FormatSpec, isZeroPadded: boolean): string {
  const isBinary = spec.type !== "" && "boxX".includes(spec.type);
  let end = isBinary ? body.length : 0;
  while (end < body.length && body.charCodeAt(end) >= 0x30 && body.charCodeAt(end) <= 0x39) end++;
  const whole = body.slice(0, end);
  let rest = body.slice(whole.length);
  if (spec.fractionGrouping !== "") {
    rest = rest.replace(/^\.\d+/, (fraction) => fraction.replace(/\d{3}(?=\d)/g, `$&${spec.fractionGrouping}`));
  }
  if (whole === "" || spec.grouping === "") return whole + rest;
  const width = isZeroPadded ? spec.width - prefix.length - rest.length : 0;
  return groupDigits(whole, spec.grouping, isBinary ? 4 : 3, width) + rest;
}

/** Signs, groups and pads a number. `body` is its size as text, and `marker` a prefix such as `0x`. */
export function layOutNumber(hasMinus: boolean, body: string, spec: FormatSpec, marker = ""): string {
  const { fill, width } = spec;
  const prefix = (hasMinus ? "-" : spec.sign === "-" ? "" : spec.sign) + marker;
  const alignment = spec.alignment || (spec.padsWithZeros ? "=" : ">");
  const isGrouped = spec.grouping !== "" || spec.fractionGrouping !== "";
  const grouped = isGrouped ? applyGrouping(prefix, body, spec, fill === "0" && alignment === "=") : body;
  if (alignment === "=") return prefix + align(grouped, width - prefix.length, ">", fill);
  return align(prefix + grouped, width, alignment, fill);
}

/** The digits of an integer's size, for the types `b`, `o`, `x`, `X` and any decimal one. */
export function integerDigits(value: Int, type: string): string {
  const size = value < 0 ? -value : value;
  if (type === "d") return intToDecimal(size);
  if (type === "b") return size.toString(2);
  if (type === "o") return size.toString(8);
  if (type === "x") return size.toString(16);
  return type === "X" ? size.toString(16).toUpperCase() : intToDecimal(size);
}

export function characterWithCode(code: Int): string {
  if (code < 0 || code > 0x10ffff) throw overflowError("%c arg not in range(0x110000)");
  return String.fromCodePoint(Number(code));
}

/** Whether all that a specifier does to a number's digits is pad them on the left. */
const onlyPads = ({ sign, grouping, fractionGrouping, alignment, isAlternate }: FormatSpec): boolean =>
  sign === "" && grouping === "" && fractionGrouping === "" && alignment !== "<" && alignment !== "^" && !isAlternate;

const padded = (digits: string, { width, fill }: FormatSpec): string =>
  digits.length >= width ? digits : repeat(fill, width - digits.length) + digits;

export class IntFormat implements Format<Int> {
  private readonly spec: FormatSpec;
  private readonly type: string;
  private readonly isFloat: boolean;
  private readonly isPlain: boolean;

  /** `owner` names the type in errors. */
  constructor(text: string, owner: string) {
    const spec = parseFormatSpec(text, owner);
    const type = spec.type || "d";
    this.spec = spec;
    this.type = type;
    this.isFloat = !"dboxXnc".includes(type);
    this.isPlain = type === "d" && onlyPads(spec);
    if (this.isFloat) {
      if (!"eEfFgG%".includes(type)) throw unknownFormatCode(type, owner);
      return;
    }
    if (spec.precision !== undefined) throw valueError("Precision not allowed in integer format specifier");
    if (spec.dropsSignOfZero) throw valueError("Negative zero coercion (z) not allowed in integer format specifier");
    if (type !== "c") return;
    if (spec.sign !== "") throw valueError("Sign not allowed with integer format specifier 'c'");
    if (spec.isAlternate) throw valueError("Alternate form (#) not allowed with integer format specifier 'c'");
  }

  apply(value: Int): string {
    const { spec, type } = this;
    if (this.isPlain && typeof value === "number" && value >= 0) return padded(`${value}`, spec);
    if (this.isFloat) return layOutFloat(intToFloat(value), spec, type, true);
    if (type !== "c") {
      const marker = spec.isAlternate && type !== "d" && type !== "n" ? `0${type}` : "";
      return layOutNumber(value < 0, integerDigits(value, type), spec, marker);
    }
    if (value >= 2 ** 63 || value < -(2 ** 63)) throw overflowError("Python int too large to convert to C long");
    return layOutNumber(false, characterWithCode(value), spec);
  }
}

/** The type `g`, or no type with a precision, which `keepsDecimal` as `repr` does. */
function generalNotation(size: number, precision: number, isAlternate: boolean, keepsDecimal: boolean): string {
  const count = Math.max(precision, 1);
  const { digits: all, exponent } = significantDigits(size, count);
  let kept = all.length;
  while (!isAlternate && kept > 1 && all[kept - 1] === "0") kept--;
  const digits = all.slice(0, kept);
  if (exponent < -4 || exponent >= (keepsDecimal ? count - 1 : count)) {
    return exponentNotation({ digits, exponent }, isAlternate);
  }
  if (exponent < 0) return `0.${"0".repeat(-exponent - 1)}${digits}`;
  const whole = all.slice(0, exponent + 1);
  const fraction = digits.slice(exponent + 1) || (keepsDecimal ? "0" : "");
  return fraction !== "" || isAlternate ? `${whole}.${fraction}` : whole;
}

function shortestNotation(size: number, isAlternate: boolean, keepsDecimal: boolean): string {
  const text = floatRepr(size);
  if (!keepsDecimal && text.endsWith(".0")) return text.slice(0, isAlternate ? -1 : -2);
  return isAlternate && !text.includes(".") ? text.replace("e", ".e") : text;
}

/** A float's size in one of the types `e`, `f`, `g`, `n` and `%`, their capitals, or none. */
export function floatBody(
  size: number,
  type: string,
  precision: number | undefined,
  isAlternate: boolean,
  keepsDecimal = true,
): string {
  const places = precision ?? 6;
  if (places > 100) {
    if (places >= 2 ** 31) throw valueError("precision too big");
    charge(places);
  }
  if (type === "%") return `${floatBody(size * 100, "f", precision, isAlternate)}%`;
  if (type === "F" || type === "E" || type === "G") {
    return floatBody(size, type.toLowerCase(), precision, isAlternate).toUpperCase();
  }
  if (!Number.isFinite(size)) return floatRepr(size);
  if (type === "f") return fixedNotation(size, places) + (isAlternate && places === 0 ? "." : "");
  if (type === "e") return exponentNotation(significantDigits(size, places + 1), isAlternate);
  if (type === "" && precision === undefined) return shortestNotation(size, isAlternate, keepsDecimal);
  return generalNotation(size, places, isAlternate, type === "" && keepsDecimal);
}

const ZERO = /^[0.]+(?:[eE%]|$)/;

function layOutFloat(value: number, spec: FormatSpec, type: string, keepsDecimal: boolean): string {
  const body = floatBody(Math.abs(value), type, spec.precision, spec.isAlternate, keepsDecimal);
  return layOutNumber(isNegative(value) && !(spec.dropsSignOfZero && ZERO.test(body)), body, spec);
}

export class FloatFormat implements Format<PyFloat> {
  private readonly spec: FormatSpec;
  /** The decimals of a plain `.2f` or the like, or else -1. */
  private readonly places: number;

  constructor(text: string, owner: string) {
    const spec = parseFormatSpec(text, owner);
    if (!"feEFgGn%".includes(spec.type)) throw unknownFormatCode(spec.type, owner);
    const { precision = 6 } = spec;
    this.spec = spec;
    this.places = spec.type === "f" && onlyPads(spec) && precision < 100 ? precision : -1;
  }

  apply({ value }: PyFloat): string {
    const { spec, places } = this;
    if (places >= 0 && value > 0 && value < Number.POSITIVE_INFINITY) return padded(fixedNotation(value, places), spec);
    return layOutFloat(value, spec, spec.type, true);
  }
}

export function formatComplex(real: number, imaginary: number, text: string, owner: string): string {
  const spec = parseFormatSpec(text, owner);
  const { type, fill, alignment } = spec;
  if (!"feEFgGn".includes(type)) throw unknownFormatCode(type, owner);
  if (fill === "0") throw valueError("Zero padding is not allowed in complex format specifier");
  if (alignment === "=") throw valueError("'=' alignment flag is not allowed in complex format specifier");
  const part = (value: number, sign: string): string => layOutFloat(value, { ...spec, sign, width: 0 }, type, false);
  const isBare = type === "" && Object.is(real, 0);
  const parts = isBare ? `${part(imaginary, spec.sign)}j` : `${part(real, spec.sign)}${part(imaginary, "+")}j`;
  return align(type === "" && !isBare ? `(${parts})` : parts, spec.width, alignment || ">", fill);
}
