/** JSON from the host, and the text that it remembers. */

import type { JsonText } from "../boundary/host-values.js";
import { PyDict } from "../objects/dict.js";
import { declareKind } from "../objects/kinds.js";
import type { TextOrigin } from "../objects/remembered-text.js";
import { PyList } from "../objects/sequences.js";
import { classOf, isInt, PyFloat, typeOf, type Value } from "../objects/value.js";
import { charge, spend } from "../objects/vm.js";
import { ScalarWithExtras, scalarTypes, Wrapper } from "../objects/wrappers.js";
import { readJson } from "../stdlib/json/reader.js";
import { misuse } from "./host-fault.js";

/** Tells a change by reading the source again, so that changing a list or dict never has to keep a record. */
class JsonOrigin implements TextOrigin {
  constructor(
    readonly source: string,
    /** Absent where it is the source. */
    readonly text: string | undefined,
    readonly extras: readonly Value[] | undefined,
  ) {}

  textOf(value: Value): string | undefined {
    return isUnchanged(value, readJson(this.source)) ? (this.text ?? this.source) : undefined;
  }
}
declareKind(JsonOrigin, "json origin", ["source", "text", "extras"]);

class TextlessOrigin implements TextOrigin {
  constructor(readonly extras: readonly Value[]) {}

  textOf(): undefined {}
}
declareKind(TextlessOrigin, "textless origin", ["extras"]);

/** Stricter than `==`: the order of keys counts, and `1`, `1.0` and `True` all differ. */
function isUnchanged(value: Value, original: Value): boolean {
  if (classOf(value) !== classOf(original)) return false;
  if (value instanceof PyFloat && original instanceof PyFloat) return Object.is(value.value, original.value);
  if (value instanceof PyList && original instanceof PyList) return areUnchanged(value.items, original.items);
  if (value instanceof PyDict && original instanceof PyDict) {
    return areUnchanged(value.allKeys(), original.allKeys()) && areUnchanged(value.allValues(), original.allValues());
  }
  return value === original;
}

function areUnchanged(values: readonly Value[], originals: readonly Value[]): boolean {
  spend(1 + (originals.length >> 2));
  return values.length === originals.length && values.every((value, index) => isUnchanged(value, originals[index]));
}

export function readJsonText({ source, remembered, options }: JsonText, extras: readonly Value[] | undefined): Value {
  charge(source.length);
  const read = readJson(source);
  const value = options.isWrapper ? asWrapper(read) : extras?.length ? withRoomForExtras(read) : read;
  if (!(value instanceof PyList || value instanceof PyDict || value instanceof ScalarWithExtras)) return value;
  if (remembered !== undefined) {
    value.origin = new JsonOrigin(source, remembered === source ? undefined : remembered, extras);
  } else if (extras !== undefined) value.origin = new TextlessOrigin(extras);
  return value;
}

function asWrapper(value: Value): Wrapper {
  if (!(value instanceof PyDict) || value.size !== 1) throw misuse("A wrapper must be a JSON object with one field");
  const [[field, wrapped]] = value.entries();
  return new Wrapper(String(field), wrapped);
}

function withRoomForExtras(value: Value): Value {
  const type = scalarTypes.get(typeOf(value));
  const isScalar = typeof value === "string" || isInt(value) || value instanceof PyFloat;
  return type !== undefined && isScalar ? new ScalarWithExtras(type, value) : value;
}
