/** The binary operators, each with the cases that need no method call: safe integers, floats and joining text. */

import { noteJoined } from "./code-points.js";
import { binaryOperation, inPlaceOperation, type Operator } from "./operators.js";
import type { Outcome } from "./pause.js";
import { type Int, isInt, normalizeInt, PyFloat, type Value } from "./value.js";
import { charge, chargeUnbuilt, LONG_TEXT } from "./vm.js";
import { isModest, toBigInt } from "./wide-integers.js";

/** V8 tells small numbers apart more quickly than strings, so the fast paths know an operator by its place here. */
const OPERATIONS: readonly Operator[] = ["+", "-", "*", "/", "%", "//", "**", "&", "|", "^", "<<", ">>"];
export const operationOf = (operator: Operator): number => OPERATIONS.indexOf(operator);

const ADD = operationOf("+");
const SUBTRACT = operationOf("-");
const MULTIPLY = operationOf("*");
const DIVIDE = operationOf("/");
const REMAINDER = operationOf("%");
const QUOTIENT = operationOf("//");
const POWER = operationOf("**");
const AND = operationOf("&");
const OR = operationOf("|");
const XOR = operationOf("^");
const LEFT = operationOf("<<");
const RIGHT = operationOf(">>");

/** `left op right`. */
export const calculate = (operator: Operator, left: Value, right: Value): Outcome =>
  plainResult(operationOf(operator), left, right) ?? binaryOperation(operator, left, right);

/** `left op= right`, without the assignment. Numbers and text have no methods of their own for that. */
export const calculateInPlace = (operator: Operator, left: Value, right: Value): Outcome =>
  plainResult(operationOf(operator), left, right) ?? inPlaceOperation(operator, left, right);

export const add = (left: Value, right: Value): Outcome =>
  plainResult(ADD, left, right) ?? binaryOperation("+", left, right);
export const multiply = (left: Value, right: Value): Outcome =>
  plainResult(MULTIPLY, left, right) ?? binaryOperation("*", left, right);

/** Gives nothing where the operands' methods must be asked. It is kept small, so that V8 inlines it. */
export function plainResult(operation: number, left: Value, right: Value): number | string | PyFloat | undefined {
  if (typeof left !== "number" || typeof right !== "number") return otherResult(operation, left, right);
  // The processor's own integers are several times quicker than the floats that JavaScript would use.
  const first = left | 0;
  const second = right | 0;
  if (first === left && second === right) {
    if (operation === ADD) {
      const sum = (first + second) | 0;
      if (((first ^ sum) & (second ^ sum)) >= 0) return sum;
    } else if (operation === SUBTRACT) {
      const difference = (first - second) | 0;
      if (((first ^ second) & (first ^ difference)) >= 0) return difference;
    } else if (operation === MULTIPLY) {
      if ((first | second) >> 15 === 0) return Math.imul(first, second);
    } else if (operation === REMAINDER && first >= 0 && second > 0) {
      return (first % second) | 0;
    }
  }
  return integerResult(operation, left, right);
}

const isInt32 = (value: number): boolean => (value | 0) === value;

function integerResult(operation: number, left: number, right: number): number | PyFloat | undefined {
  let result = Number.POSITIVE_INFINITY;
  if (operation === ADD) result = left + right;
  else if (operation === SUBTRACT) result = left - right;
  else if (operation === MULTIPLY) result = left * right;
  else if (operation === DIVIDE) return right === 0 ? undefined : new PyFloat(left / right);
  // A quotient of safe integers is never so close to an integer that it rounds to it.
  else if (operation === QUOTIENT) result = Math.floor(left / right);
  else if (operation === REMAINDER) result = remainder(left, right);
  else if (operation === POWER) result = right === 2 ? left * left : result;
  else return bitwiseResult(operation, left, right);
  // Adding zero turns JavaScript's -0 into 0. Dividing by zero fails the test too.
  return Math.abs(result) <= Number.MAX_SAFE_INTEGER ? result + 0 : undefined;
}

function remainder(left: number, right: number): number {
  // The product is exact here, and V8 leaves the remainder of floats to a C function.
  if (left >= 0 && right > 0) return left - Math.floor(left / right) * right;
  // JavaScript signs a remainder like the dividend; Python signs it like the divisor.
  const rest = left % right;
  return rest !== 0 && rest < 0 !== right < 0 ? rest + right : rest;
}

function bitwiseResult(operation: number, left: number, right: number): number | undefined {
  if (operation === AND && right >= 0 && right <= 0xffffffff) return (left & right) >>> 0;
  if (!isInt32(left) || !isInt32(right)) return undefined;
  if (operation === AND) return left & right;
  if (operation === OR) return left | right;
  if (operation === XOR) return left ^ right;
  if (operation === LEFT && right >= 0 && right < 22) return left * (1 << right);
  return operation === RIGHT && right >= 0 && right < 32 ? left >> right : undefined;
}

/** The next thing to try after `plainResult`, for integers that pass the safe range but not by much. */
export function wideResult(operation: number, left: Value, right: Value): Int | undefined {
  if (!isInt(left) || !isInt(right)) return undefined;
  const first = toBigInt(left);
  const second = toBigInt(right);
  if (!isModest(first) || !isModest(second)) return undefined;
  if (operation === ADD) return normalizeInt(first + second);
  if (operation === SUBTRACT) return normalizeInt(first - second);
  if (operation === MULTIPLY) return normalizeInt(first * second);
  if (operation === AND) return normalizeInt(first & second);
  if (operation === XOR) return normalizeInt(first ^ second);
  if (operation === OR) return normalizeInt(first | second);
  return operation === REMAINDER && first >= 0n && second > 0n ? normalizeInt(first % second) : undefined;
}

/** The result for two integer literals, where that is sure to be small and to raise nothing. */
export function foldedResult(operation: number, left: Value, right: Value): Value | undefined {
  if (!isInt(left) || !isInt(right)) return undefined;
  const isPowerOfTwo = (operation === POWER && left === 2) || (operation === LEFT && left === 1);
  if (isPowerOfTwo && right >= 0 && right <= 128) return normalizeInt(1n << toBigInt(right));
  return plainResult(operation, left, right) ?? wideResult(operation, left, right);
}

/** The floats are all in one function, since one that passes through a call is first put on the heap. */
function otherResult(operation: number, left: Value, right: Value): string | PyFloat | undefined {
  let first: number;
  let second: number;
  // The plus tells V8 that it is a number, without which it would box the float beside it.
  if (left instanceof PyFloat) first = left.value;
  else if (typeof left === "number") first = +left;
  else
    return operation === ADD && typeof left === "string" && typeof right === "string"
      ? concatenate(left, right)
      : undefined;
  if (right instanceof PyFloat) second = right.value;
  else if (typeof right === "number") second = +right;
  else return undefined;
  let result: number;
  if (operation === MULTIPLY) result = first * second;
  else if (operation === ADD) result = first + second;
  else if (operation === SUBTRACT) result = first - second;
  else if (operation === DIVIDE && second !== 0) result = first / second;
  // Squares are most of the powers in scripts, and a product is exact where `Math.pow` may not be.
  else if (operation === POWER && second === 2 && Math.abs(first) < 1e150) result = first * first;
  else return undefined;
  return new PyFloat(result);
}

/** V8 joins strings without copying them, so a long one that grows piece by piece is charged only for the pieces. */
export function concatenate(left: string, right: string): string {
  charge(32 + Math.min(left.length, right.length));
  const text = left + right;
  if (text.length > LONG_TEXT) {
    chargeUnbuilt(text.length);
    noteJoined(left, right, text);
  }
  return text;
}
