/** Python's arithmetic on integers of any size. */
import { smallRemainder } from "../../objects/arithmetic.js";
import { overflowError, valueError, zeroDivisionError } from "../../objects/errors.js";
import type { PyException } from "../../objects/exception.js";
import { type Int, normalizeInt } from "../../objects/value.js";
import { charge, spend } from "../../objects/vm.js";
import {
  absolute,
  bitLength,
  dividing,
  floorDivision,
  linear,
  MOST_BITS,
  nearestQuotient,
  product,
  raised,
  reserveBits,
} from "./big-integers.js";

export const divisionByZero = (): PyException => zeroDivisionError("division by zero");

export function addInts(left: Int, right: Int): Int {
  if (typeof left === "number" && typeof right === "number" && Number.isSafeInteger(left + right)) return left + right;
  return normalizeInt(linear(BigInt(left) + BigInt(right)));
}

export const negateInt = (value: Int): Int => (typeof value === "number" ? 0 - value : linear(-value));
export const absoluteInt = (value: Int): Int => (value < 0 ? negateInt(value) : value);

export function subtractInts(left: Int, right: Int): Int {
  if (typeof left === "number" && typeof right === "number" && Number.isSafeInteger(left - right)) return left - right;
  return normalizeInt(linear(BigInt(left) - BigInt(right)));
}

export function multiplyInts(left: Int, right: Int): Int {
  if (typeof left !== "number" || typeof right !== "number") return normalizeInt(product(BigInt(left), BigInt(right)));
  return Number.isSafeInteger(left * right) ? left * right + 0 : BigInt(left) * BigInt(right);
}

export function divideInts(left: Int, right: Int): [quotient: Int, remainder: Int] {
  if (right === 0) throw divisionByZero();
  if (typeof left === "number" && typeof right === "number") {
    return [Math.floor(left / right) + 0, remainderOfInts(left, right)];
  }
  const [quotient, rest] = floorDivision(BigInt(left), BigInt(right));
  return [normalizeInt(quotient), normalizeInt(rest)];
}

export function remainderOfInts(left: Int, right: Int): Int {
  if (right === 0) throw divisionByZero();
  if (typeof left === "number" && typeof right === "number") return smallRemainder(left, right) + 0;
  const dividend = BigInt(left);
  const divisor = BigInt(right);
  const rest = dividing(dividend, divisor, () => dividend % divisor);
  return normalizeInt(rest !== 0n && rest < 0n !== divisor < 0n ? rest + divisor : rest);
}

/** The float nearest to the exact quotient, which may be infinite. The divisor must not be zero. */
export function nearestFloat(left: bigint, right: bigint): number {
  const dividend = absolute(left);
  const divisor = absolute(right);
  const sign = left < 0n !== right < 0n ? -1 : 1;
  const apart = bitLength(dividend) - bitLength(divisor);
  if (apart > 1025) return sign * Number.POSITIVE_INFINITY;
  const scaled = (shift: number): [bigint, bigint] =>
    shift < 0 ? [dividend << BigInt(-shift), divisor] : [dividend, divisor << BigInt(shift)];
  const [top, bottom] = scaled(apart);
  // The weight of the last of the 53 bits, or of as many as a subnormal number has.
  const unit = Math.max(apart - (top >= bottom ? 52 : 53), -1074);
  return sign * Number(nearestQuotient(...scaled(unit))) * 2 ** unit;
}

export function trueDivideInts(left: Int, right: Int): number {
  if (right === 0) throw divisionByZero();
  if (typeof left === "number" && typeof right === "number") return left / right;
  const quotient = nearestFloat(BigInt(left), BigInt(right));
  if (!Number.isFinite(quotient)) throw overflowError("integer division result too large for a float");
  return quotient;
}

