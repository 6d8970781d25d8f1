/** `yield from` and `await`: running another iterator to its end, and passing on whatever it yields. */
import { callMethod, findAttribute } from "../objects/attributes.js";
import { call, callSpecial } from "../objects/call.js";
import { runtimeError, typeError } from "../objects/errors.js";
import { exceptions, type PyException } from "../objects/exception.js";
import { asIterator } from "../objects/iteration.js";
import { type Next, ProtocolIterator, type PyIterator, stopValue } from "../objects/iterators.js";
import {
  attempt,
  now,
  type Outcome,
  type RecoveringStep,
  raise,
  recoveringStep,
  type Step,
  step,
  suspend,
  then,
} from "../objects/pause.js";
import { typeName, typeOf, type Value } from "../objects/value.js";
import { vm } from "../objects/vm.js";
import { Coroutine, Generator, yieldValue } from "./generator.js";

type Delegation = [inner: PyIterator, isAwait: boolean];

export function delegate(inner: PyIterator, isAwait: boolean): Outcome {
  const item = inner.next();
  return item === undefined ? (inner.result ?? null) : then(item, passOn, [inner, isAwait]);
}

const passOn: Step<Value | undefined, Delegation, Value> = step("delegate.item", (item, delegation) => {
  const [inner, isAwait] = delegation;
  if (item === undefined) return inner.result ?? null;
  yieldValue(item, isAwait ? "await" : "expression");
  return suspend(passIn, delegation);
});

const passIn: RecoveringStep<Value, Delegation, Value> = recoveringStep(
  "delegate.input",
  (input, delegation) => then(sendTo(delegation[0], input), passOn, delegation),
  (error, delegation) => {
    if (error.is(exceptions.GeneratorExit)) return then(close(delegation[0]), raiseAfterwards, error);
    return then(throwInto(delegation[0], error), passOn, delegation);
  },
);

const raiseAfterwards = step("delegate.closed", (_: Value, error: PyException): Outcome => raise(error));

/** The object that a script would see. */
const outwardForm = (inner: PyIterator): Value => (inner instanceof ProtocolIterator ? inner.target : inner);

function sendTo(inner: PyIterator, input: Value): Next {
  if (inner instanceof Generator) return inner.send(input);
  if (input === null) return inner.next();
  return attempt(() => callMethod(outwardForm(inner), "send", [input]), untilStopped, inner);
}

function throwInto(inner: PyIterator, error: PyException): Next {
  if (inner instanceof Generator) return inner.send(null, error);
  const method = now(findAttribute(outwardForm(inner), "throw"));
  return method === undefined ? raise(error) : attempt(() => call(method, [error]), untilStopped, inner);
}

function close(inner: PyIterator): Outcome {
  if (inner instanceof Generator) return inner.close();
  const method = now(findAttribute(outwardForm(inner), "close"));
  return method === undefined ? null : call(method, []);
}

const untilStopped = recoveringStep<Value, PyIterator, Value | undefined>(
  "delegate.stopped",
  (item) => item,
  (error, inner) => {
    if (!error.is(exceptions.StopIteration)) return raise(error);
    inner.result = stopValue(error);
    return undefined;
  },
);

export const isAwaitable = (value: Value): boolean =>
  value instanceof Coroutine || typeOf(value).lookup("__await__") !== undefined;

/** `await value`. */
export function awaitValue(value: Value): Outcome {
  if (value instanceof Coroutine) {
    const { state } = value.body;
    if (state === "running" || state === "suspended") throw runtimeError("coroutine is being awaited already");
    return delegate(value.body, true);
  }
  const iterator = callSpecial(value, "__await__");
  if (iterator !== undefined) return then(iterator, awaitIterator, undefined);
  if (vm.realm.lenientAwait) return value;
  throw typeError(`'${typeName(value)}' object can't be awaited`);
}

/** Awaits its input. */
export const awaitResult = step("await", (value: Value, _: undefined) => awaitValue(value));

const awaitIterator = step("await.iterator", (iterator: Value, _: undefined) => {
  if (iterator instanceof Coroutine) throw typeError("__await__() returned a coroutine");
  if (typeOf(iterator).lookup("__next__") === undefined) {
    throw typeError(`__await__() returned non-iterator of type '${typeName(iterator)}'`);
  }
  return delegate(asIterator(iterator), true);
});
