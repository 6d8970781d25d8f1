/** Operators by way of special methods. `arithmetic.ts` has the same operators with fast paths in front. */

import { callBound, callSpecial, isAnswer } from "./call.js";
import { typeError } from "./errors.js";
import type { PyException } from "./exception.js";
import { interned } from "./interning.js";
import { type Outcome, raise, type Step, step, then } from "./pause.js";
import { rememberedText } from "./remembered-text.js";
import { NotImplemented, type PyType, typeName, typeOf, type Value } from "./value.js";

const methods = (stem: string) => ({
  forward: interned(`__${stem}__`),
  reflected: interned(`__r${stem}__`),
  inPlace: interned(`__i${stem}__`),
});

export const operatorMethods = {
  "+": methods("add"),
  "-": methods("sub"),
  "*": methods("mul"),
  "@": methods("matmul"),
  "/": methods("truediv"),
  "//": methods("floordiv"),
  "%": methods("mod"),
  "**": methods("pow"),
  "<<": methods("lshift"),
  ">>": methods("rshift"),
  "&": methods("and"),
  "|": methods("or"),
  "^": methods("xor"),
  "divmod()": methods("divmod"),
};

export type Operator = keyof typeof operatorMethods;

type Turn = "inPlace" | "first" | "second" | "none";
type Asking = [operator: Operator, left: Value, right: Value, isInPlace: boolean, turn: Turn];
const NEXT_TURN = { inPlace: "first", first: "second", second: "none" } as const;

/** `left op right`. A native method that does not take the other operand gives `NotImplemented`. */
export function binaryOperation(operator: Operator, left: Value, right: Value): Outcome {
  const leftType = typeOf(left);
  const rightType = typeOf(right);
  if (leftType !== rightType && rightType.isSubtypeOf(leftType))
    return ask(NotImplemented, [operator, left, right, false, "first"]);
  const answer = callSpecial(left, operatorMethods[operator].forward, right);
  return isAnswer(answer)
    ? answer
    : then(answer === undefined ? NotImplemented : answer, askNext, [operator, left, right, false, "second"]);
}

/** `left op= right`, without the assignment. */
export const inPlaceOperation = (operator: Operator, left: Value, right: Value): Outcome =>
  ask(NotImplemented, [operator, left, right, true, "inPlace"]);

/** Asks each operand in turn until one answers. A subclass on the right with a method of its own is asked first. */
function ask(answer: Value, [operator, left, right, isInPlace, turn]: Asking): Outcome {
  if (answer !== NotImplemented) return answer;
  if (turn === "none") return retryAsText(operator, left, right, isInPlace);
  const { forward, reflected, inPlace } = operatorMethods[operator];
  const leftType = typeOf(left);
  const rightType = typeOf(right);
  const next: Asking = [operator, left, right, isInPlace, NEXT_TURN[turn]];
  const rightGoesFirst = rightType.isSubtypeOf(leftType) && rightType.overrides(reflected, leftType);
  if (turn !== "inPlace" && rightGoesFirst === (turn === "first")) {
    const method = leftType === rightType ? undefined : rightType.lookup(reflected);
    return then(method === undefined ? NotImplemented : callBound(method, right, [left]), askNext, next);
  }
  const method = leftType.lookup(turn === "inPlace" ? inPlace : forward);
  return then(method === undefined ? NotImplemented : callBound(method, left, [right]), askNext, next);
}
const askNext: Step<Value, Asking, Value> = step("operator.ask", ask);

function retryAsText(operator: Operator, left: Value, right: Value, isInPlace: boolean): Outcome {
  if (operator === "+") {
    const leftText = rememberedText(left) ?? left;
    const rightText = rememberedText(right) ?? right;
    if (typeof leftText === "string" && typeof rightText === "string") {
      return binaryOperation(operator, leftText, rightText);
    }
  }
  return raise(unsupportedOperands(operator, left, right, isInPlace));
}

const SEQUENCES = ["str", "list", "tuple", "bytes", "bytearray", "collections.deque"];

/** The builtin sequence that a value's class derives from. */
const sequenceBase = (value: Value): PyType | undefined =>
  typeOf(value).mro.find((type) => type.isBuiltin && SEQUENCES.includes(type.name));

function unsupportedOperands(operator: Operator, left: Value, right: Value, isInPlace: boolean): PyException {
  const sequence = sequenceBase(left)?.qualifiedName;
  if (operator === "+" && sequence !== undefined) {
    if (sequence.startsWith("byte")) return typeError(`can't concat ${typeName(right)} to ${typeName(left)}`);
    return typeError(`can only concatenate ${sequence} (not "${typeName(right)}") to ${sequence}`);
  }
  if (operator === "*" && (sequence !== undefined || sequenceBase(right) !== undefined)) {
    return typeError(`can't multiply sequence by non-int of type '${typeName(sequence === undefined ? left : right)}'`);
  }
  const symbol = isInPlace ? `${operator}=` : operator === "**" ? "** or pow()" : operator;
  return typeError(`unsupported operand type(s) for ${symbol}: '${typeName(left)}' and '${typeName(right)}'`);
}

const UNARY_METHODS = { "-": "__neg__", "+": "__pos__", "~": "__invert__" } as const;

export function unaryOperation(operator: keyof typeof UNARY_METHODS, operand: Value): Outcome {
  const result = callSpecial(operand, UNARY_METHODS[operator]);
  if (result === undefined) throw typeError(`bad operand type for unary ${operator}: '${typeName(operand)}'`);
  return result;
}