/** The exponent must not be negative. */
export function raiseInt(base: Int, exponent: Int): Int {
  if (typeof base === "number" && exponent <= 53) {
    let result = 1;
    for (let count = 0; count < exponent; count++) result *= base;
    if (Number.isSafeInteger(result)) return result + 0;
  }
  if (exponent > MOST_BITS && (base > 1 || base < -1)) reserveBits(Number(exponent));
  return normalizeInt(raised(BigInt(base), BigInt(exponent)));
}

export function modularPower(base: Int, exponent: Int, modulus: Int): Int {
  if (modulus === 0) throw valueError("pow() 3rd argument cannot be 0");
  const size = absoluteInt(modulus);
  const factor = exponent < 0 ? modularInverse(base, size) : remainderOfInts(base, size);
  let result: Int = 1;
  charge(bitLength(exponent));
  for (const bit of absoluteInt(exponent).toString(2)) {
    spend(1);
    result = remainderOfInts(multiplyInts(result, result), size);
    if (bit === "1") result = remainderOfInts(multiplyInts(result, factor), size);
  }
  return remainderOfInts(result, modulus);
}

function modularInverse(value: Int, modulus: Int): Int {
  let [rest, nextRest] = [modulus, remainderOfInts(value, modulus)];
  let [factor, nextFactor]: Int[] = [0, 1];
  while (nextRest !== 0) {
    const [quotient, remainder] = divideInts(rest, nextRest);
    [rest, nextRest] = [nextRest, remainder];
    [factor, nextFactor] = [nextFactor, subtractInts(factor, multiplyInts(quotient, nextFactor))];
  }
  if (rest !== 1) throw valueError("base is not invertible for the given modulus");
  return remainderOfInts(factor, modulus);
}

export function greatestCommonDivisor(left: Int, right: Int): Int {
  let divisor = left;
  let rest = right;
  while (rest !== 0) {
    spend(1);
    const next = remainderOfInts(divisor, rest);
    divisor = rest;
    rest = next;
  }
  return absoluteInt(divisor);
}

export function shiftLeft(value: Int, count: Int): Int {
  if (count < 0) throw valueError("negative shift count");
  if (value === 0) return 0;
  if (typeof value === "number" && count <= 53) return multiplyInts(value, raiseInt(2, count));
  if (count >= 2 ** 66) throw overflowError("too many digits in integer");
  reserveBits(Number(count));
  return normalizeInt(linear(BigInt(value) << BigInt(count)));
}

export function shiftRight(value: Int, count: Int): Int {
  if (count < 0) throw valueError("negative shift count");
  if (typeof value === "number") return Math.floor(value / 2 ** Math.min(Number(count), 54)) + 0;
  return normalizeInt(linear(value >> BigInt(count > MOST_BITS ? MOST_BITS : count)));
}

const WORD = 2 ** 32;

/** A bitwise operator, from its forms for 32 bits and for a `bigint`. A safe integer is done in two halves. */
const bitwise =
  (small: (left: number, right: number) => number, large: (left: bigint, right: bigint) => bigint) =>
  (left: Int, right: Int): Int => {
    if (typeof left === "number" && typeof right === "number") {
      const result = small(Math.floor(left / WORD), Math.floor(right / WORD)) * WORD + (small(left, right) >>> 0);
      if (Number.isSafeInteger(result)) return result;
    }
    return normalizeInt(linear(large(BigInt(left), BigInt(right))));
  };

export const andInts = bitwise(
  (left, right) => left & right,
  (left, right) => left & right,
);
export const orInts = bitwise(
  (left, right) => left | right,
  (left, right) => left | right,
);
export const xorInts = bitwise(
  (left, right) => left ^ right,
  (left, right) => left ^ right,
);

export function roundInt(value: Int, digits: Int): Int {
  if (digits >= 0) return value;
  if (-digits > bitLength(value)) return 0;
  const unit = raised(10n, BigInt(-digits));
  return normalizeInt(product(nearestQuotient(BigInt(value), unit), unit));
}
