/** The binary operators, each with the cases that need no method call: safe integers, floats and joining text. */
import { noteJoined } from "./code-points.js";
import { binaryOperation, inPlaceOperation, type Operator } from "./operators.js";
import type { Outcome } from "./pause.js";
import { PyFloat, type Value } from "./value.js";
import { charge, chargeUnbuilt, LONG_TEXT } from "./vm.js";

/** `left op right`. */
export const calculate = (operator: Operator, left: Value, right: Value): Outcome =>
  plainResult(operator, left, right) ?? binaryOperation(operator, left, right);

/** `left op= right`, without the assignment. Numbers and text have no methods of their own for that. */
export const calculateInPlace = (operator: Operator, left: Value, right: Value): Outcome =>
  plainResult(operator, left, right) ?? inPlaceOperation(operator, left, right);

export const add = (left: Value, right: Value): Outcome => calculate("+", left, right);
export const multiply = (left: Value, right: Value): Outcome => calculate("*", left, right);

/** Gives nothing where the operands' methods must be asked. It is kept small, so that V8 inlines it. */
export function plainResult(operator: Operator, left: Value, right: Value): number | string | PyFloat | undefined {
  if (typeof left !== "number" || typeof right !== "number") return otherResult(operator, left, right);
  let result: number;
  if (operator === "+") result = left + right;
  else if (operator === "-") result = left - right;
  // Adding zero turns JavaScript's -0 into 0.
  else if (operator === "*") result = left * right + 0;
  // The general remainder is that of floats, which V8 leaves to a C function.
  else if (operator === "%" && isInt32(left) && isInt32(right) && left >= 0 && right > 0)
    return ((left | 0) % (right | 0)) | 0;
  else return integerResult(operator, left, right);
  return Math.abs(result) <= Number.MAX_SAFE_INTEGER ? result : undefined;
}

const isInt32 = (value: number): boolean => (value | 0) === value;

function integerResult(operator: Operator, left: number, right: number): number | PyFloat | undefined {
  switch (operator) {
    case "/":
      return right === 0 ? undefined : new PyFloat(left / right);
    case "//":
      // A quotient of safe integers is never so close to an integer that it rounds to it.
      return right === 0 ? undefined : Math.floor(left / right) + 0;
    case "%": {
      if (right === 0) return undefined;
      // JavaScript signs a remainder like the dividend; Python signs it like the divisor.
      const rest = left % right;
      return rest !== 0 && rest < 0 !== right < 0 ? rest + right : rest + 0;
    }
    case "**":
      return right === 2 && Number.isSafeInteger(left * left) ? left * left : undefined;
    default:
      return isInt32(left) && isInt32(right) ? bitwiseResult(operator, left, right) : undefined;
  }
}

function bitwiseResult(operator: Operator, left: number, right: number): number | undefined {
  if (operator === "&") return left & right;
  if (operator === "|") return left | right;
  if (operator === "^") return left ^ right;
  if (operator === "<<" && right >= 0 && right < 22) return left * (1 << right);
  return operator === ">>" && right >= 0 && right < 32 ? left >> right : undefined;
}

/** The floats are all in one function, since one that passes through a call is first put on the heap. */
function otherResult(operator: Operator, left: Value, right: Value): string | PyFloat | undefined {
  if (typeof left === "string")
    return operator === "+" && typeof right === "string" ? concatenate(left, right) : undefined;
  const first = typeof left === "number" ? left : left instanceof PyFloat ? left.value : Number.NaN;
  const second = typeof right === "number" ? right : right instanceof PyFloat ? right.value : Number.NaN;
  let result = Number.NaN;
  if (operator === "*") result = first * second;
  else if (operator === "+") result = first + second;
  else if (operator === "-") result = first - second;
  else if (operator === "/" && second !== 0) result = first / second;
  // Squares are most of the powers in scripts, and a product is exact where `Math.pow` may not be.
  else if (operator === "**" && second === 2 && Math.abs(first) < 1e150) result = first * first;
  // NaN stands for every other kind of operand, and takes the general path with them.
  return Number.isNaN(result) ? undefined : new PyFloat(result);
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
