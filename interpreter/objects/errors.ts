import { exceptions, PyException } from "./exception.js";
import { GAP_NOTE, isGapOf } from "./gaps.js";
import { type PyType, typeName, type Value } from "./value.js";

const withMessage =
  (type: PyType) =>
  (message: string): PyException =>
    new PyException(type, [message]);

export const attributeError = withMessage(exceptions.AttributeError);
export const indexError = withMessage(exceptions.IndexError);
export const overflowError = withMessage(exceptions.OverflowError);
export const recursionError = withMessage(exceptions.RecursionError);
export const runtimeError = withMessage(exceptions.RuntimeError);
export const typeError = withMessage(exceptions.TypeError);
export const valueError = withMessage(exceptions.ValueError);
export const zeroDivisionError = withMessage(exceptions.ZeroDivisionError);

export const keyError = (key: Value): PyException => new PyException(exceptions.KeyError, [key]);

/** Remembers the dict, so that a hint can show the keys that it does have. */
export const missingKey = (dict: Value, key: Value): PyException => keyError(key).withDetail("dict", dict);

export const stopIteration = (value: Value = null): PyException =>
  new PyException(exceptions.StopIteration, value === null ? [] : [value]).withDetail("value", value);

/** For what CPython can do and we cannot. */
export const unsupported = (what: string): PyException =>
  new PyException(exceptions.NotImplementedError, [`${what} is not supported in this sandbox`]);

export const missingAttribute = (
  owner: Value,
  name: string,
  message = `'${typeName(owner)}' object has no attribute '${name}'`,
  isGap = isGapOf(owner, name),
): PyException =>
  isGap
    ? attributeError(`${message} (${GAP_NOTE})`)
    : attributeError(message).withDetail("name", name).withDetail("obj", owner);

export const notIterable = (value: Value): PyException => typeError(`'${typeName(value)}' object is not iterable`);

export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

/**
 * The Python exception that a caught JavaScript value stands for. Anything else is a limit or a fault of ours, and is
 * thrown on, since no script may catch it.
 */
export function toException(thrown: unknown): PyException {
  if (thrown instanceof PyException) return thrown;
  if (thrown instanceof RangeError) {
    if (thrown.message.includes("call stack")) return recursionError("maximum recursion depth exceeded");
    if (/Invalid (string|array|typed array) length|BigInt size|maximum size|allocation failed/.test(thrown.message)) {
      return new PyException(exceptions.MemoryError, []);
    }
  }
  throw thrown;
}
