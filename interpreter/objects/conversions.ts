/** The protocols that turn any value into a truth value, a length, a number or text. */

import { callSpecial } from "./call.js";
import { codePointLength } from "./code-points.js";
import { overflowError, typeError, valueError } from "./errors.js";
import { replaceEach } from "./long-text.js";
import { now, type Outcome, step, then } from "./pause.js";
import { plainItems } from "./sequences.js";
import { asInt, asString, type Int, PyFloat, typeName, typeOf, unbox, unwrapped, type Value } from "./value.js";

export function truth(value: Value): Outcome<boolean> {
  if (typeof value === "boolean") return value;
  if (typeof value !== "object") return Boolean(value);
  if (value === null) return false;
  const items = plainItems(value);
  if (items !== undefined) return items.length > 0;
  if (value.type.sizeOf !== undefined) return value.type.sizeOf(value) > 0;
  const answer = callSpecial(value, "__bool__");
  if (answer !== undefined) return then(answer, checkTruth, undefined);
  return value.type.lookup("__len__") === undefined ? true : then(length(value), isPositive, undefined);
}

export const isTrue = (value: Value): boolean => now(truth(value));

/** Gives the truth of its input. */
export const toTruth = step("truth", (value: Value, _: undefined) => truth(value));

const isPositive = step("truth.length", (size: number, _: undefined) => size > 0);

const checkTruth = step("truth.check", (answer: Value, _: undefined) => {
  if (typeof answer !== "boolean") throw typeError(`__bool__ should return bool, returned ${typeName(answer)}`);
  return answer;
});

export function length(value: Value): Outcome<number> {
  if (typeof value === "string") return codePointLength(value);
  const items = plainItems(value);
  if (items !== undefined) return items.length;
  const type = typeOf(value);
  if (type.sizeOf !== undefined) return type.sizeOf(value);
  const size = callSpecial(value, "__len__");
  if (typeof size === "number" && size >= 0) return size;
  if (size === undefined) throw typeError(`object of type '${typeName(value)}' has no len()`);
  return then(size, checkLength, undefined);
}

const checkLength = step("length.check", (answer: Value, _: undefined) => {
  const size = toIndex(answer);
  if (size < 0) throw valueError("__len__() should return >= 0");
  if (typeof size === "bigint") throw overflowError("cannot fit 'int' into an index-sized integer");
  return size;
});

/** The integer that a value is, or that its `__index__` gives. */
export function asIndex(value: Value): Int | undefined {
  const plain = asInt(value) ?? asInt(unwrapped(value));
  if (plain !== undefined) return plain;
  const answer = now(callSpecial(value, "__index__"));
  if (answer === undefined) return undefined;
  const index = asInt(answer);
  if (index === undefined) throw typeError(`__index__ returned non-int (type ${typeName(answer)})`);
  return index;
}

export function toIndex(value: Value): Int {
  const index = asIndex(value);
  if (index === undefined) throw typeError(`'${typeName(value)}' object cannot be interpreted as an integer`);
  return index;
}

export function intToFloat(value: Int): number {
  const converted = Number(value);
  if (!Number.isFinite(converted)) throw overflowError("int too large to convert to float");
  return converted;
}

/** The real number that a value is, or that its `__float__` or `__index__` gives. */
export function asReal(value: Value): number | undefined {
  if (typeof value === "number") return value;
  const plain = unbox(value);
  if (plain instanceof PyFloat) return plain.value;
  const inner = unwrapped(value);
  if (inner instanceof PyFloat) return inner.value;
  const answer = now(callSpecial(value, "__float__"));
  if (answer === undefined) {
    const index = asIndex(value);
    return index === undefined ? undefined : intToFloat(index);
  }
  const real = unbox(answer);
  if (real instanceof PyFloat) return real.value;
  throw typeError(`${typeName(value)}.__float__ returned non-float (type ${typeName(answer)})`);
}

const checkText = step("text.check", (answer: Value, method: string) => {
  const text = asString(answer);
  if (text !== undefined) return text;
  if (method === "__format__") throw typeError(`__format__ must return a str, not ${typeName(answer)}`);
  throw typeError(`${method} returned non-string (type ${typeName(answer)})`);
});

/** `object` has all three text methods, so the call always happens. */
function callForText(value: Value, method: string, spec?: string): Outcome<string> {
  const answer = callSpecial(value, method, spec) ?? null;
  return typeof answer === "string" ? answer : then(answer, checkText, method);
}

export const toRepr = (value: Value): Outcome<string> =>
  typeof value === "number" ? `${value}` : callForText(value, "__repr__");

export function toStr(value: Value): Outcome<string> {
  if (typeof value === "string") return value;
  return typeof value === "number" ? `${value}` : callForText(value, "__str__");
}

/** `format(value, spec)`. */
export function toFormatted(value: Value, spec: string): Outcome<string> {
  if (spec === "" && typeof value !== "object") return toStr(value);
  return callForText(value, "__format__", spec);
}

/** For messages, and for the items of a container. */
export const repr = (value: Value): string => now(toRepr(value));

/** Escapes what is not ASCII, as `ascii()` does to a `repr`. */
export const escapeNonAscii = (text: string): string =>
  replaceEach(text, /[^\0-\x7f]/gu, (character) => {
    const digits = (character.codePointAt(0) ?? 0).toString(16);
    if (digits.length <= 2) return `\\x${digits}`;
    return digits.length <= 4 ? `\\u${digits.padStart(4, "0")}` : `\\U${digits.padStart(8, "0")}`;
  });

/** Seldom more than a few, and a `Set` would first have to give each a hash. */
const beingShown: Value[] = [];

/** Gives `show()`, or `placeholder` (such as `[...]`) for a container that is met again inside itself. */
export function reprOnce(container: Value, placeholder: string, show: () => string): string {
  if (beingShown.includes(container)) return placeholder;
  beingShown.push(container);
  try {
    return show();
  } finally {
    beingShown.pop();
  }
}
