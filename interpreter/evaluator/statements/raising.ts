/** `raise` and `assert`. */
import { call } from "../../objects/call.js";
import { repr } from "../../objects/conversions.js";
import { runtimeError, typeError } from "../../objects/errors.js";
import { exceptions, PyException } from "../../objects/exception.js";
import { now, raise } from "../../objects/pause.js";
import { PyType, typeOf, type Value } from "../../objects/value.js";
import type { ast } from "../../syntax/index.js";
import type { Execute } from "../code.js";
import type { Compiler } from "../compiler.js";
import { handledException } from "../frame.js";
import { noteRaised } from "../traceback.js";

export const isExceptionClass = (value: Value): value is PyType =>
  value instanceof PyType && value.isSubtypeOf(exceptions.BaseException);

/** An exception, from itself or from its class. */
function toInstance(value: Value, role: string): PyException {
  if (value instanceof PyException) return value;
  if (!isExceptionClass(value)) throw typeError(`${role} must derive from BaseException`);
  const instance = now(call(value, []));
  if (instance instanceof PyException) return instance;
  throw typeError(
    `calling ${repr(value)} should have returned an instance of BaseException, not ${repr(typeOf(instance))}`,
  );
}

export function compileRaise(compiler: Compiler, node: ast.Raise): Execute {
  const operands = compiler.expressions([node.exc, node.cause].filter((operand) => operand !== null));
  return compiler.sequence(node, operands, (frame, values) => {
    if (values.length === 0) return raise(handledException() ?? runtimeError("No active exception to reraise"));
    const error = toInstance(values[0], "exceptions");
    if (values.length > 1) {
      error.cause = values[1] === null ? null : toInstance(values[1], "exception causes");
      error.suppressContext = true;
    }
    return raise(noteRaised(error, frame));
  }).evaluate;
}

export function compileAssertionFailure(compiler: Compiler, node: ast.Assert): Execute {
  const message = node.msg === null ? [] : [compiler.expression(node.msg)];
  return compiler.sequence<undefined>(node, message, (frame, args) => {
    frame.at = node.test;
    return raise(new PyException(exceptions.AssertionError, args));
  }).evaluate;
}
