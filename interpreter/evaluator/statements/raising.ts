/** `raise` and `assert`. */

import { call } from "../../objects/call.js";
import { repr } from "../../objects/conversions.js";
import { runtimeError, typeError } from "../../objects/errors.js";
import { exceptions, PyException } from "../../objects/exception.js";
import type { Outcome } from "../../objects/pause.js";
import { now, raise } from "../../objects/pause.js";
import { PyType, typeOf, type Value } from "../../objects/value.js";
import type { ast } from "../../syntax/index.js";
import type { Execute } from "../code.js";
import type { Compiler } from "../compiler.js";
import type { Frame } from "../frame.js";
import { handledException } from "../frame.js";
import { Operand } from "../operand.js";
import { compileUse } from "../single-operand.js";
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

const raiseValue = (frame: Frame, value: Value): Outcome<undefined> =>
  raise(noteRaised(toInstance(value, "exceptions"), frame));

function raiseFrom(frame: Frame, [value, cause]: readonly Value[]): Outcome<undefined> {
  const error = toInstance(value, "exceptions");
  error.cause = cause === null ? null : toInstance(cause, "exception causes");
  error.suppressContext = true;
  return raise(noteRaised(error, frame));
}

export function compileRaise(compiler: Compiler, node: ast.Raise): Operand<undefined> {
  const { exc, cause } = node;
  if (exc === null) {
    return Operand.computed<undefined>(node, (frame) => {
      frame.at = node;
      return raise(handledException() ?? runtimeError("No active exception to reraise"));
    });
  }
  if (cause === null) return compileUse(compiler, node, compiler.expression(exc), raiseValue);
  return Operand.computed(node, compiler.sequence(node, compiler.expressions([exc, cause]), raiseFrom).evaluate);
}

export function compileAssertionFailure(compiler: Compiler, node: ast.Assert): Execute {
  const message = node.msg === null ? [] : [compiler.expression(node.msg)];
  return compiler.sequence<undefined>(node, message, (frame, args) => {
    frame.at = node.test;
    return raise(new PyException(exceptions.AssertionError, args));
  }).evaluate;
}
