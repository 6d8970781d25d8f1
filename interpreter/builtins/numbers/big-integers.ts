/** The sizes of integers, and the accounting that keeps work on huge ones within a run's limits. */

import { exceptions, PyException } from "../../objects/exception.js";
import type { Int } from "../../objects/value.js";
import { charge, spend, vm } from "../../objects/vm.js";
import { isModest } from "../../objects/wide-integers.js";

/** Products of machine words that are sure to take no more than a few milliseconds. */
const BRIEF_WORK = 2 ** 22;

/** The most bits that V8 gives a `bigint`. */
export const MOST_BITS = 2 ** 30;

/** Accounts for an integer that is about to be made. */
export function reserveBits(count: number): void {
  charge(Math.ceil(count / 8));
  if (count > MOST_BITS) throw new PyException(exceptions.MemoryError, []);
}

export const absolute = (value: bigint): bigint => (value < 0n ? -value : value);

export function bitLength(value: Int): number {
  if (typeof value === "number") {
    const size = Math.abs(value);
    return size < 2 ** 32 ? 32 - Math.clz32(size) : 64 - Math.clz32(size / 2 ** 32);
  }
  const digits = absolute(value).toString(32);
  spend(digits.length >> 5);
  return 5 * (digits.length - 1) + bitLength(Number.parseInt(digits[0], 32));
}

/** The 64-bit words that a value takes, or up to twice as many: much quicker to find than the exact number. */
export function roughWords(value: bigint): number {
  let words = 2;
  while (BigInt.asIntN(64 * words, value) !== value) words *= 2;
  return words;
}

/** Runs an operation whose result takes about `words`, and which multiplies at most `work` pairs of words. */
export function accounted<T>(words: number, work: number, operation: () => T): T {
  charge(8 * words);
  spend(Math.min(work, BRIEF_WORK) >> 5);
  return work > BRIEF_WORK ? vm.host.guard(operation) : operation();
}

/** The result of an operation that takes one pass over its operands. */
export function linear(result: bigint): bigint {
  if (isModest(result)) return result;
  const words = roughWords(result);
  charge(8 * words);
  spend(words >> 4);
  return result;
}

export function product(left: bigint, right: bigint): bigint {
  if (isModest(left) && isModest(right)) return left * right;
  const leftWords = roughWords(left);
  const rightWords = roughWords(right);
  return accounted(leftWords + rightWords, leftWords * rightWords, () => left * right);
}

/** Runs a division of one operand by the other. */
export function dividing<T>(left: bigint, right: bigint, operation: () => T): T {
  if (isModest(left)) return operation();
  const words = roughWords(left);
  return accounted(words, words * roughWords(right), operation);
}

export function raised(base: bigint, exponent: bigint): bigint {
  if (exponent < 256n && isModest(base)) return linear(base ** exponent);
  const size = absolute(base);
  if (size <= 1n) return exponent === 0n ? 1n : exponent % 2n === 0n ? size : base;
  const bitsEach = Math.min(Math.log2(Number(size)), bitLength(size));
  const words = Math.ceil((bitsEach * Number(exponent)) / 64);
  return accounted(words, words * words, () => base ** exponent);
}

/** Division that rounds down, where JavaScript's rounds towards zero. */
export function floorDivision(left: bigint, right: bigint): [quotient: bigint, remainder: bigint] {
  return dividing(left, right, () => {
    const quotient = left / right;
    const rest = left - quotient * right;
    return rest !== 0n && rest < 0n !== right < 0n ? [quotient - 1n, rest + right] : [quotient, rest];
  });
}

/** The integer nearest to a quotient, or the even one of two. The divisor must be positive. */
export function nearestQuotient(dividend: bigint, divisor: bigint): bigint {
  const [quotient, rest] = floorDivision(dividend, divisor);
  const excess = 2n * rest - divisor;
  return excess > 0n || (excess === 0n && quotient % 2n !== 0n) ? quotient + 1n : quotient;
}

/** The largest integer whose square is no more than `value`. */
export function squareRoot(value: bigint): bigint {
  if (value < 2n ** 52n) return BigInt(Math.floor(Math.sqrt(Number(value))));
  // The root of the upper half is right to half of the digits, and each step of Newton's method doubles that.
  const shift = BigInt(bitLength(value) >> 2);
  let root = (squareRoot(value >> (2n * shift)) + 1n) << shift;
  for (;;) {
    const better = (root + dividing(value, root, () => value / root)) >> 1n;
    if (better >= root) return root;
    root = better;
  }
}
