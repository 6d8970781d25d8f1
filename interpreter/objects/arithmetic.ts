/** The binary operators, each with the cases that need no method call: safe integers, floats and joining text. */

import { noteJoined } from "./code-points.js";
import { binaryOperation, inPlaceOperation, type Operator } from "./operators.js";
import type { Outcome } from "./pause.js";
import { type Int, isInt, normalizeInt, PyFloat, type Value } from "./value.js";
import { charge, chargeUnbuilt, LONG_TEXT } from "./vm.js";
import { isModest, toBigInt } from "./wide-integers.js";

/** The operators that have fast paths. V8 tells small numbers apart more quickly than strings. */
export enum Operation {
  Add,
  Subtract,
  Multiply,
  Divide,
  Remainder,
  Quotient,
  Power,
  And,
  Or,
  Xor,
  ShiftLeft,
  ShiftRight,
  Other,
}

const OPERATIONS = new Map<Operator, Operation>([
  ["+", Operation.Add],
  ["-", Operation.Subtract],
  ["*", Operation.Multiply],
  ["/", Operation.Divide],
  ["%", Operation.Remainder],
  ["//", Operation.Quotient],
  ["**", Operation.Power],
  ["&", Operation.And],
  ["|", Operation.Or],
  ["^", Operation.Xor],
  ["<<", Operation.ShiftLeft],
  [">>", Operation.ShiftRight],
]);

export const operationOf = (operator: Operator): Operation => OPERATIONS.get(operator) ?? Operation.Other;

/** `left op right`. */
export const calculate = (operator: Operator, left: Value, right: Value): Outcome =>
  plainResult(operationOf(operator), left, right) ?? binaryOperation(operator, left, right);

/** `left op= right`, without the assignment. Numbers and text have no methods of their own for that. */
export const calculateInPlace = (operator: Operator, left: Value, right: Value): Outcome =>
  plainResult(operationOf(operator), left, right) ?? inPlaceOperation(operator, left, right);

export const add = (left: Value, right: Value): Outcome =>
  plainResult(Operation.Add, left, right) ?? binaryOperation("+", left, right);
export const multiply = (left: Value, right: Value): Outcome =>
  plainResult(Operation.Multiply, left, right) ?? binaryOperation("*", left, right);

/** Gives nothing where the operands' methods must be asked. It is kept small, so that V8 inlines it. */
export function plainResult(operation: Operation, left: Value, right: Value): number | string | PyFloat | undefined {
  if (typeof left !== "number" || typeof right !== "number") return otherResult(operation, left, right);
  // The processor's own integers are several times quicker than the floats that JavaScript would use.
  const first = left | 0;
  const second = right | 0;
  if (first === left && second === right) {
    if (operation === Operation.Add) {
      const sum = (first + second) | 0;
      if (((first ^ sum) & (second ^ sum)) >= 0) return sum;
    } else if (operation === Operation.Subtract) {
      const difference = (first - second) | 0;
      if (((first ^ second) & (first ^ difference)) >= 0) return difference;
    } else if (operation === Operation.Multiply) {
      if ((first | second) >> 15 === 0) return Math.imul(first, second);
    } else if (operation === Operation.Remainder && first >= 0 && second > 0) {
      return (first % second) | 0;
    }
  }
  return integerResult(operation, left, right);
}

const isInt32 = (value: number): boolean => (value | 0) === value;

function integerResult(operation: Operation, left: number, right: number): number | PyFloat | undefined {
  let result = Number.POSITIVE_INFINITY;
  if (operation === Operation.Add) result = left + right;
  else if (operation === Operation.Subtract) result = left - right;
  else if (operation === Operation.Multiply) result = left * right;
  else if (operation === Operation.Divide) return right === 0 ? undefined : new PyFloat(left / right);
  // A quotient of safe integers is never so close to an integer that it rounds to it.
  else if (operation === Operation.Quotient) result = Math.floor(left / right);
  else if (operation === Operation.Remainder) result = smallRemainder(left, right);
  else if (operation === Operation.Power) result = right === 2 ? left * left : result;
  else return bitwiseResult(operation, left, right);
  // Adding zero turns JavaScript's -0 into 0. Dividing by zero fails the test too.
  return Math.abs(result) <= Number.MAX_SAFE_INTEGER ? result + 0 : undefined;
}

