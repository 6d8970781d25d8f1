/** Copies what the host gives into the running script's realm. */
import { PythonError } from "../boundary/errors.js";
import type { ErrorInput } from "../boundary/events.js";
import { type HostInput, HostRecord, JsonText, PythonFloat, PythonSet, PythonTuple } from "../boundary/host-values.js";
import { call } from "../objects/call.js";
import { PyDict } from "../objects/dict.js";
import { exceptions, PyException } from "../objects/exception.js";
import { now } from "../objects/pause.js";
import { ITEM_BYTES, PyBytes, PyList, PyTuple } from "../objects/sequences.js";
import { frozensetType, PySet, setType } from "../objects/set.js";
import { normalizeInt, PyFloat, type PyType, type Value } from "../objects/value.js";
import { charge } from "../objects/vm.js";
import { misuse } from "./host-fault.js";
import { readJsonText } from "./json-text.js";
import { RecordObject } from "./records.js";

export const fromHost = (input: HostInput): Value => copy(input, new Map());

function copy(input: HostInput, copies: Map<object, Value>): Value {
  switch (typeof input) {
    case "undefined":
      return null;
    case "boolean":
      return input;
    case "number":
      return Number.isSafeInteger(input) ? input + 0 : new PyFloat(input);
    case "bigint":
      return normalizeInt(input);
    case "string":
      charge(input.length);
      return input;
    case "object":
      return input === null ? null : (copies.get(input) ?? copyObject(input, copies));
    default:
      throw misuse(`A ${typeof input} cannot be passed to a script`);
  }
}

function copyObject(input: HostInput & object, copies: Map<object, Value>): Value {
  const remember = <T extends Value>(value: T): T => {
    copies.set(input, value);
    return value;
  };
  const fill = (items: Value[], source: Iterable<HostInput>): Value[] => {
    for (const item of source) items.push(copy(item, copies));
    charge(ITEM_BYTES * items.length);
    return items;
  };

  if (input instanceof JsonText) return readJsonText(input, input.options.extras && fill([], input.options.extras));
  if (input instanceof PythonFloat) return new PyFloat(Number(input.value));
  if (input instanceof Uint8Array) return remember(new PyBytes(new Uint8Array(input)));
  if (input instanceof PythonSet)
    return remember(PySet.from(fill([], input.items), input.frozen ? frozensetType : setType));
  if (input instanceof Set) return remember(PySet.from(fill([], input)));
  if (input instanceof HostRecord) {
    const attributes = Object.entries(input.attributes).map(([name, value]) => [name, copy(value, copies)] as const);
    charge(input.payload.length);
    return remember(new RecordObject(`${input.type}`, `${input.repr}`, new Map(attributes), `${input.payload}`));
  }
  if (Array.isArray(input) || input instanceof PythonTuple) {
    const items: Value[] = [];
    const sequence = remember(Array.isArray(input) ? new PyList(items) : new PyTuple(items));
    fill(items, Array.isArray(input) ? input : input.items);
    return sequence;
  }
  const prototype = Object.getPrototypeOf(input);
  if (!(input instanceof Map) && prototype !== null && Object.getPrototypeOf(prototype) !== null) {
    throw misuse(`An instance of ${input.constructor.name} cannot be passed to a script: give plain data`);
  }
  const dict = remember(new PyDict());
  for (const [key, value] of input instanceof Map ? input : Object.entries(input)) {
    dict.set(copy(key, copies), copy(value, copies));
  }
  return dict;
}

const exceptionTypes: ReadonlyMap<string, PyType> = new Map(Object.entries(exceptions));

/** Where the class is no builtin one, or takes more than a message, a `RuntimeError` names it. */
export function exceptionFromHost(error: ErrorInput): PyException {
  const isForeign = error instanceof Error && !(error instanceof PythonError);
  const name = isForeign || !("type" in error) ? "RuntimeError" : error.type;
  const message = String(error.message ?? "");
  const type = /Group|^Unicode.+Error/.test(name) ? undefined : exceptionTypes.get(name);
  const made = type && now(call(type, message === "" ? [] : [message]));
  const exception =
    made instanceof PyException ? made : new PyException(exceptions.RuntimeError, [`${name}: ${message}`]);
  return "hint" in error && typeof error.hint === "string" ? exception.withHint(error.hint) : exception;
}
