/** Copies a script's values for the host. */
import {
  attachRememberedText,
  HostRecord,
  type HostValue,
  markAsWrapper,
  PythonFloat,
  PythonObject,
  PythonSet,
  PythonTuple,
} from "../boundary/host-values.js";
import { call } from "../objects/call.js";
import { repr } from "../objects/conversions.js";
import { PyDict } from "../objects/dict.js";
import { declareKind } from "../objects/kinds.js";
import { now } from "../objects/pause.js";
import { extrasOf, rememberedText } from "../objects/remembered-text.js";
import { bytesType, PyBytes, PyList, PyTuple } from "../objects/sequences.js";
import { frozensetType, PySet } from "../objects/set.js";
import { Boxed, hasType, PyFloat, type PyObject, unwrapped, type Value } from "../objects/value.js";
import { charge, spend } from "../objects/vm.js";
import { dataOf, descendsFrom } from "./data-forms.js";
import { RecordObject } from "./records.js";

// A snapshot holds the step that it was taken at, with the values that the host was shown.
declareKind(PythonFloat, "host float", ["value"]);
declareKind(PythonTuple, "host tuple", ["items"]);
declareKind(PythonSet, "host set", ["items", "frozen"]);
declareKind(PythonObject, "host object", ["type", "repr", "data"]);
declareKind(HostRecord, "host record copy", ["type", "repr", "attributes", "payload"]);

/** One handing over. What its values share, their copies share. */
export class Export {
  readonly rememberedTexts = new Map<object, string>();
  readonly wrappers: object[] = [];
  /** What the host had sent along with the values, in reading order. */
  readonly extras = new Set<Value>();
  private readonly copies = new Map<PyObject, HostValue>();

  copy(value: Value): HostValue {
    if (typeof value !== "object" || value === null) return value;
    if (value instanceof PyFloat) return Number.isSafeInteger(value.value) ? new PythonFloat(value.value) : value.value;
    if (!(value instanceof Boxed)) return this.copies.get(value) ?? this.copyObject(value);
    this.noteExtras(value);
    return this.copy(value.value);
  }

  private noteExtras(value: Value): void {
    const extras = extrasOf(value);
    if (extras !== undefined) for (const extra of extras) this.extras.add(extra);
  }

  private copyObject(object: PyObject): HostValue {
    if (object instanceof PyDict) {
      const map = this.remember(object, new Map<HostValue, HostValue>());
      if (unwrapped(object) !== object) {
        this.wrappers.push(map);
        markAsWrapper(map);
      }
      spend(1 + object.size);
      for (const [key, value] of object.entries()) map.set(this.copy(unwrapped(key)), this.copy(value));
      return map;
    }
    if (object instanceof PyList) return this.fill(this.remember(object, []), object.items);
    if (object instanceof PyTuple || object instanceof PySet) {
      const isTuple = object instanceof PyTuple;
      const copy = isTuple
        ? new PythonTuple<HostValue>([])
        : new PythonSet<HostValue>([], hasType(object, frozensetType));
      this.fill(this.remember(object, copy).items, isTuple ? object.items : object.items());
      return copy;
    }
    if (object instanceof RecordObject) {
      const attributes = [...object.attributes].map(([name, value]) => [name, this.copy(value)]);
      return this.remember(
        object,
        new HostRecord(object.type.name, object.text, Object.fromEntries(attributes), object.payload),
      );
    }
    const bytes = descendsFrom(object, "builtins.bytearray") ? now(call(bytesType, [object])) : object;
    if (bytes instanceof PyBytes) return this.remember(object, bytes.bytes.slice());

    const description = this.remember(object, new PythonObject(nameOf(object), repr(object)));
    charge(description.repr.length);
    const data = dataOf(object);
    if (data !== undefined) description.data = this.copy(data);
    return description;
  }

  private fill(target: HostValue[], items: readonly Value[]): HostValue[] {
    spend(1 + (items.length >> 2));
    // A copy, since the `__repr__` of an item could keep adding to the list.
    for (const item of items.slice()) target.push(this.copy(item));
    return target;
  }

  private remember<T extends HostValue & object>(original: PyObject, copy: T): T {
    this.copies.set(original, copy);
    this.noteExtras(original);
    const text = rememberedText(original);
    if (text !== undefined) {
      this.rememberedTexts.set(copy, text);
      attachRememberedText(copy, text);
    }
    return copy;
  }
}

/** The `__name__` of its class. */
export const nameOf = ({ type }: PyObject): string => (type.isBuiltin ? type.qualifiedName : type.name);