export function smallRemainder(left: number, right: number): number {
  // The product is exact here, and V8 leaves the remainder of floats to a C function.
  if (left >= 0 && right > 0) return left - Math.floor(left / right) * right;
  // JavaScript signs a remainder like the dividend; Python signs it like the divisor.
  const rest = left % right;
  return rest !== 0 && rest < 0 !== right < 0 ? rest + right : rest;
}

function bitwiseResult(operation: Operation, left: number, right: number): number | undefined {
  if (operation === Operation.And && right >= 0 && right <= 0xffffffff) return (left & right) >>> 0;
  if (!isInt32(left) || !isInt32(right)) return undefined;
  if (operation === Operation.And) return left & right;
  if (operation === Operation.Or) return left | right;
  if (operation === Operation.Xor) return left ^ right;
  if (operation === Operation.ShiftLeft && right >= 0 && right < 22) return left * (1 << right);
  return operation === Operation.ShiftRight && right >= 0 && right < 32 ? left >> right : undefined;
}

/** The next thing to try after `plainResult`, for integers that pass the safe range but not by much. */
export function wideResult(operation: Operation, left: Value, right: Value): Int | undefined {
  if (!isInt(left) || !isInt(right)) return undefined;
  const first = toBigInt(left);
  const second = toBigInt(right);
  if (!isModest(first) || !isModest(second)) return undefined;
  if (operation === Operation.Add) return normalizeInt(first + second);
  if (operation === Operation.Subtract) return normalizeInt(first - second);
  if (operation === Operation.Multiply) return normalizeInt(first * second);
  if (operation === Operation.And) return normalizeInt(first & second);
  if (operation === Operation.Xor) return normalizeInt(first ^ second);
  if (operation === Operation.Or) return normalizeInt(first | second);
  return operation === Operation.Remainder && first >= 0n && second > 0n ? normalizeInt(first % second) : undefined;
}

/** The result for two integer literals, where that is sure to be small and to raise nothing. */
export function foldedResult(operation: Operation, left: Value, right: Value): Value | undefined {
  if (!isInt(left) || !isInt(right)) return undefined;
  const isPowerOfTwo =
    (operation === Operation.Power && left === 2) || (operation === Operation.ShiftLeft && left === 1);
  if (isPowerOfTwo && right >= 0 && right <= 128) return normalizeInt(1n << toBigInt(right));
  return plainResult(operation, left, right) ?? wideResult(operation, left, right);
}

/** The floats are all in one function, since one that passes through a call is first put on the heap. */
function otherResult(operation: Operation, left: Value, right: Value): string | PyFloat | undefined {
  let first: number;
  let second: number;
  // The plus tells V8 that it is a number, without which it would box the float beside it.
  if (left instanceof PyFloat) first = left.value;
  else if (typeof left === "number") first = +left;
  else
    return operation === Operation.Add && typeof left === "string" && typeof right === "string"
      ? concatenate(left, right)
      : undefined;
  if (right instanceof PyFloat) second = right.value;
  else if (typeof right === "number") second = +right;
  else return undefined;
  let result: number;
  if (operation === Operation.Multiply) result = first * second;
  else if (operation === Operation.Add) result = first + second;
  else if (operation === Operation.Subtract) result = first - second;
  else if (operation === Operation.Divide && second !== 0) result = first / second;
  // Squares are most of the powers in scripts, and a product is exact where `Math.pow` may not be.
  else if (operation === Operation.Power && second === 2 && Math.abs(first) < 1e150) result = first * first;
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
