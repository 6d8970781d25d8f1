import { callBound, callSpecial, isAnswer } from "./call.js";
import { compareText } from "./code-points.js";
import { isTrue } from "./conversions.js";
import { typeError } from "./errors.js";
import { now, type Outcome, type Step, step, then } from "./pause.js";
import { PyTuple, tupleType } from "./sequences.js";
import { NotImplemented, PyFloat, typeName, typeOf, type Value } from "./value.js";
import { exertOn, spend } from "./vm.js";

export type Comparison = "==" | "!=" | "<" | "<=" | ">" | ">=";

export const comparisonMethods = {
  "==": "__eq__",
  "!=": "__ne__",
  "<": "__lt__",
  "<=": "__le__",
  ">": "__gt__",
  ">=": "__ge__",
} as const;

const MIRRORED = { "==": "==", "!=": "!=", "<": ">", "<=": ">=", ">": "<", ">=": "<=" } as const;

/** Compares two numbers exactly, whatever their kinds. For any other order, pass its sign and zero. */
export function compareNumbers(comparison: Comparison, left: number | bigint, right: number | bigint): boolean {
  switch (comparison) {
    case "<":
      return left < right;
    case ">":
      return left > right;
    case "<=":
      return left <= right;
    case ">=":
      return left >= right;
    case "==":
      return left <= right && left >= right;
    case "!=":
      return !(left <= right && left >= right);
  }
}

/** The plus tells V8 that it is a number, without which it would box the float beside it. */
function compareFloats(comparison: Comparison, left: number | PyFloat, right: number | PyFloat): boolean {
  const first = typeof left === "number" ? +left : left.value;
  const second = typeof right === "number" ? +right : right.value;
  return compareNumbers(comparison, first, second);
}

/** V8 is slow to read a property whose name varies, so the commonest are spelt out. */
function methodFor(comparison: Comparison): string {
  if (comparison === "==") return "__eq__";
  if (comparison === "<") return "__lt__";
  return comparison === ">" ? "__gt__" : comparisonMethods[comparison];
}

/** `left < right` and the rest, with whatever value the operands' methods give. */
export function compare(comparison: Comparison, left: Value, right: Value): Outcome {
  if (typeof left === "string" && typeof right === "string") {
    exertOn(left);
    if (comparison === "==") return left === right;
    return comparison === "!=" ? left !== right : compareNumbers(comparison, compareText(left, right), 0);
  }
  if (typeof left === "number" || left instanceof PyFloat) {
    if (typeof right === "number" || right instanceof PyFloat) return compareFloats(comparison, left, right);
  }
  if ((comparison === "==" || comparison === "!=") && isPlainKey(left) && isPlainKey(right)) {
    return (left === right) === (comparison === "==");
  }
  if (isPlainTuple(left) && isPlainTuple(right)) return compareItems(comparison, left.items, right.items);
  if (typeOf(left) !== typeOf(right)) return ask(NotImplemented, [comparison, left, right, 0]);
  const answer = callSpecial(left, methodFor(comparison), right);
  return isAnswer(answer)
    ? answer
    : then(answer === undefined ? NotImplemented : answer, askNext, [comparison, left, right, 1]);
}

export const isPlainTuple = (value: Value): value is PyTuple => value instanceof PyTuple && value.type === tupleType;

type Asking = [comparison: Comparison, left: Value, right: Value, asked: number];

/** Asks each operand in turn until one answers. A subclass on the right is asked first. */
function ask(answer: Value, [comparison, left, right, asked]: Asking): Outcome {
  if (answer !== NotImplemented) return answer;
  const leftType = typeOf(left);
  const rightType = typeOf(right);
  if (asked === 2) {
    if (comparison === "==" || comparison === "!=") return (left === right) === (comparison === "==");
    throw typeError(`'${comparison}' not supported between instances of '${typeName(left)}' and '${typeName(right)}'`);
  }
  const isRightsTurn = (leftType !== rightType && rightType.isSubtypeOf(leftType)) === (asked === 0);
  const method = isRightsTurn
    ? rightType.lookup(comparisonMethods[MIRRORED[comparison]])
    : leftType.lookup(comparisonMethods[comparison]);
  const next: Asking = [comparison, left, right, asked + 1];
  if (method === undefined) return ask(NotImplemented, next);
  return then(isRightsTurn ? callBound(method, right, [left]) : callBound(method, left, [right]), askNext, next);
}
const askNext: Step<Value, Asking, Value> = step("compare.ask", ask);

function holds(outcome: Outcome): boolean {
  const result = now(outcome);
  return typeof result === "boolean" ? result : isTrue(result);
}

/** Equality as containers see it: an object equals itself without being asked. */
export function equals(left: Value, right: Value): boolean {
  if (typeof left === "number" && typeof right === "number") return left === right;
  if (typeof left === "string") exertOn(left);
  if (left === right) return true;
  if (isPlainKey(left) && isPlainKey(right)) return false;
  if (isPlainTuple(left) && isPlainTuple(right)) return holds(compareItems("==", left.items, right.items));
  return holds(compare("==", left, right));
}

/** Whether a value is a `str`, an `int` or `None`: two of those are equal exactly when JavaScript says so. */
export const isPlainKey = (value: Value): boolean =>
  typeof value === "string" || typeof value === "number" || value === null || typeof value === "bigint";

export function isLess(left: Value, right: Value): boolean {
  if (typeof left === "number" && typeof right === "number") return left < right;
  if (typeof left === "string" && typeof right === "string") return compareText(left, right) < 0;
  return holds(compare("<", left, right));
}

/** Compares two sequences by their first differing items. */
export function compareItems(comparison: Comparison, left: readonly Value[], right: readonly Value[]): Outcome {
  spend(1 + (left.length >> 2));
  for (let index = 0; index < left.length && index < right.length; index++) {
    if (equals(left[index], right[index])) continue;
    if (comparison === "==" || comparison === "!=") return comparison === "!=";
    // An `__eq__` may have shortened either list.
    if (index < left.length && index < right.length) return compare(comparison, left[index], right[index]);
  }
  return compareNumbers(comparison, left.length, right.length);
}
