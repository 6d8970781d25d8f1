/** Renders a script's failure for the host. */

import { PythonError } from "../boundary/errors.js";
import type { Limits } from "../boundary/options.js";
import {
  describeEntry,
  exceptionMessage,
  formatException,
  toSyntaxError,
  tracebackFrames,
} from "../builtins/traceback-text.js";
import { type Entry, isHidden } from "../builtins/tracebacks/entries.js";
import { formatStack } from "../builtins/tracebacks/stack.js";
import { Frame } from "../evaluator/frame.js";
import { exceptions, type PyException } from "../objects/exception.js";
import { type Activation, vm } from "../objects/vm.js";
import type { SourceError } from "../syntax/index.js";
import { habitHint } from "./habit-hints.js";
import { nameOf } from "./outward.js";
import { textHint } from "./text-hints.js";

/** Outermost first. */
export function runningFrames(innermost: Activation = vm.frame): Frame[] {
  const frames: Frame[] = [];
  for (let frame = innermost; frame instanceof Frame; frame = frame.caller) frames.push(frame);
  return frames.reverse();
}

const render = (error: PyException): string => formatException(error).replace(/\n$/, "");

function hintFor(error: PyException, message: string): string | undefined {
  if (error.hint !== undefined) return error.hint;
  const { recursionLimit, unstarted, offersSkillful } = vm.realm;
  // Its message is CPython's, so the hint is what names the setting.
  if (error.is(exceptions.RecursionError)) {
    return `Calls or data are nested too deeply (maxRecursionDepth = ${recursionLimit}). Use a loop, or check the base case.`;
  }
  const forgotten = /\bcoroutine\b/.test(message) ? unstarted?.names().at(-1) : undefined;
  if (forgotten) return `${forgotten}() is an async function: put await before its call.`;
  return (offersSkillful ? textHint(error) : undefined) ?? habitHint(error, message);
}

/** Runs the exception's own `__str__`, so the script must still be the running one. */
export function raisedError(error: PyException): PythonError {
  const syntaxMessage = error.is(exceptions.SyntaxError) ? error.details?.get("msg") : undefined;
  const message = typeof syntaxMessage === "string" ? syntaxMessage : exceptionMessage(error);
  return new PythonError(nameOf(error), message, {
    frames: tracebackFrames(error),
    traceback: render(error),
    hint: hintFor(error, message),
  });
}

/** Runs no script code. */
export function limitError(limit: keyof Limits, type: string, message: string, innermost: Activation): PythonError {
  const entries = runningFrames(innermost).flatMap((frame): Entry[] =>
    isHidden(frame) ? [] : [{ frame, at: frame.at }],
  );
  const stack = entries.length === 0 ? "" : `Traceback (most recent call last):\n${formatStack(entries).join("")}`;
  return new PythonError(type, message, {
    frames: entries.map(describeEntry),
    traceback: `${stack}${type}: ${message}`,
    limit,
  });
}

export function syntaxError({ type, message, source, line, column, shown, hint }: SourceError): PythonError {
  const place = { scriptName: source.name, name: "<module>", line, column: Math.max(1, column + 1) };
  return new PythonError(type, message, {
    frames: [{ ...place, sourceLine: source.lineText(line) }],
    traceback: render(toSyntaxError(shown)),
    hint,
  });
}
